import pytest

from accounts.models import Group
from accounts.principals import users_in
from kb.models import Changeset
from tests.support.forms import HOSTILE, assert_harmless, send

URL = "/groups/family/"


@pytest.fixture
def family(world, client):
    client.force_login(world.ann)
    members = f"ann, {world.bob}"
    made = send(client, "/groups/", "members", name="family", members=members, description=HOSTILE)
    assert made.url == URL
    return Group.objects.get(name="family")


def names(group):
    return {user.username for user in users_in([group.principal.pk])}


def test_a_manager_changes_members_and_settings_and_the_log_tells(world, client, family):
    world.group("cousins", world.carol)
    send(client, URL, "members", members="cousins", remove="user:bob")
    assert names(family) == {"ann", "carol"}
    send(
        client, URL, "settings-seen", **{"settings-four_eyes": "on", "settings-managers": "ann bob"}
    )
    log = client.get(f"{URL}changes/")
    for line in ("Added: cousins", "Removed: bob", "Made manager: bob", "Four eyes switched on"):
        assert line in log.text
    for shown in (log, client.get(URL), client.get("/groups/")):
        assert_harmless(shown)


def test_a_cycle_is_refused_and_what_was_typed_stays(world, client, family):
    world.group("clan", family)
    refused = send(client, URL, "members", members="clan")
    assert "cannot be inside itself" in refused.text and 'value="clan"' in refused.text
    assert family.memberships.count() == 2


@pytest.mark.parametrize(("name", "message"), [("FAMILY", "is taken"), ("a b", "cannot be a name")])
def test_a_bad_name_is_explained(client, family, name, message):
    assert message in send(client, "/groups/", "members", name=name).text


def test_members_look_and_outsiders_do_not(world, client, family):
    client.force_login(world.bob)
    assert "Managed by" in client.get(URL).text
    assert client.post(URL, {"remove": "user:ann"}).status_code == 403
    client.force_login(world.carol)
    for url in (URL, "/groups/?all=1"):
        shown = client.get(url).text
        assert "family" in shown and ">bob" not in shown and "مرحبا" not in shown
    assert client.get(f"{URL}changes/").status_code == 403
    assert client.get("/groups/none/").status_code == 404


def test_a_sysadmin_overrides_in_the_open_and_cannot_leave_the_site_without_one(
    world, client, family
):
    client.force_login(world.root)
    assert "Tick the box" in send(client, URL, "members", remove="user:bob").text
    send(client, URL, "members", remove="user:bob", override="on")
    assert names(family) == {"ann"} and Changeset.objects.latest("number").override
    refused = send(client, "/groups/sysadmins/", "members", remove="user:root")
    assert "without a sysadmin" in refused.text

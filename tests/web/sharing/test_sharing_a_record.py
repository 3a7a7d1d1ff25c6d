from uuid import uuid4

import pytest

from kb.models import Changeset
from tests.support.forms import HOSTILE, assert_harmless, send, untouched
from tests.support.world import add


@pytest.fixture
def node(world, client):
    client.force_login(world.ann)
    return world.node(world.ann, "Diary")


def page(node, name="sharing"):
    return f"/nodes/{node.uuid}/{name}/"


def test_an_owner_narrows_a_record_and_opens_it_to_links(world, client, node):
    answers = {"read": "chosen", "read_any": world.bob.username, "open_to_links": "on"}
    assert send(client, page(node), "seen", **answers).status_code == 302
    node.refresh_from_db()
    assert (node.read.formula, node.write, node.open_to_links) == ("user:bob", None, True)
    assert world.texts(world.bob, node) == ["Diary"] and not world.texts(world.carol, node)
    assert "?preview=visitor" in client.get(page(node)).text


def test_an_old_form_cannot_reopen_a_record(world, client, node):
    old = untouched(client.get(page(node)).text, "seen")
    world.update(node, world.ann, read="nobody")
    refused = client.post(page(node), old)
    assert "Someone changed this" in refused.text and not world.texts(None, node)
    assert client.post(page(node), untouched(refused.text, "seen")).status_code == 302


def test_others_can_look_but_not_change_or_ask_about_people(world, client, node):
    client.force_login(world.bob)
    shown = client.get(page(node), {"person": world.carol.username}).text
    assert "Only the owner can change this" in shown and "carol" not in shown
    assert client.post(page(node), {"read": "nobody"}).status_code == 403
    assert client.post(page(node, "hand-on") + "?owner=bob").status_code == 403
    client.logout()
    assert client.get(page(node)).url.startswith("/accounts/login/")


@pytest.mark.parametrize("name", ["sharing", "hand-on"])
def test_a_hidden_record_is_absent(world, client, node, name):
    world.update(node, world.ann, read="nobody")
    client.force_login(world.bob)
    hidden, absent = client.get(page(node, name)), client.get(f"/nodes/{uuid4()}/{name}/")
    assert hidden.status_code == absent.status_code == 404 and "Diary" not in hidden.text


def test_a_sysadmin_must_tick_the_override(world, client, node):
    client.force_login(world.root)
    assert "Tick the box" in send(client, page(node), "seen", read="members").text
    assert world.texts(None, node)
    send(client, page(node), "seen", read="members", override="on")
    assert not world.texts(None, node) and Changeset.objects.latest("number").override


def test_handing_on_says_what_follows_before_it_happens(world, client, node):
    world.update(node, world.ann, read="nobody")
    url = f"{page(node, 'hand-on')}?owner={world.bob}"
    warning = client.get(url).text
    assert "Its 1 claim stays" in warning and "no longer see it" in warning
    assert world.texts(world.ann, node)
    assert client.post(url, {"comment": "Moving away"}).url == "/"
    assert world.texts(world.bob, node) and not world.texts(world.ann, node)


@pytest.mark.parametrize(
    ("owner", "message"), [("ann", "owner already"), ("nobody", "no person or group")]
)
def test_handing_on_needs_a_real_new_owner(world, client, node, owner, message):
    assert message in client.post(f"{page(node, 'hand-on')}?owner={owner}").text


def test_claims_that_stay_private_are_pointed_out(world, client, node):
    private = world.fact(add(node, "rdfs:comment", HOSTILE, read="nobody"), by=world.ann)
    shown = client.get(page(node))
    assert f"/arcs/{private.arc.uuid}/sharing/" in shown.text
    assert_harmless(shown)


def test_names_and_typed_text_stay_text(world, client, node):
    odd = world.node(world.ann, HOSTILE)
    assert_harmless(client.get(page(odd, "hand-on"), {"owner": world.bob.username}))
    assert_harmless(client.get(page(node), {"person": HOSTILE}))
    assert_harmless(send(client, page(node), "seen", read="formula", read_formula=HOSTILE))

from accounts.groups import members_of
from kb.background import jobs
from kb.models import Changeset, Job, JobState
from kb.moderation.administration.audiences import create_audience
from tests.support.forms import send
from tests.support.world import add


def page(kind, row):
    return f"/admin/{kind}/{row.uuid}/change/"


def test_history_is_read_only_for_a_sysadmin(world, client):
    version = world.fact(add(world.node(world.ann), "rdfs:comment", "Kept"))
    client.force_login(world.root)
    for url in (page("kb/version", version), f"/admin/kb/changeset/{world.head()}/change/"):
        assert client.get(url).status_code == 200
        assert client.post(url, {"text": "x", "comment": "x"}).status_code == 403
    deletion = {"action": "delete_selected", "_selected_action": version.uuid, "post": "yes"}
    client.post("/admin/kb/version/", deletion)
    assert world.can_see(None, version)


def test_edits_go_through_the_log(world, client, staff):
    group = world.group("family", staff, managers=["user:ann"])
    audience = create_audience(by=staff, name="Cousins", formula="members")
    node, other = world.node(staff, "Diary"), world.node(world.bob, "Farm")
    before = world.head()
    send(client, page("accounts/group", group), "leaving", members="bob", leaving="ann")
    send(client, page("accounts/audience", audience), "seen", formula="nobody")
    send(client, page("kb/node", node), "seen", read="members")
    logged = Changeset.objects.filter(number__gt=before, author=staff).order_by("number")
    assert [each.kind for each in logged] == ["group", "audience", "node"]
    assert [each.name for each in members_of(group)] == ["bob"]
    assert client.post(page("kb/node", other), {"read": "nobody"}).status_code == 403


def test_an_account_changes_standing_and_nothing_else(world, client):
    client.force_login(world.root)
    url = page("accounts/user", world.bob)
    client.post(url, {"is_staff": "on", "username": "x", "is_superuser": "on", "groups": 1})
    world.bob.refresh_from_db()
    assert (world.bob.is_active, world.bob.is_staff, world.bob.is_superuser) == (False, True, False)
    assert world.bob.username == "bob" and not world.bob.groups.exists()
    assert "is_active=False" in client.get(url).text


def test_the_last_sysadmin_stays(world, client):
    client.force_login(world.root)
    url = page("accounts/user", world.root)
    assert "without a sysadmin" in client.post(url, {"is_staff": "on"}).text
    assert "always staff" in client.post(url, {"is_active": "on"}).text
    assert client.get(url).status_code == 200


def test_a_failed_job_is_retried_by_whoever_started_it(world, client, staff):
    mine, theirs = jobs.enqueue("tidy", user=staff), jobs.enqueue("tidy", user=world.bob)
    Job.objects.update(state=JobState.FAILED)
    ticked = {"action": "retry", "index": 0, "_selected_action": [mine.uuid, theirs.uuid]}
    client.post("/admin/kb/job/", ticked)
    assert Job.objects.get(state=JobState.QUEUED) == mine

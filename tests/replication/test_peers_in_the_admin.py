import re

from accounts.models import User
from kb.models import Job
from kb.models.replication import Peer
from tests.replication.support import node, version

TERMS = {"owner": "group:sysadmins", "audience": "group:sysadmins"}


def test_a_sysadmin_adds_and_pulls_a_peer_and_never_sees_its_token(world, peer, client):
    peer.say(record := node(), version(record))
    client.force_login(world.root)
    given = {**TERMS, "url": peer.url, "token": "t0ps3cret", "trusted": "on"}
    refused = client.post("/admin/kb/peer/new/", {**given, "audience": "everyone"})
    assert "cannot be public" in refused.text
    assert client.post("/admin/kb/peer/new/", given).status_code == 302
    row = Peer.objects.get()
    [box] = re.findall(r'"_selected_action" value="(.*?)"', client.get("/admin/kb/peer/").text)
    client.post("/admin/kb/peer/", {"action": "pull_now", "_selected_action": box})
    world.work()
    assert list(Job.objects.filter(kind="pull").values_list("state", "error")) == [("done", "")]
    assert world.texts(None, record["id"]) == ["Haworth"]

    page = f"/admin/kb/peer/{row.uuid}/change/"
    for shown in (client.get("/admin/kb/peer/").text, client.get(page).text):
        assert "Messages stored: 1" in shown
        assert "t0ps3cret" not in shown + refused.text
    client.post(page, {**TERMS, "interval_minutes": 30})
    row.refresh_from_db()
    assert (row.token, row.trusted, row.interval_minutes) == ("t0ps3cret", False, 30)


def test_other_staff_cannot_see_or_add_peers(world, client):
    User.objects.filter(pk=world.ann.pk).update(is_staff=True)
    client.force_login(world.ann)
    assert "Peers" not in client.get("/admin/").text
    assert client.get("/admin/kb/peer/").status_code == 403
    assert (
        client.post("/admin/kb/peer/new/", {**TERMS, "url": "https://example.org"}).status_code
        == 403
    )

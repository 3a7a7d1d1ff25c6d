import pytest

from kb.errors import Conflict
from kb.exchange.documents.imports import import_file
from kb.models import Job, Proposal, Version
from kb.moderation.drafting.reverts import revert
from tests.support.forms import untouched
from tests.support.world import add, change, remove, versions

JSON = "application/json"


@pytest.fixture
def edited(world):
    """A changeset of four notes, of which one was reworded, one removed and one hidden since."""
    anne = world.node(world.ann)
    notes = [add(anne, "rdfs:comment", text) for text in ("Junk", "Poet", "Wrong", "Secret")]
    _junk, poet, wrong, secret = versions(world.propose(world.ann, *notes))
    hiding = change(secret, read="user:ann")
    world.propose(world.ann, change(poet, value={"text": "Novelist"}), remove(wrong), hiding)
    return anne, poet.opened_id


def test_the_api_goes_ahead_only_when_asked(world, client, edited):
    anne, number = edited
    client.force_login(world.ann)
    address = f"/api/v1/changesets/{number}/revert/"
    assert client.post(address, {}, JSON).json()["code"] == "stale"
    assert client.post(address, {"partial": "yes"}, JSON).status_code == 400
    assert len(client.post(address, {"partial": True}, JSON).json()["versions"]) == 1
    assert world.texts(world.ann, anne) == ["Novelist", "Secret"]


def test_what_is_left_is_listed_as_far_as_the_reader_sees(world, client, edited):
    client.force_login(world.bob)
    page = client.get(f"/changes/{edited[1]}/revert/").text
    assert "2 claims were edited since" in page and "Secret" not in page
    assert "Poet" in page.partition('id="left"')[2] and "Junk" not in page.partition('id="left"')[2]
    left = client.get(f"/api/v1/changesets/{edited[1]}/edited/").json()["results"]
    assert [version["value"]["text"] for version in left] == ["Poet", "Wrong"]


def test_the_page_reverts_the_rest_and_then_has_nothing_to_do(world, client, edited):
    anne, number = edited
    client.force_login(world.ann)
    address = f"/changes/{number}/revert/"
    assert "3 claims were edited since" in _send(client, address).text
    assert world.texts(world.ann, anne) == ["Novelist", "Secret"]
    stored = Proposal.objects.count()
    with pytest.raises(Conflict):
        revert(number=number, by=world.ann, partial=True)
    assert Proposal.objects.count() == stored


def test_a_large_import_is_reverted_by_a_job_around_an_edit(world, client, tmp_path):
    lines = (
        f'<urn:x:a> <http://www.w3.org/2000/01/rdf-schema#comment> "n{n}" .' for n in range(502)
    )
    (path := tmp_path / "notes.nt").write_text("\n".join(lines))
    import_file(path=path, by=world.ann)
    first = Version.objects.get(text="n0")
    world.propose(world.ann, change(first, value={"text": "Kept"}))
    client.force_login(world.ann)
    _send(client, f"/changes/{first.opened_id}/revert/")
    world.work()
    assert world.texts(None, first.subject) == ["Kept"]
    assert "1 claim was edited since" in Job.objects.get(kind="revert").result["summary"]


def _send(client, address):
    form = untouched(client.get(address).text, "once")
    return client.post(address, {name: value for name, value in form.items() if name}, follow=True)

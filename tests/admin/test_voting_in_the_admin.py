import pytest

from kb.lens import Lens
from kb.lens.review.proposals import declined, rechecks
from kb.models import Changeset
from kb.moderation.drafting.proposals import submit, withdraw
from tests.support.forms import send, untouched
from tests.support.world import add, states

QUEUE = "/admin/kb/proposal/"


@pytest.fixture
def proposal(world, staff):
    return world.propose(world.bob, add(world.node(staff, "Diary"), "rdfs:comment", "Water damage"))


def act(client, action, *rows, url=QUEUE, page=None, **more):
    shown = untouched(page or client.get(url).text, "action")
    ticked = {"action": action, "index": 0, "_selected_action": [row.uuid for row in rows]}
    return client.post(url, shown | ticked | more, follow=True)


def resend(world, proposal):
    withdraw(proposal=proposal, by=world.bob)
    submit(proposal=proposal, by=world.bob)


def test_an_owner_accepts_in_bulk(client, proposal):
    assert "Water damage" in client.get(QUEUE).text
    assert "Done for 1 row" in act(client, "accept", proposal).text
    assert states(proposal) == ["active"]


def test_a_large_proposal_is_accepted_as_a_job(world, client, proposal, monkeypatch):
    monkeypatch.setattr("kb.moderation.review.ballots.MAX_ACCEPTED_AT_ONCE", 0)
    assert "in the background" in act(client, "accept", proposal).text
    assert states(proposal) == ["submitted"]
    world.work()
    assert states(proposal) == ["active"]


def test_declining_carries_the_note(world, client, staff, proposal):
    act(client, "decline", proposal, note="No source")
    assert declined(Lens.of(staff)).get() == proposal
    assert "No source" in client.get(f"{QUEUE}{proposal.uuid}/change/").text
    assert "Water damage" in client.get(QUEUE, {"show": "declined"}).text


def test_a_vote_from_an_old_page_is_refused(world, client, proposal):
    detail = f"{QUEUE}{proposal.uuid}/change/"
    old_list, old_form = client.get(QUEUE).text, untouched(client.get(detail).text, "round")
    resend(world, proposal)
    assert "sent again" in act(client, "accept", proposal, page=old_list).text
    assert "sent again" in client.post(detail, old_form | {"vote": 1}).text
    assert states(proposal) == ["submitted"]
    send(client, detail, "round", vote=1)
    assert states(proposal) == ["active"]


def test_an_action_never_reaches_rows_that_were_not_shown(world, client, staff, proposal):
    page = client.get(QUEUE).text
    later = world.propose(world.bob, add(world.node(staff), "rdfs:comment", "Later"))
    act(client, "accept", proposal, page=page, select_across=1)
    assert "not on the page" in act(client, "accept", later, page=page).text
    assert states(later) == ["submitted"]


def test_only_a_sysadmin_reaches_another_owners_queue_and_by_override(world, client, proposal):
    theirs = world.propose(world.bob, add(world.node(world.carol), "rdfs:comment", "Elsewhere"))
    anyone = f"{QUEUE}?show=anyone"
    assert "Elsewhere" not in client.get(anyone).text
    for action in ("accept", "accept_for_all"):
        act(client, action, theirs, url=anyone, **{f"round-{theirs.uuid}": 1})
    client.force_login(world.root)
    assert "Only the owners" in act(client, "accept", theirs, url=anyone).text
    assert states(theirs) == ["submitted"]
    act(client, "accept_for_all", theirs, url=anyone)
    assert states(theirs) == ["active"] and Changeset.objects.latest("number").override


def test_rechecks_are_kept_or_proposed_for_removal(world, client, staff):
    node = world.node(world.bob, "Diary")
    world.fact(add(node, "rdfs:comment", "Doubtful"))
    world.update(node, world.bob, owner="user:ann")
    world.work()
    name, doubtful = rechecks(Lens.of(staff)).order_by("pk")
    act(client, "keep", name, url="/admin/kb/recheck/")
    act(client, "propose_removal", doubtful, url="/admin/kb/recheck/")
    assert world.texts(staff, node) == ["Diary"] and not rechecks(Lens.of(staff)).exists()

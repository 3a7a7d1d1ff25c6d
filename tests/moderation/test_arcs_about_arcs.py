import pytest

from kb.errors import Conflict, Invalid, NotFound
from kb.models import Node
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.moderation.drafting.proposals import submit, withdraw
from tests.support.world import add, change, ref, states, versions, votes

COMMENT = "cb:meta-comment"


@pytest.fixture
def anne(world):
    return world.node(world.ann)


@pytest.fixture
def waiting(world, anne):
    return world.propose(world.carol, add(anne, "rdfs:label", "Anne"))


def comment_on(world, proposal, by):
    return world.propose(by, add(versions(proposal)[0].arc, COMMENT, "Quite so"))


def test_one_comment_outlives_new_versions_and_another_stays_with_its_own(world, anne):
    first = world.fact(add(anne, "rdfs:label", "Ann"))
    world.fact(add(first.arc, COMMENT, "On the claim"))
    world.fact(add(first, COMMENT, "On this spelling"))
    second = world.fact(change(first, value={"text": "Anne"}))
    found = [world.texts(None, thing) for thing in (second.arc, first, second)]
    assert found == [["On the claim"], ["On this spelling"], []]


def test_the_owners_at_the_bottom_decide_at_any_depth_as_they_are_today(world, anne):
    link = world.fact(add(anne, "schema:knows", world.node(world.bob)))
    reply = world.propose(
        world.ann, add(world.fact(add(link.arc, COMMENT, "Hm")).arc, COMMENT, "Yes")
    )
    assert set(votes(reply)) == {("user:ann", 1), ("user:bob", None)}
    world.update(anne, world.ann, owner="user:carol")
    assert set(votes(reply)) == {("user:carol", None), ("user:bob", None)}
    world.fact(change(link, object=world.node(world.dave)))
    assert set(votes(reply)) == {("user:carol", None), ("user:dave", None)}


def test_a_chain_across_proposals_waits_and_then_activates_in_order(world, waiting):
    comment = comment_on(world, waiting, world.ann)
    reply = comment_on(world, comment, world.ann)
    assert states(comment) == states(reply) == ["submitted"]
    world.vote(world.ann, waiting)
    numbers = [versions(each)[0].opened_id for each in (waiting, comment, reply)]
    assert numbers == list(range(world.head() - 2, world.head() + 1))


def test_a_vote_on_the_comment_alone_leaves_it_waiting(world, anne):
    changes = add(anne, "rdfs:label", "Anne", ref="_:name"), add("_:name", COMMENT, "Sure")
    proposal = world.propose(world.bob, *changes)
    name, comment = map(ref, versions(proposal))
    world.vote(world.ann, proposal, versions=[comment])
    assert states(proposal) == ["submitted"] * 2
    world.vote(world.ann, proposal, versions=[name])
    assert states(proposal) == ["active"] * 2


def test_withdrawing_an_arc_sends_back_all_that_waited_for_it(world, waiting):
    comment = comment_on(world, waiting, world.ann)
    reply = comment_on(world, comment, world.ann)
    withdraw(proposal=waiting, by=world.carol)
    assert states(comment) == states(reply) == ["draft"]
    delete_drafts(proposal=waiting, by=world.carol)
    with pytest.raises(NotFound):
        submit(proposal=comment, by=world.ann)
    for proposal in (comment, reply):
        delete_drafts(proposal=proposal, by=world.ann)
    assert not Node.objects.filter(owner=None).exists()


def test_nothing_can_be_submitted_about_a_draft_that_stays_behind(world, waiting):
    withdraw(proposal=waiting, by=world.carol)
    with pytest.raises(Conflict):
        comment_on(world, waiting, world.carol)


def test_a_stranger_cannot_speak_about_a_waiting_arc(world, waiting):
    with pytest.raises(NotFound):
        comment_on(world, waiting, world.bob)


def test_nobody_can_speak_about_an_arc_that_has_moved_out_of_their_sight(world, anne):
    link = world.fact(add(anne, "schema:knows", world.node(world.ann)))
    world.fact(change(link, object=world.node(world.carol, read="user:carol")))
    with pytest.raises(NotFound):
        world.propose(world.bob, add(link.arc, COMMENT, "Who?"))


def test_arcs_about_arcs_form_no_cycle(world, anne):
    name = world.fact(add(anne, "rdfs:label", "Anne"))
    comment = world.fact(add(name.arc, COMMENT, "Hm"))
    with pytest.raises(Invalid):
        world.propose(world.ann, change(name, subject=ref(comment.arc)))


def test_depth_is_limited(world, anne):
    chain = [add(f"_:{n}" if n else anne, COMMENT, "Hm", ref=f"_:{n + 1}") for n in range(18)]
    with pytest.raises(Invalid) as refused:
        world.propose(world.ann, *chain)
    assert refused.value.change == 17
    assert set(states(world.propose(world.ann, *chain[:17]))) == {"active"}

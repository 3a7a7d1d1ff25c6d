import pytest

from kb.errors import Conflict, Invalid, NotAllowed
from kb.lens import Lens
from kb.lens.review.proposals import declined, queue
from kb.moderation.administration.groups import update_group
from kb.moderation.drafting.proposals import submit, withdraw
from kb.moderation.review.votes import vote
from tests.support.world import add, change, ref, remove, states, versions, votes


@pytest.fixture
def anne(world):
    return world.node(world.ann)


@pytest.fixture
def link(world, anne):
    return world.propose(world.carol, add(anne, "schema:knows", world.node(world.bob)))


def test_moving_an_end_also_needs_the_owner_that_it_leaves(world, anne):
    link = world.fact(add(anne, "schema:knows", world.node(world.bob)))
    move = world.propose(world.ann, change(link, object=world.node(world.carol)))
    assert votes(move) == [("user:ann", 1), ("user:carol", None), ("user:bob", None)]


@pytest.mark.parametrize(
    "predicate, target",
    [
        *(
            (f"rdfs:{p}", "schema:Thing")
            for p in ("subClassOf", "subPropertyOf", "domain", "range")
        ),
        *(
            (f"owl:{p}", "schema:Thing")
            for p in ("inverseOf", "equivalentClass", "equivalentProperty")
        ),
        *(("rdf:type", f"owl:{kind}Property") for kind in ("Transitive", "Symmetric")),
    ],
)
def test_what_drives_inference_needs_the_sysadmins_to_come_and_to_go(
    world, anne, predicate, target
):
    proposal = world.propose(world.ann, add(anne, predicate, target))
    assert states(proposal) == ["submitted"]
    world.vote(world.root, proposal)
    removal = world.propose(world.ann, remove(versions(proposal)[0]))
    assert votes(removal) == [("user:ann", 1), ("group:sysadmins", None)]


def test_any_member_of_a_nested_group_votes_and_the_last_vote_counts(world):
    society = world.group("society", world.ann, world.group("board", world.bob))
    link = world.propose(
        world.dave, add(world.node(society), "schema:knows", world.node(world.carol))
    )
    world.vote(world.ann, link)
    world.vote(world.bob, link, 0)
    world.vote(world.carol, link)
    side = link.reviews.get().sides.get(role="subject")
    assert (states(link), side.vote, side.voter) == (["submitted"], 0, world.bob)
    assert side.voted >= link.submitted


def test_a_cycle_of_groups_is_refused(world):
    world.group("outer", world.group("inner"))
    with pytest.raises(Invalid):
        update_group(by=world.root, name="inner", members=["group:outer"])


@pytest.mark.parametrize("value", [2, True, "1", 0.5])
def test_a_vote_is_one_of_three_numbers(world, link, value):
    with pytest.raises(Invalid):
        world.vote(world.ann, link, value)


def test_a_vote_on_an_earlier_round_is_refused(world, link):
    withdraw(proposal=link, by=world.carol)
    submit(proposal=link, by=world.carol)
    with pytest.raises(Conflict):
        vote(proposal=link, by=world.ann, vote=1, round=1)


def test_the_last_vote_activates_and_is_final(world, link):
    world.vote(world.ann, link)
    world.vote(world.bob, link)
    changeset = versions(link)[0].opened
    assert (changeset.author, changeset.activated_by) == (world.carol, world.bob)
    assert not changeset.override
    with pytest.raises(Conflict):
        world.vote(world.ann, link, -1)


def test_a_refusal_takes_it_out_of_every_queue_and_tells_the_author(world, link):
    world.vote(world.ann, link, -1)
    lens = Lens.of(world.bob)
    assert (states(link), list(queue(lens)), list(declined(lens))) == (["submitted"], [], [link])
    assert world.carol.notices.get().kind == "declined"
    world.vote(world.ann, link)
    assert list(queue(lens)) == [link]


def test_with_four_eyes_the_authors_vote_never_counts(world):
    board = world.group("board", world.ann, world.bob, world.root, four_eyes=True)
    minutes = add(world.node(board), "rdfs:label", "Minutes")
    for author, override in ((world.ann, False), (world.root, True)):
        proposal = world.propose(author, minutes, override=override)
        assert not queue(Lens.of(author)).exists()
        with pytest.raises(NotAllowed):
            world.vote(author, proposal, override=override)
        world.vote(world.bob, proposal)
        assert states(proposal) == ["active"]


def test_switching_on_four_eyes_voids_the_authors_waiting_votes(world):
    minutes = world.node(world.group("board", world.ann))
    link = world.propose(world.ann, add(minutes, "schema:author", world.node(world.bob)))
    update_group(by=world.root, name="board", four_eyes=True)
    assert votes(link) == [("group:board", None), ("user:bob", None)]


@pytest.mark.parametrize("atomic, first", [(False, "active"), (True, "submitted")])
def test_versions_activate_singly_unless_the_proposal_is_atomic(world, anne, atomic, first):
    names = (add(anne, "rdfs:label", name) for name in ("Anne", "Acton"))
    proposal = world.propose(world.bob, *names, atomic=atomic)
    world.vote(world.ann, proposal, versions=[ref(versions(proposal)[0])])
    assert states(proposal) == [first, "submitted"]
    world.vote(world.ann, proposal)
    assert states(proposal) == ["active", "active"]
    assert proposal.changesets.count() == (1 if atomic else 2)


@pytest.mark.parametrize("atomic, other", [(False, "submitted"), (True, "draft")])
def test_a_rival_sends_back_the_whole_of_an_atomic_proposal(world, anne, atomic, other):
    name = world.fact(add(anne, "rdfs:label", "Ann"))
    proposal = world.propose(
        world.bob, remove(name), add(anne, "schema:name", "Ann"), atomic=atomic
    )
    world.fact(change(name, value={"text": "Anne"}))
    assert states(proposal) == ["draft", other]

import pytest

from kb.errors import Conflict
from kb.moderation.drafting.proposals import submit
from tests.support.world import add, change, remove, states


@pytest.fixture
def anne(world):
    return world.node(world.ann)


def named(subject, text, name="main"):
    return add(subject, "rdfs:label", text, name=name)


def test_a_link_name_is_used_once_for_each_subject(world, anne):
    world.fact(named(anne, "Anne"))
    world.fact(named(world.node(world.ann), "Emily"))
    with pytest.raises(Conflict) as refused:
        world.propose(world.ann, named(anne, "Acton", "other"), named(anne, "Annie"))
    assert (refused.value.field, refused.value.change) == ("name", 1)


def test_one_proposal_cannot_use_a_name_twice(world, anne):
    with pytest.raises(Conflict):
        world.propose(world.bob, named(anne, "Anne"), named(anne, "Annie"))


def test_a_removed_arc_frees_its_name_and_cannot_take_it_back(world, anne):
    removal = world.fact(remove(world.fact(named(anne, "Anne"))))
    world.fact(named(anne, "Annie"))
    with pytest.raises(Conflict):
        world.propose(world.ann, change(removal))


def test_only_an_atomic_proposal_can_swap_two_names(world, anne):
    one, other = world.fact(named(anne, "Anne", "a")), world.fact(named(anne, "Acton", "b"))
    swap = change(one, name="b"), change(other, name="a")
    with pytest.raises(Conflict):
        world.propose(world.ann, *swap)
    world.propose(world.ann, *swap, atomic=True)
    assert [claim.name for claim in world.sees(None, anne)] == ["b", "a"]


def test_the_loser_of_a_race_for_a_name_gets_a_draft_back(world, anne):
    first, second = (world.propose(by, named(anne, "Anne")) for by in (world.bob, world.carol))
    world.vote(world.ann, first)
    assert states(second) == ["draft"]
    with pytest.raises(Conflict):
        submit(proposal=second, by=world.carol)

import pytest

from kb.errors import NotAllowed, NotFound
from kb.moderation.administration.nodes import create_node
from tests.support.world import add, states, votes


@pytest.fixture
def club(world):
    return world.node(world.bob, write="members")


@pytest.fixture
def joining(world, club):
    return world.propose(world.carol, add(world.node(world.ann), "schema:memberOf", club))


def test_an_open_node_needs_neither_vote_nor_write_as_an_object_only(world):
    anne, club = world.node(world.ann), world.node(world.bob, write="user:bob", open_to_links=True)
    assert states(world.propose(world.ann, add(anne, "schema:memberOf", club))) == ["active"]
    with pytest.raises(NotAllowed):
        world.propose(world.ann, add(club, "schema:member", anne))


def test_an_open_node_must_still_be_readable(world):
    club = world.node(world.bob, read="user:bob", open_to_links=True)
    with pytest.raises(NotFound):
        world.propose(world.ann, add(world.node(world.ann), "schema:memberOf", club))


def test_only_an_owner_opens_a_node(world):
    with pytest.raises(NotAllowed):
        create_node(by=world.bob, fields={"owner": "group:sysadmins", "open_to_links": True})


def test_anyone_can_give_their_record_a_type(world):
    typed = world.propose(world.ann, add(world.node(world.ann), "rdf:type", "schema:Person"))
    assert states(typed) == ["active"]


def test_opening_a_node_lets_through_what_waited_only_for_it(world, club, joining):
    world.vote(world.ann, joining)
    world.update(club, world.bob, open_to_links=True)
    assert states(joining) == ["active"]


def test_closing_it_again_brings_its_owner_back_in(world, club, joining):
    for is_open in (True, False):
        world.update(club, world.bob, open_to_links=is_open)
    world.vote(world.ann, joining)
    assert votes(joining) == [("user:ann", 1), ("user:bob", None)]


@pytest.mark.parametrize("second_thought", [0, 1])
def test_a_refusal_outlives_the_opening_until_it_is_taken_back(
    world, club, joining, second_thought
):
    world.vote(world.bob, joining, -1)
    world.update(club, world.bob, open_to_links=True)
    world.vote(world.ann, joining)
    assert states(joining) == ["submitted"]
    world.vote(world.bob, joining, second_thought)
    assert states(joining) == ["active"]

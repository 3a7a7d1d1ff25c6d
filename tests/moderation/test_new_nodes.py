import pytest

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.models import Node
from kb.moderation.administration.nodes import create_node
from tests.support.world import add, versions


def access(node):
    return str(node.owner), node.read and node.read.formula, node.write and node.write.formula


@pytest.fixture
def anne(world):
    return world.node(world.ann, read="members", write="user:carol")


def test_anyone_can_give_a_new_node_to_any_owner(world):
    node = create_node(by=world.carol, fields={"owner": str(world.ann.principal)})
    assert node.owner == world.ann.principal


def test_a_new_node_takes_after_the_other_end_however_far_away(world, anne):
    links = add("_:b", "schema:knows", "_:c"), add(anne, "schema:knows", "_:b")
    made = [version.object for version in versions(world.propose(world.carol, *links))]
    assert list(map(access, made)) == [access(anne)] * 2


def test_a_proposal_can_say_otherwise(world, anne):
    nodes = {"_:x": {"owner": "user:bob", "read": None}}
    proposal = world.propose(world.carol, add(anne, "schema:knows", "_:x"), nodes=nodes)
    assert access(versions(proposal)[0].object) == ("user:bob", None, "user:carol")


def test_nothing_is_taken_from_an_end_that_is_open_to_links(world):
    club = world.node(world.ann, read="members", open_to_links=True)
    proposal = world.propose(world.carol, add("_:x", "schema:memberOf", club))
    assert access(versions(proposal)[0].subject) == ("group:sysadmins", None, None)


def test_a_new_node_tied_to_a_new_arc_takes_after_its_subject(world, anne):
    changes = add(anne, "rdfs:label", "Anne", ref="_:name"), add("_:name", "schema:author", "_:x")
    assert access(versions(world.propose(world.carol, *changes))[1].object) == access(anne)


def test_a_new_node_takes_the_privacy_of_a_new_neighbour(world):
    nodes = {"_:a": {"read": "user:carol"}}
    proposal = world.propose(world.carol, add("_:a", "schema:knows", "_:b"), nodes=nodes)
    assert versions(proposal)[0].object.read.formula == "user:carol"


def test_a_new_node_exists_for_others_only_once_it_is_accepted(world, anne):
    proposal = world.propose(world.carol, add(anne, "schema:knows", "_:x"))
    new = versions(proposal)[0].object
    with pytest.raises(NotFound):
        world.propose(world.bob, add(new, "rdfs:label", "Emily"))
    world.vote(world.ann, proposal)
    assert find_node(Lens.of(world.bob), new.uuid).created_id == world.head()


def test_an_open_node_in_a_draft_cannot_be_found_by_its_iri(world):
    iri = "https://example.org/club"
    nodes = {"_:x": {"owner": "user:bob", "iri": iri, "open_to_links": True}}
    world.propose(world.bob, add("_:x", "rdfs:label", "Club"), nodes=nodes, submit=False)
    with pytest.raises(NotFound):
        world.propose(world.ann, add(iri, "rdfs:comment", "Dull"))
    link = world.fact(add(world.node(world.ann), "schema:memberOf", iri), by=world.ann)
    assert link.object != Node.objects.get(owner=world.bob.principal)

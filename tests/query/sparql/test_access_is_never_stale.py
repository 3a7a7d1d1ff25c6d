"""No worker runs after any of these changes."""

from kb.moderation.administration.audiences import create_audience, update_audience
from kb.moderation.administration.groups import update_group
from tests.inference.support import state
from tests.query.sparql.support import TEXTS, values
from tests.support.world import add, change


def test_a_named_audience_closes_all_that_leads_to_it(world):
    inner = create_audience(by=world.ann, name="Inner", formula="everyone")
    outer = create_audience(by=world.ann, name="Outer", formula=f"audience:{inner.uuid}")
    record = world.node(world.ann)
    world.fact(add(record, "rdfs:comment", "Arc", read=f"audience:{outer.uuid} OR user:ann"))
    shared = world.node(world.ann, read=f"audience:{inner.uuid}")
    world.fact(add(shared, "rdfs:comment", "Node", read="everyone"))
    assert values(None, TEXTS) == ["Arc", "Node"]
    update_audience(id=inner.uuid, by=world.ann, formula="user:ann")
    assert values(None, TEXTS) == []


def test_leaving_a_group_closes_what_it_could_read(world):
    world.group("staff", world.bob)
    world.fact(add(world.node(world.ann), "rdfs:comment", "Staff", read="group:staff"))
    assert values(world.bob, TEXTS) == ["Staff"]
    update_group(by=world.root, name="staff", members=[])
    assert values(world.bob, TEXTS) == []


def test_a_private_node_takes_notes_on_its_arcs_and_proofs_through_it(world):
    middle, *_rest = state(world, "B rdfs:subClassOf C", "A rdfs:subClassOf B", "x rdf:type A")
    world.fact(add(middle.arc, "rdfs:comment", "Note"))
    world.work()
    types = "SELECT ?type { <https://example.org/x> a ?type }"
    assert (len(values(None, types)), values(None, TEXTS)) == (3, ["Note"])
    world.update(middle.subject, world.ann, read="user:ann")
    assert (values(None, types), values(None, TEXTS)) == (["https://example.org/A"], [])


def test_todays_audience_governs_the_past(world):
    version = world.fact(add(world.node(world.ann), "rdfs:comment", "Then"))
    then = world.head()
    assert values(None, TEXTS, as_of=then) == ["Then"]
    world.fact(change(version, read="user:ann"))
    assert values(None, TEXTS, as_of=then) == []

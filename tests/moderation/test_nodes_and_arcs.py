import pytest

from kb.errors import Conflict
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.moderation.administration.nodes import create_node
from tests.support.world import add, change, ref


def test_a_new_node_says_nothing_and_belongs_to_the_sysadmins(world):
    node = create_node(by=world.ann)
    assert (str(node.owner), node.kind, node.revision) == ("group:sysadmins", -1, 1)
    assert world.sees(world.root, node) == []


def test_an_arc_keeps_its_id_through_its_versions(world):
    first = world.fact(add(world.node(world.ann), "rdfs:label", "Ann"))
    second = world.fact(change(first, value={"text": "Anne"}))
    assert (second.arc.uuid, second.arc.type_id) == (first.arc.uuid, -2)
    assert second.uuid != first.uuid


def test_an_iri_finds_its_node_and_names_only_one(world):
    node = world.node(world.ann, iri="https://example.org/anne")
    assert find_node(Lens.of(None), "https://example.org/anne") == node
    with pytest.raises(Conflict):
        world.node(world.bob, iri="https://example.org/anne")


def test_users_groups_and_predicates_can_be_spoken_about(world):
    world.group("staff", world.ann)
    for thing in ("user:ann", "group:staff", "schema:knows"):
        world.fact(add(thing, "rdfs:comment", "Worth knowing"))
        assert world.texts(None, thing) == ["Worth knowing"]


def test_a_literal_keeps_what_was_typed_beside_its_comparable_forms(world):
    anne = world.node(world.ann)
    name = world.fact(add(anne, "rdfs:label", {"text": "Anne  BRONTË", "lang": "en"}))
    assert (name.text, name.lang, name.folded) == ("Anne  BRONTË", "en", "anne bronte")
    year = world.fact(add(anne, "schema:birthDate", {"date": "1820"}))
    month = world.fact(add(anne, "schema:birthDate", {"date": "1820-02"}))
    assert year.low < month.low < month.high < year.high


def test_the_same_statement_from_five_sources_is_five_arcs(world):
    anne = world.node(world.ann)
    books = [world.node(world.ann, citation={"title": f"Book {n}"}) for n in range(5)]
    world.propose(world.ann, *(add(anne, "rdfs:label", "Anne", source=ref(b)) for b in books))
    assert [c.source.label for c in world.sees(None, anne)] == [f"Book {n}" for n in range(5)]


def test_a_predicate_named_meta_speaks_about_the_data(world):
    anne, checked = world.node(world.ann, "Anne"), world.node(world.ann, "meta-checked")
    world.fact(add(anne, checked, "Twice"))
    world.fact(add(anne, "cb:meta-comment", "Unsure"))
    assert [claim.predicate.is_meta for claim in world.sees(None, anne)] == [False, True, True]

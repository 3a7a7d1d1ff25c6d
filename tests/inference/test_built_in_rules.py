import pytest

from kb.lens import Lens
from kb.lens.proofs.rules import Mode, rules
from kb.values.rules import read_rule
from tests.inference.support import inferred, state, switch_set
from tests.support.world import add

CASES = {
    "subclass": (["A rdfs:subClassOf B", "B rdfs:subClassOf C"], ["A|sub class of|C"]),
    "type": (["x rdf:type A", "A rdfs:subClassOf B"], ["x|type|B"]),
    "subproperty": (
        ["p rdfs:subPropertyOf q", "q rdfs:subPropertyOf r", "x p y"],
        ["p|sub property of|r", "x|q|y", "x|r|y"],
    ),
    "domain": (["p rdfs:domain A", "x p y"], ["x|type|A"]),
    "range": (["p rdfs:range A", "x p y"], ["y|type|A"]),
    "inverse": (["p owl:inverseOf q", "x p y", "v q w"], ["y|q|x", "w|p|v"]),
    "equivalent class": (
        ["A owl:equivalentClass B", "x rdf:type B"],
        ["A|sub class of|B", "B|sub class of|A", "x|type|A"],
    ),
    "equivalent property": (
        ["p owl:equivalentProperty q", "x q y"],
        ["p|sub property of|q", "q|sub property of|p", "x|p|y"],
    ),
    "symmetric": (["p rdf:type owl:SymmetricProperty", "x p y"], ["y|p|x"]),
    "transitive": (["p rdf:type owl:TransitiveProperty", "x p y", "y p z"], ["x|p|z"]),
    "nothing reflexive": (["A rdfs:subClassOf B", "B rdfs:subClassOf A"], []),
    "nothing axiomatic": (["x rdf:type A", "x p y"], []),
}


@pytest.mark.parametrize(("stated", "expected"), CASES.values(), ids=CASES)
@pytest.mark.parametrize("order", [1, -1])
def test_each_concludes_what_it_should_and_no_more(world, stated, expected, order):
    for statement in stated[::order]:
        state(world, statement)
        world.work()
    assert inferred(None) == {tuple(each.split("|")) for each in expected}


def test_a_value_passes_to_the_wider_predicate_but_gets_no_type(world):
    wider, _range = state(world, "nick rdfs:subPropertyOf name", "nick rdfs:range Text")
    world.fact(add(world.node(world.ann, "Anne"), wider.subject, "Acton"))
    world.work()
    assert inferred(None) == {("Anne", "name", "Acton")}


def test_every_built_in_rule_is_a_readable_node_in_the_ordinary_format(world):
    built_in = rules(Lens.of(None)).values()
    assert {rule.content["set"] for rule in built_in} == {"core", "kinship", "places"}
    assert all(read_rule(rule.content).consequents for rule in built_in)


def test_kinship_is_inferred_only_while_its_rules_are_on(world):
    state(world, "Anne schema:parent Maria", "Emily schema:parent Maria", "Maria schema:parent Tom")
    world.work()
    assert inferred(None) == set()
    switch_set(world, "kinship")
    world.work()
    assert inferred(None) == {
        *((child, "ancestor", elder) for child in ("Anne", "Emily") for elder in ("Maria", "Tom")),
        ("Maria", "ancestor", "Tom"),
        ("Anne", "sibling", "Emily"),
        ("Emily", "sibling", "Anne"),
    }
    switch_set(world, "kinship", Mode.OFF)
    assert inferred(None) == set()
    world.work()
    assert inferred(None) == set()


def test_a_thing_is_located_in_every_place_around_it(world):
    state(world, "Desk schema:location Haworth", "Haworth schema:containedInPlace Yorkshire")
    switch_set(world, "places")
    world.work()
    assert inferred(None) == {
        ("Desk", "located in", "Haworth"),
        ("Desk", "located in", "Yorkshire"),
        ("Haworth", "located in", "Yorkshire"),
    }

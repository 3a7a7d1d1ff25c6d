import pytest

from kb.errors import NotFound
from kb.inference.trials import preview_rule
from kb.lens import Lens
from kb.lens.proofs.dependants import Dependants
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.proofs.lineage import lineage, why
from kb.lens.records.references import find_node
from tests.inference.support import NODE, inferred, install, link, rule, state
from tests.support.world import add, change, ref, remove

NAME, NOTE = "https://example.org/called", "https://example.org/note"


def value(subject, predicate, **more):
    return {"kind": "property", "subject": subject, "predicate": predicate, **more}


def test_a_made_value_follows_the_claim_that_it_was_made_from(world):
    sought = value(0, NAME, tests=[{"op": "matches", "pattern": r"b\. (\w+)"}])
    made = install(world, rule([NODE, sought], [value(0, NOTE, make={"date": "{1.1}"})]))
    anne, register = world.node(world.ann, "Anne"), world.node(world.ann, citation={"title": "R"})
    stated = world.fact(add(anne, NAME, "Anne, b. 1820", source=ref(register)))
    world.fact(add(anne, NAME, "Anne, b. Thornton"))
    world.work()
    assert inferred(None) == {("Anne", "note", "1820")}
    lens = Lens.of(None)
    [claim] = inferred_claims(lens, limit=2)
    assert [leaf.claim.id for leaf in why(lens, claim.id).premises] == [stated.uuid]
    assert [(source.id, far) for source, far in lineage(lens, claim.id).sources] == [
        (register.uuid, 1)
    ]
    for ground in (register, made.subject):
        assert Dependants(lens, ground).inferred() == {claim.key: 1}
    world.fact(change(stated, value={"text": "Anne, b. 1819"}))
    assert inferred(None) == set()
    world.work()
    assert inferred(None) == {("Anne", "note", "1819")}


@pytest.mark.parametrize(
    ("op", "dates"),
    [
        ("<", {"1815"}),
        (">", {"1817"}),
        ("=", {"1816"}),
        ("!=", {"1815", "1816-04", "1817"}),
        ("<=", {"1815", "1816"}),
        (">=", {"1816", "1817"}),
    ],
)
def test_workers_and_previews_compare_values_alike(world, op, dates):
    anne = world.node(world.ann)
    said = [{"date": date} for date in ("1815", "1816", "1816-04", "1817")] + [{"number": 1}]
    world.propose(world.ann, *(add(anne, NAME, each) for each in said))
    sought = value(0, NAME, tests=[{"op": op, "value": {"date": "1816"}}])
    written = rule([NODE, sought], [value(0, NOTE, same_target_as=1)])
    assert {c.said.value.text for c in preview_rule(Lens.of(None), written).conclusions} == dates
    install(world, written)
    world.work()
    assert {claim[2] for claim in inferred(None)} == dates


def test_claims_on_a_new_thing_are_as_private_as_its_premise_and_go_with_it(world):
    wedding = [NODE, link(3, "schema:attendee", 0), value(3, NOTE, value={"text": "wedding"})]
    install(world, rule([NODE, NODE, link(0, "schema:spouse", 1)], wedding))
    stated = state(world, "a schema:spouse b", read="user:ann")
    world.work()
    first, second = inferred_claims(Lens.of(world.ann), limit=3)
    assert first.subject == second.subject
    assert find_node(Lens.of(world.ann), first.subject.id)
    with pytest.raises(NotFound):
        find_node(Lens.of(world.bob), first.subject.id)
    assert inferred(world.bob) == set()
    world.fact(remove(stated))
    world.work()
    assert inferred(world.ann) == set()

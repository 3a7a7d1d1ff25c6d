import pytest

from tests.inference.support import state, switch_set
from tests.support.world import ref

ANCESTOR = "cb:ancestor"


@pytest.fixture
def register(world):
    return world.node(world.ann, citation={"title": "Register"})


@pytest.fixture
def line(world, register):
    switch_set(world, "kinship")
    stated = [
        state(world, "a schema:parent b"),
        state(world, "b schema:parent c", source=ref(register)),
        state(world, "c schema:parent d", read="user:ann"),
    ]
    world.work()
    return stated


def between(caller, subject, target):
    ends = {"subject": f"https://example.org/{subject}", "object": f"https://example.org/{target}"}
    return caller.all("arcs/", predicate=ANCESTOR, **ends)


def test_one_cursor_runs_through_stated_and_then_inferred_arcs(line, ann, visitor):
    arcs = ann.all("arcs/", limit=2)
    stated = ann.all("arcs/", inferred="false")
    assert arcs[: len(stated)] == stated
    inferred = arcs[len(stated) :]
    assert len({arc["id"] for arc in inferred}) == len(inferred) == 6
    assert {(arc["explicit"], arc["inferred"], arc["source"]) for arc in inferred} == {
        (False, True, None)
    }
    assert inferred[0].keys() == stated[0].keys()
    assert len(visitor.all("arcs/", predicate=ANCESTOR, limit=1)) == 3


def test_an_arc_that_is_both_appears_once(world, line, ann):
    stated = state(world, f"a {ANCESTOR} c")
    world.work()
    [arc] = between(ann, "a", "c")
    assert (arc["id"], arc["explicit"], arc["inferred"]) == (ref(stated), True, True)
    assert ann.get(f"arcs/{arc['arc']}/") == arc
    assert ann.get(f"arcs/{arc['arc']}/why/")["rule"]


def test_a_proof_goes_down_to_stated_arcs(line, register, visitor):
    [arc] = between(visitor, "a", "c")
    assert visitor.get(f"arcs/{arc['arc']}/") == arc
    assert visitor.all(f"arcs/{arc['arc']}/versions/") == []
    proof = visitor.get(f"arcs/{arc['arc']}/why/")
    assert proof["rule"]["label"] == "A parent's ancestors are ancestors"
    near, far = proof["premises"]
    assert (near["id"], near["rule"], near["premises"]) == (ref(line[0]), None, [])
    assert [leaf["source"] for leaf in far["premises"]] == [ref(register)]
    lineage = visitor.get(f"arcs/{arc['arc']}/lineage/")
    assert [(s["label"], s["distance"]) for s in lineage["sources"]] == [("Register", 2)]
    assert [rule["distance"] for rule in lineage["rules"]] == [1, 2]
    assert [(a["id"], a["distance"]) for a in lineage["arcs"]] == [
        (ref(line[0]), 1),
        (ref(line[1]), 2),
    ]
    assert len(visitor.all(f"messages/{lineage['messages'][0]['id']}/dependants/")) == 3


def test_what_needs_a_hidden_premise_is_absent(line, ann, bob):
    [arc] = between(ann, "a", "d")
    for tail in ("", "why/", "lineage/", "versions/"):
        ann.get(f"arcs/{arc['arc']}/{tail}")
        bob.get(f"arcs/{arc['arc']}/{tail}", 404)


def test_dependants_come_with_their_distances(line, register, ann, bob):
    def distances(caller, ground):
        return sorted(a["distance"] for a in caller.all(f"nodes/{ground}/dependants/", limit=1))

    assert distances(ann, ref(register)) == [0, 1, 1, 2, 2]
    assert distances(bob, ref(register)) == [0, 1, 2]
    rule = bob.get(f"arcs/{between(bob, 'a', 'b')[0]['arc']}/why/")["rule"]["id"]
    assert distances(bob, rule) == [1, 1, 2]

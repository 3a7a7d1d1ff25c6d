import pytest

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.query.paths.connections import HUB_LINKS, find_connections
from tests.inference.support import NODE, install, rule
from tests.inference.support import link as pattern
from tests.query.paths.support import EX, ask, link, state
from tests.support.world import add


def test_an_inferred_step_has_the_properties_of_its_proof(world):
    world.group("staff", world.ann)
    state(
        world,
        link("A", "within", "B", price="1", quality="high", valid_from="1900", valid_to="1950"),
        link("B", "within", "C", price="2", quality="low", valid_from="1940", read="group:staff"),
    )
    world.fact(add(EX + "within", "rdf:type", "owl:TransitiveProperty"))
    world.work()
    far = ask(world.ann, "A", "within")["C"]
    assert (far["price"], far["quality"], far["security"]) == ("3.00", "low", "group:staff")
    assert far["valid"] == [{"from": "1940-01-01", "to": "1950-12-31"}]
    assert set(ask(world.ann, "C", "^within")) == {"A", "B"}
    assert list(ask(world.bob, "A", "within")) == ["B"]
    assert list(ask(world.ann, "A", "within", slices={"inferred": False})) == ["B"]


def test_the_audience_of_a_record_counts_wherever_a_path_touches_it(world):
    state(world, link("A", "p", "B"), link("B", "p", "C"))
    world.update(world.records["B"], world.root, read="members")
    assert ask(None, "A", "p+") == {}
    assert ask(world.bob, "A", "p+")["C"]["security"] == "members"
    assert ask(world.bob, "B", "p?")["B"]["security"] == "members"
    for start in ("B", "Absent"):
        with pytest.raises(NotFound, match="no such record"):
            ask(None, start, "p*")


def test_a_closed_site_and_a_rule_for_members_narrow_the_audience(world, settings):
    state(world, link("A", "p", "B"))
    premise, conclusion = pattern(0, EX + "p", 1), pattern(0, "schema:knows", 1)
    install(world, rule([NODE, NODE, premise], [conclusion]), read="members")
    world.work()
    assert ask(world.bob, "A", "knows")["B"]["security"] == "members"
    assert ask(None, "A", "knows") == {}
    assert ask(world.bob, "A", "p")["B"]["security"] == "everyone"
    settings.CLAIMBOOK_CLOSED = True
    assert ask(world.bob, "A", "p")["B"]["security"] == "members"


def connect(reader, one, other):
    lens = Lens.of(reader)
    one, other = (find_node(lens, EX + name).pk for name in (one, other))
    found = find_connections(lens, one=one, other=other)
    return [" ".join(path.properties["names"]) for path in found.paths], found.through_hub


def test_a_connection_goes_round_types_and_hubs_unless_there_is_nothing_else(world):
    state(
        world,
        *(add(EX + name, "rdf:type", EX + "Person") for name in "ADEF"),
        *(link(name, "lives", "Country") for name in "ADE"),
        link("A", "parent", "B"),
        link("C", "parent", "B"),
        link("C", "spouse", "D"),
        link("A", "lover", "D", read="nobody"),
        link("G", "p", "H"),
    )
    assert connect(None, "A", "D") == (["lives ^lives"], False)
    state(world, *(add(f"_:n{n}", EX + "lives", EX + "Country") for n in range(HUB_LINKS)))
    assert connect(None, "A", "D") == (["parent ^parent spouse"], False)
    assert connect(None, "D", "A") == (["^spouse parent ^parent"], False)
    assert connect(world.root, "A", "D") == (["lover"], False)
    assert connect(None, "A", "E") == (["lives ^lives"], True)
    assert connect(None, "A", "F") == (["type ^type"], True)
    assert connect(None, "Country", "E") == (["^lives"], False)
    assert connect(None, "A", "G") == ([], False)

from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.query import filtered_text_search
from kb.query.filtered_text_search import NarrowReader
from kb.query.search_filters import SearchFilter
from kb.storage.names import Reader, SearchToken
from tests.support.world import add

LONG = "w" * 70
TEXTS = ["Bell", "bell", "Acton Bell", "Bellman", "Campbell", "St.Bell_x", "東京の bell", LONG, "?"]
ASKED = [
    ([[SearchToken("bell")]], []),
    ([[SearchToken("bel", True)], [SearchToken("a", True)]], []),
    ([[SearchToken("bel", True), SearchToken("campbell")]], []),
    ([[SearchToken("x")]], []),
    ([[SearchToken(LONG[:64] + "z")]], []),
    ([[SearchToken("東")], [SearchToken("京")]], ["東京"]),
    ([[SearchToken("東")], [SearchToken("京")]], ["京東"]),
    ([], []),
]


def records(world, names, kind, born="1800", **more):
    changes = []
    for number, name in enumerate(names):
        changes += [
            add(f"_:{number}", "rdf:type", kind, **more),
            add(f"_:{number}", "schema:birthDate", {"date": born}, **more),
            add(f"_:{number}", "rdfs:label", name),
            add(f"_:{number}", "rdfs:comment", name),
        ]
    world.propose(world.root, *changes, override=True)


def narrow_reader(**parameters):
    lens = Lens.of(None)
    return NarrowReader(lens.arcs(), lens, SearchFilter.read(lens, parameters))


def said(batches):
    return [row[1:] for rows in batches for row in rows]


def test_the_records_give_the_same_matches_as_the_index(world):
    records(world, TEXTS, "schema:Poet")
    world.fact(add("schema:Poet", "rdfs:subClassOf", "schema:Person"))
    world.work()
    records(world, ["Filler"] * 50, "schema:Place")
    narrow, plain = narrow_reader(type="schema:Person"), Reader(Lens.of(None).arcs())
    assert len(said(narrow.names([[SearchToken("filler")]], []))) == 50
    assert said(narrow.texts([[SearchToken("filler")]], [])) == []
    for way in ("names", "texts"):
        found = [said(getattr(narrow, way)(*each)) for each in ASKED]
        assert found == [said(getattr(plain, way)(*each)) for each in ASKED]
        assert [len(rows) for rows in found] == [5, 1, 7, 1, 1, 1, 0, 0]
    exact = ([[SearchToken("bell")]], "bell")
    assert said(narrow.called(*exact)) == said(plain.called(*exact)) != []


def test_the_work_follows_neither_the_other_matches_nor_hidden_members(world, monkeypatch):
    def reading(**parameters):
        reader = narrow_reader(**parameters)
        with CaptureQueriesContext(connection) as queries:
            texts = [row[2] for row in said(reader.names([[SearchToken("bell")]], []))]
        return texts, len(queries)

    monkeypatch.setattr(filtered_text_search, "_DATES_AFTER", 50)
    records(world, ["Bell"] * 60, "schema:Place")
    records(world, ["Acton Bell"], "schema:Poet", born="1500")
    few = reading(type="schema:Poet"), reading(date_to="1600")
    assert [texts for texts, _queries in few] == [["Bell"] * 50 + ["Acton Bell"]] * 2
    records(world, ["Bell"] * 110, "schema:Poet", born="1500", read="members")
    assert (reading(type="schema:Poet"), reading(date_to="1600")) == few

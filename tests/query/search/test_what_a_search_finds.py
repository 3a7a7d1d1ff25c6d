import pytest

from kb.lens import Lens
from kb.query.search import find, search
from tests.support.world import add, change


def found(query, reader=None, limit=50, offset=0, **slices):
    hits = find(Lens.of(reader, **slices), query, limit=limit, offset=offset)
    return [hit.record.label for hit in hits]


def name_many(world, names, **access):
    changes = [add(f"_:n{n}", "rdfs:label", {"text": name}) for n, name in enumerate(names)]
    nodes = {change["subject"]: {"owner": "user:ann", **access} for change in changes}
    world.propose(world.ann, *changes, nodes=nodes)


def test_exact_names_come_before_other_names_and_those_before_text(world):
    world.fact(add(world.node(world.ann, "Ann"), "rdfs:comment", "She moved to York in 1820."))
    name_many(world, ["New York", "Yorkshire", "YORK", "York"])
    hits = find(Lens.of(None), "York", limit=9)
    assert [(hit.record.label, hit.match) for hit in hits] == [
        ("York", "exact"),
        ("YORK", "exact"),
        ("Yorkshire", "name"),
        ("New York", "name"),
        ("Ann", "text"),
    ]
    assert hits[-1].snippet == ("She moved to ", "York", " in 1820.")
    assert len(search(Lens.of(None), "York", limit=9)) == 4


def test_spellings_and_scripts(world):
    queries = {
        "Charlotte Brontë": ["BRONTE", "bro cha", "c", "charlote", "brotne", "bromte charl"],
        "Łódź": ["lodz"],
        "St.John\u2019s—Wood": ["john's wood", "st john", "«wood»"],
        "Достоевский": ["достоевскии", "дастоевский"],
        "東京国立博物館": ["東京", "博物館", "国"],
        "京東2号": ["京東", "2号"],
        "국립중앙박물관": ["박물관"],
        "กรุงเทพมหานคร": ["มหานคร"],
        "x" * 250: ["x" * 250, "xx"],
    }
    name_many(world, queries)
    for name, spellings in queries.items():
        for spelling in spellings:
            assert found(spelling) == [name], spelling


def test_typos_are_tried_only_when_no_name_matches(world):
    name_many(world, ["Anne", "Anna", "Room 1234"])
    assert found("anne") == ["Anne"]
    assert found("anni") == ["Anne", "Anna"]
    assert found("1235") == found("axxe") == []


def test_operators_and_punctuation_are_only_text(world):
    name_many(world, ["War and Peace", "Near or Not"])
    assert (
        found("war AND") == found('"war" (peace*') == found("war:* & !peace") == ["War and Peace"]
    )
    assert found("NEAR(or, NOT)") == ["Near or Not"]
    for query in (
        "war OR near",
        '"',
        "'",
        "\\",
        "*",
        "%s",
        "\0",
        "\ud800",
        "{x}: ^",
        "§¿",
        "\u0301",
    ):
        assert found(query) == []


def test_a_long_text_gives_a_short_snippet(world):
    text = "before " * 500 + "the Governéss " + "z" * 5000 + " after" * 500
    world.fact(add(world.node(world.ann, "Agnes"), "rdfs:comment", text))
    [hit] = find(Lens.of(None), "governess", limit=9)
    assert hit.snippet.match == "Governéss"
    assert hit.snippet.before.startswith("…before")
    assert len(str(hit.snippet)) < 200


def test_a_crowd_hides_no_exact_name_and_pages_miss_nothing(world):
    crowd = [f"{n:03} a" for n in range(250)]
    name_many(world, [*crowd, "a a a a"])
    assert found("a a a a", limit=1) == ["a a a a"]
    pages = [name for start in (0, 90, 180) for name in found("a", limit=90, offset=start)]
    assert pages == found("a", limit=300)
    assert sorted(pages) == [*crowd, "a a a a"]


def test_hidden_text_changes_no_result(world):
    name_many(world, ["Old Martin", "Martin of Haworth"])
    queries = ("m", "mart", "marten", "martyr", "secret", "secrat")
    before = [found(query) for query in queries]
    assert before[2] == ["Old Martin", "Martin of Haworth"]
    name_many(world, ["Marten", "Martyr", *(f"Mart {n}" for n in range(150))], read="user:ann")
    public = world.node(world.ann, "Zed")
    world.fact(add(public, "rdfs:comment", "A secret marten", read="user:ann"))
    world.fact(add(public, "skos:altLabel", "Secret", read="user:ann"))
    assert [found(query) for query in queries] == before
    assert found("marten", world.ann) == ["Marten", "Zed"]


@pytest.mark.parametrize(
    ("property", "slices"),
    [
        ({"quality": "low"}, {"min_quality": 3}),
        ({"price": "5"}, {"max_price": 0}),
        ({"value": {"text": "gouvernante", "lang": "fr"}}, {"lang": "en"}),
    ],
)
def test_a_slice_leaves_text_out(world, property, slices):
    world.fact(add(world.node(world.ann, "Anne"), "rdfs:comment", "gouvernante") | property)
    assert (found("gouvernante"), found("gouvernante", **slices)) == (["Anne"], [])


def test_old_text_is_found_only_in_the_past(world):
    version = world.fact(add(world.node(world.ann, "Anne"), "rdfs:comment", "governess"))
    then = world.head()
    world.fact(change(version, value={"text": "novelist"}))
    assert (found("governess"), found("governess", as_of=then)) == ([], ["Anne"])
    assert (found("novelist"), found("novelist", as_of=then)) == (["Anne"], [])

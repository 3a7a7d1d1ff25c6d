import pytest

from tests.support.api import replacing
from tests.support.world import add


def test_arcs_are_filtered_and_sliced(ann, mill):
    properties = {"valid_from": "1800", "valid_to": "1850", "quality": "low", "price": "2.50"}
    old, french, typed = ann.propose(
        add(mill, "rdfs:label", "Old Mill", name="first", **properties),
        add(mill, "rdfs:label", {"text": "Moulin", "lang": "fr"}),
        add(mill, "rdf:type", "schema:Place"),
    )["versions"]
    assert properties.items() <= old.items()
    for query, expected in [
        ({"predicate": "rdfs:label"}, [old, french]),
        ({"object": "https://schema.org/Place"}, [typed]),
        ({"name": "first"}, [old]),
        ({"valid_at": "1900"}, [french, typed]),
        ({"min_quality": "medium"}, [french, typed]),
        ({"max_price": "2"}, [french, typed]),
        ({"lang": "en", "inferred": "false"}, [old, typed]),
        ({"predicate": "https://example.org/unknown"}, []),
        ({"object": "not a reference"}, []),
    ]:
        assert ann.all("arcs/", subject=mill, **query) == expected, query


@pytest.mark.parametrize(
    "name", ["as_of", "valid_at", "min_quality", "max_price", "beliefs", "inferred", "limit"]
)
def test_a_bad_parameter_is_named(visitor, name):
    assert visitor.get("arcs/", 400, **{name: "nonsense"})["field"] == name


def test_the_past_of_an_arc_can_be_read(ann, visitor, mill):
    first = ann.state(add(mill, "rdfs:label", "Mil"))
    second = ann.state(replacing(first, value={"text": "Mill"}))
    removal = ann.state(replacing(second, "remove"))
    assert removal["predicate"] is None
    assert removal["activated"] == removal["deactivated"]
    address = f"arcs/{first['arc']}/"
    history = visitor.all(f"{address}versions/", limit=2)
    assert [version["id"] for version in history] == [first["id"], second["id"], removal["id"]]
    assert history[0]["deactivated"] == second["activated"]
    assert visitor.get(address) == removal
    assert visitor.get(address, as_of=second["changeset"]) == second
    visitor.get(address, 404, as_of=first["changeset"] - 1)
    assert visitor.all("arcs/", subject=mill) == []
    assert visitor.all("arcs/", subject=mill, as_of=first["activated"]) == [first]


def test_changesets_are_listed_and_reverted(world, ann, visitor, mill):
    start = world.head()
    first = ann.state(add(mill, "rdfs:label", "Mill"), comment="Name it")
    second = ann.state(replacing(first, value={"text": "Mil"}))
    log = visitor.all("changesets/", after=start, limit=1)
    assert [(c["number"], c["author"], c["comment"]) for c in log] == [
        (start + 1, "ann", "Name it"),
        (start + 2, "ann", ""),
    ]
    address = f"changesets/{second['changeset']}/"
    assert visitor.get(address)["versions"] == visitor.all(f"{address}versions/") == [second]
    assert ann.post(f"{address}revert/", 201)["versions"][0]["value"] == {"text": "Mill"}
    assert ann.post(f"{address}revert/", 409)["code"] == "stale"

    ann.patch(f"nodes/{mill}/", read="user:ann")
    ann.post(f"changesets/{world.head()}/revert/", 204)
    assert visitor.get(f"nodes/{mill}/")["read"] is None


def test_search_pages_through_the_names_that_the_reader_sees(world, visitor):
    for name in ("Mill Lane", "Mill", "Old Mill House"):
        world.node(world.ann, name)
    world.node(world.ann, "Secret Mill", read="user:ann")
    found = visitor.all("search/", q="mill", limit=2)
    assert [hit["label"] for hit in found] == ["Mill", "Mill Lane", "Old Mill House"]
    assert visitor.all("search/", q="") == []
    assert visitor.get("search/", 400)["field"] == "q"

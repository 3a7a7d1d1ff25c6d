import re

import pytest

from kb.moderation.administration.nodes import create_node
from tests.support.pages import every_page, link_called, page_of, words
from tests.support.world import add


@pytest.fixture
def offered(client, db):
    def suggestions(**parameters):
        results = client.get("/suggest/", parameters).json()["results"]
        return {result["label"]: result for result in results}

    return suggestions


def test_an_empty_site_says_what_to_do(world, read):
    for path in ("/", "/browse/", "/changes/"):
        assert link_called(read(path), "Sign in to contribute")
        assert link_called(read(path, world.ann), "Create a record")


def test_search_ignores_accents_and_tells_the_type(world, read, offered):
    anne = world.node(world.ann, "Anne Brontë")
    world.fact(add(anne, "rdf:type", "schema:Person"), by=world.ann)
    assert "Anne Brontë Person" in words(read("/search/?q=bronte"))
    assert offered(q="bron")["Anne Brontë"] == {
        "id": str(anne.uuid),
        "label": "Anne Brontë",
        "hint": "Person",
        "url": page_of(anne),
    }
    assert list(offered()) == ["Anne Brontë"]


def test_an_iri_finds_its_record_once_something_is_said_of_it(world, read):
    node = world.node(world.ann, iri="https://example.org/people/1")
    path = "/search/?q=https://example.org/people/1"
    assert str(node.uuid) not in read(path) + read("/browse/") + read("/changes/")
    world.fact(add(node, "rdfs:label", "Anne"), by=world.ann)
    assert link_called(read(path), "Anne") == page_of(node)


def test_lists_of_records_are_paged_without_loss(world, read):
    changes = [add(f"_:n{n}", "rdfs:label", f"Coin {n:03}") for n in range(110)]
    changes += (add(f"_:n{n}", "rdf:type", "schema:Product") for n in range(110))
    world.propose(world.ann, *changes, nodes={f"_:n{n}": {"owner": "user:ann"} for n in range(110)})
    assert "Product 110 records" in words(read("/browse/"))
    for path in ("/browse/", "/browse/?type=schema:Product", "/search/?q=coin"):
        found = re.findall(r"Coin (\d+)", "".join(every_page(read, path)))
        assert sorted(map(int, found)) == list(range(110))


def test_a_new_type_is_listed_at_once(world, read):
    node = world.node(world.ann, "Haworth")
    for name in ("Village", "City"):
        assert name not in words(read("/browse/"))
        world.fact(add(node, "rdf:type", f"schema:{name}"), by=world.ann)
        assert f"{name} 1 record" in words(read("/browse/"))


def test_a_fresh_site_offers_common_terms_that_can_be_used(world, offered):
    assert offered(kind="type")["Person"]["id"] == "schema:Person"
    born = offered(kind="predicate", q="birth d")["birth date"]
    assert born["id"] == "schema:birthDate"
    assert "sub class of" in offered(kind="predicate", q="subclass")
    used = world.fact(add(world.node(world.ann), born["id"], {"date": "1820"}), by=world.ann)
    results = offered(kind="predicate")
    assert next(iter(results.values()))["id"] == str(used.predicate.uuid)


def test_vocabulary_is_offered_when_used_or_declared(world, offered):
    anne, declared = world.node(world.ann, "Pen friend"), world.node(world.ann, "pen name")
    world.fact(add(declared, "rdf:type", "rdf:Property"), by=world.ann)
    world.fact(add(anne, "https://example.org/penColour", "blue"), by=world.ann)
    assert set(offered(kind="predicate", q="pen")) == {"pen name", "pen colour"}
    assert offered(kind="type", q="pen") == {}


def test_citations_in_use_are_offered_as_sources(world, offered):
    used, _unused = (
        create_node(by=world.ann, fields={"citation": {"title": title}})
        for title in ("Brontë papers", "Brontë notes")
    )
    world.fact(add(world.node(world.ann), "rdfs:label", "Anne", source=str(used.uuid)), world.ann)
    assert list(offered(kind="source", q="bronte")) == ["Brontë papers"]
    assert next(iter(offered(kind="source"))) == "Brontë papers"


@pytest.mark.parametrize("query", ["kind=colour", "q=" + "x" * 501, "as_of=soon"])
def test_a_bad_request_for_suggestions_names_its_fault(client, db, query):
    response = client.get(f"/suggest/?{query}")
    assert (response.status_code, response.json()["field"]) == (400, query.partition("=")[0])


@pytest.mark.parametrize("query", ["%00", "a:%00", '"', "*", "%25", "user:", "-", "%F0%9F%93%9A"])
def test_odd_queries_find_nothing(read, query):
    assert "No record is called" in read(f"/search/?q={query}")
    for kind in ("record", "type", "predicate", "source"):
        read(f"/suggest/?kind={kind}&q={query}")

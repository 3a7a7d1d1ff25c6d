import pyoxigraph
import pytest

from tests.inference.support import state
from tests.query.sparql.support import COUNT, TEXTS
from tests.support.world import add, remove

GRAPH = "CONSTRUCT WHERE { ?s rdfs:comment ?o }"


@pytest.fixture
def record(world):
    node = world.node(world.ann, iri="https://example.org/a")
    world.fact(add(node, "rdfs:comment", "Brontë"))
    return node


def get(client, query, accept="text/csv", **parameters):
    return client.get("/sparql", {"query": query, **parameters}, headers={"Accept": accept})


def rows(response):
    assert response.status_code == 200, response.text
    return response.text.splitlines()[1:]


def test_a_query_comes_by_get_form_or_body(record, client):
    client.handler.enforce_csrf_checks = True
    form = "application/x-www-form-urlencoded"
    for response in (
        get(client, TEXTS),
        client.get("/sparql/", {"query": TEXTS, "output": "csv"}),
        client.post("/sparql", f"query={TEXTS}&format=csv", form),
        client.post("/sparql?format=csv", TEXTS, "application/sparql-query"),
    ):
        assert rows(response) == ["Brontë"]


@pytest.mark.parametrize(
    ("query", "accept", "format", "expected"),
    [
        (TEXTS, "", "", "application/sparql-results+json"),
        (
            TEXTS,
            "text/csv;q=0.5, application/sparql-results+xml",
            "",
            "application/sparql-results+xml",
        ),
        (TEXTS, "text/csv", "TSV", "text/tab-separated-values"),
        (TEXTS, "*/*", "application/sparql-results json", "application/sparql-results+json"),
        (GRAPH, "*/*", "", "text/turtle"),
        (GRAPH, "application/sparql-results+xml, application/rdf+xml", "", "application/rdf+xml"),
        (GRAPH, "application/n-triples", "", "application/n-triples"),
        (GRAPH, "*/*", "json", "application/ld+json"),
    ],
)
def test_the_format_is_the_one_asked_for(record, client, query, accept, format, expected):
    response = get(client, query, accept, format=format)
    assert response["Content-Type"].partition(";")[0] == expected
    if query == GRAPH:
        [row] = pyoxigraph.parse(response.content, pyoxigraph.RdfFormat.from_media_type(expected))
    else:
        kind = pyoxigraph.QueryResultsFormat.from_media_type(expected)
        [row] = pyoxigraph.parse_query_results(response.content, kind)
    assert pyoxigraph.Literal("Brontë") in list(row)


def test_bad_requests_are_explained(db, client):
    for response, status, words in (
        (client.get("/sparql"), 400, "one SPARQL query"),
        (get(client, [TEXTS, COUNT]), 400, "one SPARQL query"),
        (get(client, "SELECT ?x {"), 400, "line 1, column 12"),
        (get(client, "ASK { FILTER(<a:f>(1)) }"), 400, "<a:f> is not supported"),
        (get(client, TEXTS, as_of="soon"), 400, "as_of: Give a changeset"),
        (get(client, TEXTS, **{"default-graph-uri": "no iri"}), 400, "cannot be run"),
        (get(client, TEXTS, "image/png"), 406, "json, xml"),
        (get(client, TEXTS, format="docx"), 406, "json, xml"),
        (client.post("/sparql", {"update": "CLEAR ALL"}), 400, "updates are refused"),
        (client.post("/sparql", "CLEAR ALL", "application/sparql-update"), 400, "updates are"),
        (client.post("/sparql", b"\xff", "application/sparql-query"), 400, "UTF-8"),
        (client.post("/sparql", TEXTS, "text/plain"), 415, "application/sparql-query"),
        (client.get("/sparql", headers={"Authorization": "Token no"}), 401, "unknown"),
    ):
        assert (response.status_code, words in response.text) == (status, True), response.text


def test_a_closed_site_answers_only_members(record, world, client, settings):
    assert rows(get(client, TEXTS)) == ["Brontë"]
    settings.CLAIMBOOK_CLOSED = True
    assert get(client, TEXTS).status_code == 401
    assert client.get("/sparql/editor/", {"query": TEXTS}).url.startswith("/accounts/login/")
    client.force_login(world.bob)
    assert rows(get(client, TEXTS)) == ["Brontë"]


def test_private_claims_change_no_answer_for_a_visitor(record, world, client):
    world.fact(add(record, "rdf:type", "schema:Person"))
    queries = (
        COUNT,
        "SELECT * { ?s ?p ?o }",
        "ASK { ?s ?p 'Secret' }",
        "ASK { ?s a schema:Patient }",
        "DESCRIBE <https://example.org/a>",
        "SELECT * { GRAPH ?g { ?s ?p ?o } }",
        "SELECT * FROM <https://example.org/a> { ?s ?p ?o }",
    )

    def answers():
        return [get(client, query, "*/*").content for query in queries]

    before = answers()
    world.fact(add(record, "rdfs:comment", "Secret", read="user:ann"))
    world.fact(add("schema:Person", "rdfs:subClassOf", "schema:Patient", read="user:ann"))
    world.fact(add(record, "schema:knows", world.node(world.ann, "Secret", read="user:ann")))
    world.propose(world.bob, add(record, "rdfs:comment", "Secret"))
    world.work()
    assert answers() == before
    client.force_login(world.ann)
    assert all(ours != theirs for ours, theirs in zip(answers()[:5], before, strict=False))


def test_a_named_graph_is_empty(record, client):
    assert rows(get(client, TEXTS, **{"default-graph-uri": "https://example.org/a"})) == []
    assert rows(get(client, TEXTS, **{"default-graph-uri": ""})) == ["Brontë"]


def test_an_inferred_claim_goes_with_its_premise_before_the_workers_know(world, client):
    premise, _other = state(world, "Cat rdfs:subClassOf Animal", "Tom rdf:type Cat")
    world.work()
    animals, then = "SELECT ?s { ?s a <https://example.org/Animal> }", world.head()
    assert rows(get(client, animals)) == ["https://example.org/Tom"]
    assert rows(get(client, animals, inferred="false")) == []
    world.fact(remove(premise))
    assert rows(get(client, animals)) == []
    assert rows(get(client, animals, as_of=then)) == ["https://example.org/Tom"]

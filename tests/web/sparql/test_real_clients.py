"""SPARQLWrapper and rdflib's store against a served site, with pyoxigraph on the file as judge."""

import io
import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pyoxigraph
import pytest
import rdflib
from rdflib.compare import isomorphic
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import JSON, POST, POSTDIRECTLY, SPARQLWrapper

from tests.support.site import Site

PROLOGUE = "PREFIX s: <https://schema.org/> PREFIX r: <http://www.w3.org/2000/01/rdf-schema#> "
SMALL = r"""
s:Book r:subClassOf s:CreativeWork ; r:label "Book"@en-GB, "Livre"@fr ;
    r:comment "a \"b\"\n\\ é 本" .
s:CreativeWork r:subClassOf s:Thing ; r:label "CreativeWork" ; s:size 01, 1, 1.50, 1e0, true .
s:Thing s:date "1816-04"^^<http://www.w3.org/2001/XMLSchema#gYearMonth>, "x"^^s:Odd .
s:author s:domainIncludes s:Book .
"""
SELECTS = (
    "SELECT * { ?s ?p ?o }",
    "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
    "SELECT ?c { ?c r:subClassOf+ s:Thing }",
    "SELECT ?c (COUNT(?p) AS ?n) { ?p s:domainIncludes ?c } GROUP BY ?c",
    "SELECT * { ?c r:label ?l OPTIONAL { ?c r:subClassOf ?d } FILTER REGEX(?l, '^b', 'i') }",
)


@pytest.fixture(scope="module")
def small(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("sparql"), template=site_template)) as site:
        (file := site.folder / "small.ttl").write_text(PROLOGUE + SMALL, encoding="utf-8")
        site.run("import", file)
        yield site.serve(), file


def bag(bindings):
    return Counter(
        frozenset((name, *sorted(term.items())) for name, term in row.items()) for row in bindings
    )


def compare(site, file):
    judge = pyoxigraph.Store()
    judge.load(path=file)
    url = f"{site.url}/sparql"
    wrapper = SPARQLWrapper(url, returnFormat=JSON)
    wrapper.addParameter("inferred", "false")
    graph = rdflib.Graph(SPARQLStore(url, params={"inferred": "false"}))
    for number, query in enumerate(PROLOGUE + each for each in SELECTS):
        expected = judge.query(query).serialize(format=pyoxigraph.QueryResultsFormat.JSON)
        rows = json.loads(expected)["results"]["bindings"]
        assert rows
        if number == 1:
            wrapper.setMethod(POST)
        elif number == 3:
            wrapper.setRequestMethod(POSTDIRECTLY)
        wrapper.setQuery(query)
        assert bag(wrapper.queryAndConvert()["results"]["bindings"]) == bag(rows), query
        as_xml = judge.query(query).serialize(format=pyoxigraph.QueryResultsFormat.XML)
        theirs = rdflib.query.Result.parse(io.BytesIO(as_xml))
        assert Counter(frozenset(row.asdict().items()) for row in graph.query(query)) == Counter(
            frozenset(row.asdict().items()) for row in theirs
        )
    assert graph.query(PROLOGUE + "ASK { s:Book r:subClassOf s:CreativeWork }").askAnswer
    assert not graph.query(PROLOGUE + "ASK { s:Book r:subClassOf s:Thing }").askAnswer
    assert len(graph) == len(judge)
    construct = PROLOGUE + "CONSTRUCT WHERE { s:Book ?p ?o }"
    turtle = judge.query(construct).serialize(format=pyoxigraph.RdfFormat.TURTLE)
    assert isomorphic(graph.query(construct).graph, rdflib.Graph().parse(data=turtle))


def test_clients_get_pyoxigraphs_answers_on_a_small_file(small):
    compare(*small)


def test_clients_get_pyoxigraphs_answers_on_schema_org(corpus, site):
    site.run("import", corpus / "rdf/schemaorg-30.ttl")
    compare(site.serve(), corpus / "rdf/schemaorg-30.ttl")


def test_every_web_process_follows_a_change_of_access_at_once(site):
    site.add_user("ann")
    ann = site.api("ann")
    node = ann.post("nodes/", json={"owner": "user:ann"}).json()["id"]
    claim = {"op": "add", "subject": node, "predicate": "rdfs:label", "value": {"text": "Diary"}}
    assert ann.post("proposals/", json={"changes": [claim]}).ok

    def sees(name):
        answer = site.api(name).get("/sparql", params={"query": "ASK { ?s ?p 'Diary' }"})
        return answer.json()["boolean"]

    with ThreadPoolExecutor(4) as pool:
        for read in ("everyone", "user:ann", "everyone", "members"):
            assert ann.patch(f"nodes/{node}/", json={"read": read}).ok
            assert list(pool.map(sees, [None, "ann"] * 6)) == [read == "everyone", True] * 6

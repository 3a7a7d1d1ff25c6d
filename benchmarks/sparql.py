"""SPARQL on nomisma: a warm query against bare pyoxigraph, and the first query after an edit."""

import gzip
import time
from functools import partial
from typing import Any

import pyoxigraph

from benchmarks.support import corpus_file, medians, report, scratch_site, seconds

_ROME = "http://nomisma.org/id/rome"
_SKOS = "http://www.w3.org/2004/02/skos/core#"
_QUERIES = {
    "one record": f"SELECT * {{ <{_ROME}> ?p ?o }}",
    "join": f"SELECT * {{ ?s a <http://nomisma.org/ontology#Mint> ; <{_SKOS}prefLabel> ?name"
    " FILTER (LANG(?name) = 'en') }",
    "path": f"SELECT * {{ ?s <{_SKOS}broader>+ <http://nomisma.org/id/italy> }}",
}


def measure(site: Any) -> None:
    bare = pyoxigraph.Store()
    with gzip.open(corpus_file("rdf/nomisma.nt.gz")) as file:
        bare.load(file, pyoxigraph.RdfFormat.N_TRIPLES)
    site.add_user("editor", admin=True)
    visitor, editor = site.api(), site.api("editor")

    def fetch(path: str, **parameters: str) -> Any:
        response = visitor.get(path, params=parameters, timeout=600)
        response.raise_for_status()
        return response

    def answer_bare(query: str) -> Any:
        return bare.query(query).serialize(format=pyoxigraph.QueryResultsFormat.JSON)

    rome = fetch("arcs/", subject=_ROME).json()["results"][0]["subject"]
    page = partial(fetch, f"/nodes/{rome}/")
    build = seconds(partial(fetch, "/sparql", query="ASK {}"))
    print(f"  first query, which builds the projection: {build:.1f} s")
    for name, query in _QUERIES.items():
        ours = partial(fetch, "/sparql", query=query)
        assert ours().json()["results"]["bindings"]
        served, alone, one_page = medians(ours, partial(answer_bare, query), page)
        what = f"{name}: added to pyoxigraph's {alone:.3g} ms, against a record's page"
        report(what, served - alone, one_page, unit="ms", at_most=1)

    after_edits = []
    for text in ("first", "second", "third"):
        claim = {"op": "add", "subject": rome, "predicate": "rdfs:comment", "value": {"text": text}}
        editor.post("proposals/", json={"changes": [claim], "override": True}).raise_for_status()
        started = time.perf_counter()
        assert fetch("/sparql", query=f"ASK {{ <{_ROME}> ?p '{text}' }}").json()["boolean"]
        after_edits.append(time.perf_counter() - started)
    report("query after an edit, against a build", max(after_edits), build, unit="s", at_most=0.05)


def run() -> None:
    with scratch_site() as site:
        site.run("import", corpus_file("rdf/nomisma.nt.gz"))
        site.run("work", "--once")
        measure(site)

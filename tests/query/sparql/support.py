import json
import shutil

import pyoxigraph
import pytest

from kb.lens import Lens
from kb.query.sparql import holder_sockets
from kb.query.sparql.queries import ask

COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
TEXTS = "SELECT ?text { ?s rdfs:comment ?text }"


@pytest.fixture
def empty_shelf(db):
    shutil.rmtree(holder_sockets.folder())
    yield holder_sockets.folder()
    shutil.rmtree(holder_sockets.folder())


def values(reader, query, **slices):
    """Every value in the answer to a SELECT, sorted."""
    found = json.loads(ask(Lens.of(reader, **slices), query).body)["results"]["bindings"]
    return sorted(term["value"] for row in found for term in row.values())


def projected(lens):
    everything = "CONSTRUCT WHERE { ?s ?p ?o }"
    body = ask(lens, everything, graph_type="application/n-triples").body
    return set(pyoxigraph.parse(body, pyoxigraph.RdfFormat.N_TRIPLES))

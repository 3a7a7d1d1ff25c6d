import json

import pytest

from tests.support.world import add


@pytest.fixture
def ask(client, db):
    """The candidates for one query."""

    def send(query=None, *, headers=None, **more):
        batch = {"q0": more if query is None else {"query": query, **more}}
        response = client.post("/reconcile", {"queries": json.dumps(batch)}, headers=headers)
        assert response.status_code == 200, response.content
        return response.json()["q0"]["result"]

    return send


@pytest.fixture
def people(world):
    """Two namesakes, a poet and a place."""
    names = ("John Smith", "John Smith", "Brontë, Anne", "Thornton")
    elder, younger, anne, thornton = nodes = [world.node(world.ann, name) for name in names]
    for change in (
        add(elder, "rdf:type", "schema:Person"),
        add(anne, "rdf:type", "schema:Person"),
        add(anne, "rdf:type", "schema:Poet"),
        add(elder, "schema:birthDate", {"date": "1790-05-01"}),
        add(younger, "schema:birthDate", {"date": "1820"}),
        add(anne, "schema:birthPlace", thornton),
        add(anne, "rdfs:comment", "A novelist"),
        add(anne, "urn:x:novels", {"number": 2}),
    ):
        world.fact(change)
    return [str(node.uuid) for node in nodes]

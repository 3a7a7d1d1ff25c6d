import json

import pytest

from tests.support.world import add


def test_the_manifest_leads_to_every_service(client, people):
    _elder, _younger, anne, thornton = people
    response = client.get("/reconcile")
    manifest = response.json()
    assert response["Access-Control-Allow-Origin"] == "*"
    assert "Access-Control-Allow-Credentials" not in response
    assert manifest["versions"] == ["0.2"]
    assert [kind["name"] for kind in manifest["defaultTypes"]] == ["Person", "Poet"]
    assert client.get(manifest["view"]["url"].replace("{{id}}", anne)).status_code == 200

    def call(service, **parameters):
        return client.get(service["service_url"] + service["service_path"], parameters).json()

    def suggested(kind, prefix, **more):
        return call(manifest["suggest"][kind], prefix=prefix, **more)["result"]

    assert [one["id"] for one in suggested("entity", "thor")] == [thornton]
    assert len(suggested("entity", "john", cursor=1)) == 1
    [poet], [place] = suggested("type", "poe"), suggested("property", "birth pl")
    proposed = call(manifest["extend"]["propose_properties"], type=poet["id"])
    assert place["id"] in [one["id"] for one in proposed["properties"]]
    batch = client.get("/reconcile", {"queries": json.dumps({"a": {"query": "Thornton"}})})
    assert batch.json()["a"]["result"][0]["id"] == thornton


def test_extension_gives_values_by_kind(client, people):
    elder, _younger, anne, thornton = people
    columns = [{"id": id} for id in ("schema:birthPlace", "schema:birthDate", "urn:x:novels")]
    columns.append({"id": "rdf:type", "settings": {"limit": "1", "content": "id"}})
    asked = json.dumps({"ids": [anne, elder], "properties": columns})
    answer = client.post("/reconcile", {"extend": asked}).json()
    assert [column["id"] for column in answer["meta"]] == [column["id"] for column in columns]
    assert answer["rows"][anne] == {
        "schema:birthPlace": [{"id": thornton, "name": "Thornton"}],
        "schema:birthDate": [],
        "urn:x:novels": [{"int": 2}],
        "rdf:type": [{"str": "https://schema.org/Person"}],
    }
    assert answer["rows"][elder]["schema:birthDate"] == [{"str": "1790-05-01"}]


def test_the_preview_may_be_framed_and_keeps_text_as_text(client, world):
    node = world.node(world.ann, "<script>alert(1)</script>")
    world.fact(add(node, "urn:x:motto", "<img src=x onerror=alert(1)>"))
    response = client.get(f"/reconcile/preview/{node.uuid}")
    assert "X-Frame-Options" not in response
    assert "frame-ancestors" not in response["Content-Security-Policy"]
    assert "&lt;img src=x" in response.text
    assert "<script" not in response.text


@pytest.mark.parametrize(
    ("name", "sent", "status", "field"),
    [
        ("queries", "{", 400, "queries"),
        ("queries", "[" * 5000, 400, "queries"),
        ("queries", '{"a": {}}', 400, "queries.a"),
        ("queries", '{"a": {"query": []}}', 400, "queries.a.query"),
        ("queries", '{"a": {"query": "x", "limit": NaN}}', 400, "queries.a.limit"),
        ("queries", '{"a": {"properties": [{"v": 1}]}}', 400, "queries.a.properties.pid"),
        ("queries", json.dumps({n: {"query": "x"} for n in range(101)}), 413, "queries"),
        ("queries", " " * 1_000_001, 413, None),
        ("extend", '{"ids": []}', 400, "extend"),
        ("as_of", "never", 400, "as_of"),
    ],
    ids=range(10),
)
def test_a_bad_request_names_its_fault(client, db, name, sent, status, field):
    response = client.post("/reconcile", {name: sent})
    assert (response.status_code, response.json()["field"]) == (status, field)
    assert response["Access-Control-Allow-Origin"] == "*"


def test_hostile_text_matches_nothing(ask, client, people):
    for text in ("\0", "\ud800", "'; --", "urn:\0", "user:\0", "%z", "q" * 9000):
        properties = [{"pid": text, "v": text}, {"pid": "rdfs:comment", "v": {"id": text}}]
        assert ask(text) == ask("John", type=text) == ask(properties=properties) == []
        asked = json.dumps({"ids": [text], "properties": [{"id": text}]})
        assert client.post("/reconcile", {"extend": asked}).status_code == 200

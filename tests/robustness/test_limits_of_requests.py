"""A request just past a stated limit is refused within a few seconds and 500 MB."""

import json
import re

import pytest

from accounts import tokens
from accounts.errors import AccountError
from accounts.groups import set_members
from accounts.users import create_user
from kb.errors import Refusal
from kb.evidence import beliefs
from kb.exchange.http_client import check_url
from kb.notifications import watches
from kb.query.questions import answers, saved_queries
from tests.robustness.caps import more_megabytes, processor_seconds, refused
from tests.support.api import Caller
from tests.support.world import add, ref

PERSON = "schema:Person"


def post(path, **body):
    return {"method": "post", "path": path, "raw": json.dumps(body)}


def get(path, /, **query):
    return {"method": "get", "path": path, "query": query}


def claim(value=None, *, comment="", **fields):
    changes = [add("_:x", "rdfs:comment", value or "Text", **fields)]
    return post("proposals/", changes=changes, comment=comment)


def rule(labels=1, tests=(), **fields):
    named = {"kind": "property", "subject": 0, "predicate": "rdfs:label", "tests": list(tests)}
    follows = {"kind": "link", "subject": 0, "predicate": "rdf:type", "object": PERSON}
    antecedents = [{"kind": "node"}, *[named] * labels]
    return post("nodes/", rule={"antecedents": antecedents, "consequents": [follows], **fields})


def question(name="People", **fields):
    return post("queries/", name=name, question={"type": PERSON, **fields})


def path(text):
    return get("paths/", path=text, **{"from": PERSON})


def address(length):
    return "https://example.org/".ljust(length, "x")


def document(length):
    request = {"method": "put", "raw": "<a:a> <a:p> 1 .", "content_type": "text/turtle"}
    return {**request, "path": f"documents/{'x' * length}/"}


_LABELLED = {"predicate": "rdfs:label", "test": "is", "value": "x"}
EDGES = {
    "text": (1_000_000, lambda n: claim("x" * n)),
    "date": (200, lambda n: claim({"date": "21" + "April 1816".rjust(n - 2)})),
    "year": (999_999, lambda n: claim({"date": f"+{n}-01-01"})),
    "url": (8000, lambda n: claim({"url": address(n)})),
    "iri": (2000, lambda n: post("nodes/", iri=address(n))),
    "price": (1_000_000_000, lambda n: claim(price=n)),
    "comment": (10_000, lambda n: claim(comment="x" * n)),
    "link name": (200, lambda n: claim(name="x" * n)),
    "citation keys": (100, lambda n: post("nodes/", citation={str(k): "x" for k in range(n)})),
    "citation key": (200, lambda n: post("nodes/", citation={"x" * n: "x"})),
    "citation text": (10_000, lambda n: post("nodes/", citation={"title": "x" * n})),
    "transcript": (1_000_000, lambda n: post("nodes/", digitisation={"text": "x" * n})),
    "antecedents": (1000, lambda n: post("nodes/", inference={"antecedents": [PERSON] * n})),
    "patterns": (40, lambda n: rule(n - 2)),
    "tests": (10, lambda n: rule(tests=[{"op": "!=", "value": {"number": 1}}] * n)),
    "expression": (1000, lambda n: rule(tests=[{"op": "matches", "pattern": "x" * n}])),
    "rule name": (200, lambda n: rule(name="x" * n)),
    "group name": (64, lambda n: post("groups/", name="x" * n)),
    "group description": (2000, lambda n: post("groups/", name="x", description="x" * n)),
    "audience name": (200, lambda n: post("audiences/", name="x" * n, formula="members")),
    "belief name": (100, lambda n: post("beliefs/", name="x" * n)),
    "belief reasons": (2000, lambda n: post("beliefs/", name="x", description="x" * n)),
    "document name": (200, document),
    "key": (255, lambda n: {**post("nodes/"), "headers": {"Idempotency-Key": "x" * n}}),
    "search": (500, lambda n: get("search/", q="x" * n)),
    "path": (2000, lambda n: path("x" * n)),
    "path nesting": (20, lambda n: path("(" * n + "x" + ")" * n)),
    "path steps": (200, lambda n: path(f"x{{{n}}}")),
    "conditions": (12, lambda n: question(conditions=[_LABELLED] * n)),
    "columns": (20, lambda n: question(columns=["rdfs:label"] * n)),
    "operand": (2000, lambda n: question(conditions=[{**_LABELLED, "value": "x" * n}])),
    "query name": (150, lambda n: question("x" * n)),
}


@pytest.fixture
def ann(world):
    world.fact(add(world.node(world.ann), "rdf:type", PERSON))
    return Caller(world.ann)


def assert_refused(caller, request, limit):
    with processor_seconds(10), more_megabytes(500):
        response = caller.send(**request)
    assert response.status_code in (400, 413), response.content[:300]
    said = response.json()["detail"]
    assert str(limit) in re.findall(r"\d+", said.replace(",", "")), said


@pytest.mark.parametrize("name", EDGES)
def test_the_limit_is_taken_and_one_more_is_refused_with_its_number(ann, name):
    limit, make = EDGES[name]
    assert_refused(ann, make(limit + 1), limit)
    response = ann.send(**make(limit))
    assert response.status_code < 300, response.content[:300]


def test_changes_in_one_request(ann):
    assert_refused(ann, post("proposals/", changes=[{"op": "add"}] * 250_001), 250_000)


def test_a_pattern_name(world):
    fields = {"predicate": "schema:email", "subject_type": PERSON, "members": "members"}
    assert_refused(Caller(world.root), post("patterns/", name="x" * 151, **fields), 150)


def test_members_of_a_group(world):
    group = world.group("staff")
    with refused(AccountError, "20000"):
        set_members(group=group, members=[world.ann.principal] * 20_001)


def test_names_of_users_and_tokens(world):
    with refused(AccountError, "64"):
        create_user(name="x" * 65)
    with refused(AccountError, "100"):
        tokens.issue_token(user=world.ann, name="x" * 101)


def test_an_address_to_fetch():
    assert check_url(address(2000))
    with refused(Refusal, "address"):
        check_url(address(2001))


def test_hours_between_refreshes(ann):
    ann.send(**document(1))
    body = {"url": "http://127.0.0.1/", "refresh_hours": 8785}
    assert_refused(ann, {**post("documents/x/address/", **body), "method": "patch"}, 8784)


def test_a_sparql_request(db):
    for length, limit in ((200_001, b"200000"), (2_000_001, b"2000000")):
        query = "ASK {" + "}".rjust(length - 5)
        response = Caller().client.post("/sparql", query, "application/sparql-query")
        assert response.status_code == 413
        assert limit in response.content


@pytest.mark.parametrize(
    ("limit", "field", "sent"),
    [
        (100, "queries", {str(n): {"query": "x"} for n in range(101)}),
        (20, "queries", {"a": {"query": "x", "type": [PERSON] * 21}}),
        (1000, "extend", {"ids": ["x"] * 1001, "properties": [{"id": "rdf:type"}]}),
        (50, "extend", {"ids": ["x"], "properties": [{"id": "rdf:type"}] * 51}),
        ("(1 MB|1000000)", "queries", {"a": {"query": "x" * 1_000_000}}),
    ],
    ids=["queries", "types", "records", "properties", "bytes"],
)
def test_a_reconciliation_request(client, db, limit, field, sent):
    response = client.post("/reconcile", {field: json.dumps(sent)})
    assert response.status_code == 413
    assert re.search(rf"\b{limit}\b", response.text.replace(",", ""))


@pytest.mark.parametrize("limit", ["MAX_DOWNLOAD", "MAX_VALUES"])
def test_a_download_with_the_limit_lowered(world, ann, monkeypatch, limit):
    for name in ("Anne", "Emily"):
        world.fact(add(world.node(world.ann, name), "rdf:type", PERSON))
    monkeypatch.setattr(answers, limit, 1)
    asked = json.dumps({"type": PERSON, "columns": ["rdfs:label"]})
    assert_refused(ann, get("ask/download/", question=asked), 1)


def test_belief_sets(world):
    for number in range(100):
        beliefs.create_set(by=world.ann, name=f"Set {number}")
    with refused(Refusal, "100 belief sets"):
        beliefs.create_set(by=world.ann, name="More")


def test_counts_for_each_user_with_the_limits_lowered(world, ann, monkeypatch):
    first, second = (ref(world.node(world.ann)) for _ in range(2))
    monkeypatch.setattr(tokens, "MAX_TOKENS", 1)
    with refused(AccountError, "at most 1 tokens"):
        tokens.issue_token(user=world.ann)

    monkeypatch.setattr(watches, "MAX_WATCHES", 1)
    watches.watch(node=first, by=world.ann)
    assert_refused(ann, {"method": "put", "path": f"watches/{second}/"}, 1)

    monkeypatch.setattr(saved_queries, "MAX_SAVED", 1)
    assert ann.send(**question()).status_code == 201
    assert_refused(ann, question("Others"), 1)

    monkeypatch.setattr(beliefs, "MAX_ENTRIES", 1)
    entries = f"beliefs/{ann.post('beliefs/', 201, name='Mine')['id']}/entries/"
    assert ann.send(**post(entries, targets=[first])).status_code < 300
    assert_refused(ann, post(entries, targets=[second]), 1)

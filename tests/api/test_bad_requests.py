import json
from urllib.parse import quote

import pytest
from django.db import connection

from kb.api.bodies import MAX_BODY_BYTES, MAX_NESTING
from tests.support.api import ERROR_KEYS, openapi, operations
from tests.support.outages import meet_a_busy_database
from tests.support.world import add

ODD = [None, True, -1, 10**40, 1e308, "", "a\0b", "\ud800", "x" * 30_000, [], [[]], {"\0": "\0"}]


@pytest.mark.parametrize(
    ("raw", "status", "says"),
    [
        ('{"owner": ', 400, "line 1, column 11"),
        ("[]", 400, "JSON object"),
        ("null", 400, "JSON object"),
        (b'{"owner": "\xff"}', 400, "UTF-8"),
        ('{"owner": NaN}', 400, "NaN"),
        ('{"owner": ' + "9" * 5000 + "}", 400, "too large"),
        ('{"owner": 1e' + "9" * 30 + "}", 400, "too large"),
        ('{"read": "members", "read": "everyone"}', 400, "read: This field is given twice"),
        ('{"raed": "members"}', 400, "raed: This field does not belong"),
        ('{"\\ud800": 1}', 400, "does not belong"),
        ('{"open_to_links": "false"}', 400, "open_to_links: "),
        ('{"owner":' * MAX_NESTING + "1" + "}" * MAX_NESTING, 400, "owner: "),
        ('{"owner":' * (MAX_NESTING + 1) + "1" + "}" * (MAX_NESTING + 1), 413, "nested"),
        ("[" * 100_000, 413, "nested"),
    ],
    ids=lambda given: ascii(given)[:25],
)
def test_a_bad_body_is_explained(ann, raw, status, says):
    response = ann.send("post", "nodes/", raw=raw)
    assert (response.status_code, response.json().keys()) == (status, ERROR_KEYS)
    assert says in response.json()["detail"]


def test_the_body_limit_is_ours_and_not_djangos(ann):
    assert ann.send("post", "nodes/", raw="{}" + " " * 3_000_000).status_code == 201
    too_long = ann.send("post", "nodes/", raw="{}", CONTENT_LENGTH=str(MAX_BODY_BYTES + 1))
    assert too_long.status_code == 413


def test_digits_that_a_float_would_lose_are_kept(ann, mill):
    body = json.dumps({"changes": [add(mill, "schema:height", {"number": 0})]})
    exact = "0.12345678901234567890123"
    made = ann.send("post", "proposals/", raw=body.replace('"number": 0', f'"number": {exact}'))
    assert made.json()["versions"][0]["value"] == {"number": exact}


def test_wrong_addresses_methods_and_types_get_the_same_shape(ann):
    for status, response in {
        404: ann.send("get", "unknown/", headers={"Accept": "text/html"}),
        405: ann.send("put", "arcs/"),
        413: ann.send("get", "arcs/?" + "a=1&" * 2000),
        415: ann.send("post", "nodes/", raw="a=1", content_type="text/plain"),
    }.items():
        assert (response.status_code, response.json().keys()) == (status, ERROR_KEYS)
    unslashed = ann.send("post", "nodes")
    assert (unslashed.status_code, unslashed["Location"]) == (308, "/api/v1/nodes/")


def test_a_database_that_is_down_is_a_503(ann):
    with connection.execute_wrapper(meet_a_busy_database):
        assert ann.get("arcs/", 503)["code"] == "unavailable"


def test_the_rate_is_limited_for_each_caller(settings, ann, bob):
    settings.CLAIMBOOK_API_RATE = 0
    ann.get("groups/")
    settings.CLAIMBOOK_API_RATE = 3
    # Seven requests pass the limit even if the minute turns among them.
    responses = [ann.send("get", "groups/") for _ in range(7)]
    refused = next(response for response in responses if response.status_code == 429)
    assert responses[0].status_code == 200
    assert 0 < int(refused["Retry-After"]) <= 60
    bob.get("groups/")


def test_odd_values_in_any_field_are_no_server_error(root, mill):
    change = add(mill, "rdfs:label", "Mill")
    draft = root.propose(change, submit=False)
    pattern = {"name": "n", "predicate": "rdfs:label", "subject_type": mill, "members": "members"}
    for method, path, component, good in [
        ("post", "groups/", "NewGroup", {"name": "staff"}),
        ("post", "nodes/", "NewNode", {}),
        ("post", "proposals/", "NewProposal", {"changes": [change]}),
        ("post", f"proposals/{draft['id']}/vote/", "NewVote", {"vote": 1, "round": 0}),
        ("patch", f"versions/{draft['versions'][0]['id']}/", "DraftEdit", {}),
        ("post", "audiences/", "NewAudience", {"name": "Kin", "formula": "members"}),
        ("post", "patterns/", "NewPattern", pattern),
    ]:
        for field in openapi()["components"]["schemas"][f"{component}Request"]["properties"]:
            for odd in ODD:
                response = root.send(method, path, raw=json.dumps(good | {field: odd}))
                assert response.status_code < 500, (path, field, odd)


def test_odd_values_in_a_change_are_no_server_error(ann, mill):
    fields = openapi()["components"]["schemas"]["AddArcRequest"]["properties"]
    kinds = ("text", "number", "boolean", "date", "url", "file")
    for odd in ODD:
        parts = [{field: odd} for field in fields] + [{"value": {kind: odd}} for kind in kinds]
        parts += [{"value": {"text": "x", extra: odd}} for extra in ("lang", "datatype")]
        for part in parts:
            body = {"changes": [add(mill, "rdfs:label", "Mill") | part], "submit": False}
            assert ann.send("post", "proposals/", raw=json.dumps(body)).status_code < 500, part


@pytest.mark.parametrize("odd", ["\0", "9" * 40, "-1", "é\U0001f600'\"%", "9999-12-31T23:59-23:00"])
def test_odd_parameters_are_no_server_error(root, odd):
    for path, methods in openapi()["paths"].items():
        for parameter in methods.get("get", {}).get("parameters", []):
            if parameter["in"] == "query" and "{" not in path:
                response = root.send("get", path, query={"q": "x", parameter["name"]: odd})
                assert response.status_code in (200, 400, 404), path
    for method, path in operations():
        if "/1/" in path:
            response = root.send(method, path.replace("/1/", f"/{quote(odd)}/"))
            assert response.status_code in (400, 404) or response.json()["results"] == [], path

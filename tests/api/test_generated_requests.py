"""Schemathesis makes requests from the schema, and holds the answers to it.

For a longer run, set CLAIMBOOK_FUZZ to a multiple of the usual length. It is also the seed.
"""

import copy
import itertools
import random
import socket
from collections import defaultdict
from contextlib import suppress
from urllib.parse import urlsplit

import pytest
import requests
import schemathesis
from django.db import transaction
from hypothesis import given, seed
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode, checks
from schemathesis.core.failures import FailureGroup

from tests.api.furnishing import TURTLE, furnish
from tests.robustness.fuzzing import EFFORT, examples
from tests.support.api import openapi

# These make the site fetch an address, as does the parameter `url`.
FETCHING = {"setDocumentAddress", "refreshDocument", "notifyDocument"}
CHECKS = [
    checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]


@pytest.fixture
def no_network(world, monkeypatch):
    def refuse(*arguments, **options):
        pytest.fail("A generated request made the site reach for the network.")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)


def area_of(path):
    return path.split("/")[3]


def operations(reads):
    described = copy.deepcopy(openapi())
    for shape in described["components"]["schemas"].values():
        if "properties" in shape:
            shape.setdefault("additionalProperties", False)  # An undescribed field is a fault.
    for methods in described["paths"].values():
        for method, each in list(methods.items()):
            each.pop("security", None)
            each["parameters"] = [p for p in each.get("parameters", []) if p["name"] != "url"]
            if each["operationId"] in FETCHING or reads != (method == "get"):
                del methods[method]
    loaded = schemathesis.openapi.from_dict(described)
    return [result.ok() for result in loaded.get_all_operations()]


def generated(operation, mode, count):
    cases = []

    @seed(EFFORT)
    @examples(count)
    @given(operation.as_strategy(generation_mode=mode))
    def collect(case):
        cases.append(case)

    with suppress(Unsatisfiable):  # Some operations take nothing that could be wrong.
        collect()
    return cases


def made_real(part, real, choose):
    """Made-up ids would only ever find a 404. `choose` takes the real values and the made-up."""
    if isinstance(part, list):
        return [made_real(each, real, choose) for each in part]
    if not isinstance(part, dict):
        return part
    inner = {name: made_real(value, real, choose) for name, value in part.items() if name != "url"}
    return {name: choose(real[name], v) if real.get(name) else v for name, v in inner.items()}


def variant(case, real, choose):
    parts = {
        name: made_real(dict(getattr(case, name) or {}), real, choose)
        for name in ("path_parameters", "query")
    }
    body = made_real(case.body, real, choose)
    if case.media_type == "text/turtle":
        body = choose([TURTLE.encode()], body)
    return case.operation.Case(**parts, headers=case.headers, body=body, media_type=case.media_type)


def cases_for(operation, values):
    prefix = f"{area_of(operation.path)}/"
    real = values | {k.removeprefix(prefix): v for k, v in values.items() if k.startswith(prefix)}
    dice = random.Random(f"{EFFORT} {operation.label}")

    def mostly_real(known, made_up):
        return dice.choice(known) if dice.random() < 0.8 else made_up

    simplest, *others = generated(operation, GenerationMode.POSITIVE, 2)
    for place in range(min(3 * EFFORT, 12)):
        yield variant(simplest, real, lambda known, _, place=place: known[place % len(known)])
    # Random text in one field hides what the others do, so each is also sent alone.
    names = [each.name for each in operation.query if real.get(each.name)]
    for name in dice.sample(names, min(len(names), EFFORT)):
        case = variant(simplest, real, lambda known, _: known[0])
        case.query[name] = dice.choice(real[name])
        yield case
    # Databases choke on these, which chance seldom brings beside fields that are in order.
    apt = variant(simplest, real, lambda known, _: known[0])
    places = [("path_parameters", name) for name in apt.path_parameters]
    places += [("query", each.name) for each in operation.query]
    places += [("body", name) for name in (apt.body if isinstance(apt.body, dict) else ())]
    choices = list(itertools.product(places, ["a\0", "9" * 30]))
    for (part, name), awkward in dice.sample(choices, min(len(choices), EFFORT**2)):
        case = variant(simplest, real, lambda known, _: known[0])
        getattr(case, part)[name] = awkward
        yield case
    # Invalid query strings are slow to generate, so the short run has only the awkward ones.
    if EFFORT > 1 or not operation.query:
        others += generated(operation, GenerationMode.NEGATIVE, 1)
    for case in others:
        yield variant(case, real, mostly_real)


def prepared(case):
    """None for what HTTP cannot carry."""
    try:
        parts = case.as_transport_kwargs(base_url="http://testserver")
        return requests.Request(**parts).prepare()
    except (requests.RequestException, UnicodeError):
        return None


def answer(caller, request):
    """Sent in process, and undone, so that each request finds the same site."""
    address, headers = urlsplit(request.url), dict(request.headers)
    headers.pop("Content-Length", None)
    media_type = headers.pop("Content-Type", "")
    with transaction.atomic():
        response = caller.client.generic(
            request.method, f"{address.path}?{address.query}", request.body or "", media_type,
            headers=headers,
        )  # fmt: skip
        content = response.getvalue()
        transaction.set_rollback(True)
    return schemathesis.Response(
        status_code=response.status_code,
        headers={name: [value] for name, value in response.items()},
        content=content,
        request=request,
        elapsed=0,
        verify=False,
    )


@pytest.mark.parametrize("reads", [True, False], ids=["reads", "writes"])
def test_no_request_gets_a_500_or_an_answer_outside_the_schema(
    world, no_network, visitor, ann, bob, root, reads
):
    values = furnish(world, ann, bob)
    callers = {"visitor": visitor, "member": ann, "sysadmin": root}
    if EFFORT > 1:
        callers["another member"] = bob
    faults, statuses = {}, defaultdict(list)
    for operation in operations(reads):
        tried = set()
        for case in cases_for(operation, values):
            if not (request := prepared(case)) or (request.url, request.body) in tried:
                continue
            tried.add((request.url, request.body))
            for role, caller in callers.items():
                if role == "visitor" and 401 in statuses[operation.label]:
                    continue
                try:
                    response = answer(caller, request)
                    statuses[operation.label].append(response.status_code)
                    case.validate_response(response, checks=CHECKS)
                except (Exception, FailureGroup) as fault:
                    cause = repr(getattr(fault, "exceptions", [fault])[0])[:500]
                    sent = f"{role}: {request.method} {request.url} {request.body!r}"[:500]
                    faults.setdefault((operation.label, cause[:40]), f"{sent}\n    {cause}")
    never_worked = [label for label, seen in statuses.items() if min(seen) >= 300]
    sent = [status for seen in statuses.values() for status in seen]
    worked = sum(status < 300 for status in sent)
    print(f"{len(statuses)} operations, {len(sent)} requests, {worked} worked; {never_worked=}")
    assert not faults, "\n".join(faults.values())
    assert len(never_worked) < len(statuses) / 10, "The requests no longer reach the real data."

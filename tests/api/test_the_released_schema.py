"""Scripts written against a released schema keep working."""

import pickle
from functools import cache, reduce
from operator import getitem
from pathlib import Path

import pytest
import yaml

from tests.api.breaking import breaking_changes
from tests.support.api import openapi

GONE = object()
ARCS = "paths /api/v1/arcs/ get"
SHAPES = "components schemas"


@cache
def released():
    text = (Path(__file__).parent / "released/openapi-1.yaml").read_text()
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def faults_after(place, value):
    """Set, or with a function change, one part of the released schema."""
    paths = ("/api/v1/arcs/", "/api/v1/arcs/{id}/why/", "/api/v1/proposals/", "/api/v1/search/")
    before = {**released(), "paths": {path: released()["paths"][path] for path in paths}}
    after = pickle.loads(pickle.dumps(before))
    *way, last = place.split()
    holder = reduce(getitem, way, after)
    if value is GONE:
        del holder[last]
    else:
        holder[last] = value(holder[last]) if callable(value) else value
    return "\n".join(breaking_changes(before, after))


def parameter(name, /, **fields):
    return lambda listed: [{**each, **fields} if each["name"] == name else each for each in listed]


def plus(item):
    return lambda listed: [*listed, item]


def test_nothing_that_was_released_is_broken():
    assert breaking_changes(released(), openapi()) == []


@pytest.mark.parametrize(
    ("place", "value", "said"),
    [
        (ARCS, GONE, "GET /api/v1/arcs/: the operation is gone"),
        (f"{ARCS} operationId", "other", "renamed"),
        (f"{ARCS} security", [{"token": []}], "signing in is newly required"),
        (f"{ARCS} responses 200", GONE, "200 is gone"),
        (f"{ARCS} responses 200 content application/json", GONE, "application/json is gone"),
        (f"{ARCS} parameters", parameter("lang", name="language"), "query lang is gone"),
        (f"{ARCS} parameters", parameter("lang", required=True), "query lang is newly required"),
        (f"{ARCS} parameters", plus({"in": "query", "name": "x", "required": True}), "x is newly"),
        (f"{ARCS} parameters", parameter("lang", schema={"type": "integer"}), "another type"),
        (
            f"{ARCS} parameters",
            parameter("min_quality", schema={"type": "string", "enum": ["low", "high"]}),
            "the value medium is gone",
        ),
        (f"{SHAPES} Version properties arc", GONE, "200.results[].arc is gone"),
        (f"{SHAPES} Version properties arc type", "integer", "arc has another type"),
        (f"{SHAPES} Version properties arc type", ["string", "null"], "arc has another type"),
        (f"{SHAPES} Version properties arc format", GONE, "arc has another format"),
        (f"{SHAPES} Version required", [], "arc may be absent"),
        (f"{SHAPES} Version properties state", {"type": "string", "enum": ["active"]}, "draft is"),
        (f"{SHAPES} NewProposalRequest properties atomic", GONE, "body.atomic is gone"),
        (f"{SHAPES} NewProposalRequest required", plus("comment"), "comment is newly required"),
        (f"{SHAPES} NewProposalRequest properties comment maxLength", 9, "stricter maxLength"),
        (f"{SHAPES} AddArcRequest properties price", GONE, "body.changes[].price is gone"),
        (f"{SHAPES} AddArcRequest properties source type", "string", "source has another type"),
        (f"{SHAPES} ChangeRequest oneOf", lambda ways: ways[:2], "the value remove is gone"),
    ],
)
def test_each_kind_of_break_is_noticed(place, value, said):
    assert said in faults_after(place, value)


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("paths /api/v1/new/", {"get": {"operationId": "new", "responses": {}}}),
        (f"{ARCS} description", "Other words."),
        (f"{ARCS} parameters", plus({"in": "query", "name": "x", "schema": {"type": "string"}})),
        (f"{SHAPES} Version properties colour", {"type": "string"}),
        (f"{SHAPES} NewProposalRequest properties colour", {"type": "string"}),
        (f"{SHAPES} NewProposalRequest properties comment maxLength", 10**6),
        (f"{SHAPES} NewProposalRequest properties comment type", ["string", "null"]),
        (f"{SHAPES} NewProposalRequest required", []),
    ],
)
def test_additions_are_allowed(place, value):
    assert faults_after(place, value) == ""

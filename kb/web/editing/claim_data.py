"""Turning a claim into the data of its form, and comparing two sets of such data."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from kb.lens.records.claims import Claim
from kb.query.usual_kinds import RECORD
from kb.values import BadValue, Kind, Literal, format_price, literal_from_json, literal_to_json
from kb.values.coordinates import kind_of, point_of
from kb.web.editing.picker import already_picked
from kb.web.editing.sources import KEEP, SOURCE_FIELDS

PROPERTIES = ("valid_from", "valid_to", "quality", "price", "name")
_INPUTS = {
    Kind.TEXT: ("text", "lang"),
    Kind.FILE: ("upload",),
    RECORD: ("object", "object_id", "object_for"),
}


def data_of(claim: Claim) -> dict[str, str]:
    data = {
        "cite": KEEP if claim.source else "",
        "valid_from": claim.valid.start if claim.valid else "",
        "valid_to": claim.valid.end if claim.valid else "",
        "quality": claim.quality.name.lower() if claim.quality else "",
        "price": "" if claim.price is None else format_price(claim.price),
        "name": claim.name or "",
    }
    if claim.object:
        return {**data, "kind": RECORD, **already_picked("object", claim.object)}
    assert claim.value
    kind, text = str(kind_of(claim.value)), str(point_of(claim.value) or claim.value.text)
    if kind == Kind.BOOLEAN:
        text = "yes" if claim.value.low else "no"
    return {**data, "kind": kind, _inputs(kind)[0]: text, "lang": claim.value.lang}


def differs(one: Mapping[str, str], other: Mapping[str, str], *names: str) -> bool:
    return any(_plain(one.get(name, "")) != _plain(other.get(name, "")) for name in names)


def value_differs(typed: Mapping[str, str], was: Mapping[str, str]) -> bool:
    return differs(typed, was, "kind", *_inputs(was["kind"]))


def carried_over(typed: Mapping[str, str], was: Claim, now: Claim) -> dict[str, str]:
    """Return form data with the author's edits laid over a newer version, keeping others' edits."""
    before, after = data_of(was), data_of(now)
    untouched = [name for name in PROPERTIES if not differs(typed, before, name)]
    if not value_differs(typed, before):
        untouched += ["kind", *_inputs(before["kind"]), *_inputs(after["kind"])]
    if typed.get("cite") == KEEP or not differs(typed, before, *SOURCE_FIELDS):
        untouched.append("cite")
    return {**typed, **{name: after.get(name, "") for name in untouched}}


def with_datatype_of(earlier: Literal | None, value: dict[str, Any]) -> dict[str, Any]:
    """Give a new value the imported datatype of the one that it replaces, if it fits."""
    if earlier and kind_of(earlier) in value and "datatype" in literal_to_json(earlier):
        with suppress(BadValue):
            literal_from_json(typed := {**value, "datatype": earlier.datatype})
            return typed
    return value


def _inputs(kind: str) -> tuple[str, ...]:
    return _INPUTS.get(kind, (kind,))


def _plain(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()

"""Reading the JSON that a client sends. Members that the protocol does not define are ignored."""

import json
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit
from kb.query.search import MAX_QUERY_LENGTH

MAX_QUERIES = 100
MAX_CANDIDATES = 100
DEFAULT_CANDIDATES = 10
MAX_LISTED = 20
MAX_RECORDS = 1_000
MAX_COLUMNS = 50


@dataclass(frozen=True, slots=True)
class Given:
    """A cell of the client's table: text, or a reference if it has been matched before."""

    text: str = ""
    reference: str = ""


@dataclass(frozen=True, slots=True)
class Query:
    name: str
    types: list[str]
    every_type: bool
    properties: dict[str, list[Given]]
    limit: int


@dataclass(frozen=True, slots=True)
class ExtensionColumn:
    reference: str
    limit: int | None
    as_ids: bool


def read_queries(text: str) -> dict[str, Query]:
    batch = _object(_decoded(text, "queries"), "queries")
    _at_most(MAX_QUERIES, batch, "queries")
    return {key: _query(query, f"queries.{key}") for key, query in batch.items()}


def read_extension(text: str) -> tuple[list[str], list[ExtensionColumn]]:
    asked = _object(_decoded(text, "extend"), "extend")
    if not {"ids", "properties"} <= asked.keys():
        raise Invalid(_("Give both “ids” and “properties”."), field="extend")
    ids = [_text(id, "extend.ids") for id in _list(asked["ids"], "extend.ids", MAX_RECORDS)]
    place = "extend.properties"
    return ids, [_column(one, place) for one in _list(asked["properties"], place, MAX_COLUMNS)]


def read_count(given: Any, place: str) -> int | None:
    """Parse a whole number, which clients may send as text. None if it is absent, empty or 0."""
    if given is None or given == "":
        return None
    digits = str(given).removesuffix(".0")
    if not (digits.isascii() and digits.isdigit() and len(digits) < 10):
        raise Invalid(_("Give a whole number."), field=place)
    return int(digits) or None


def _query(given: Any, place: str) -> Query:
    query = _object(given, place)
    properties: dict[str, list[Given]] = {}
    within = f"{place}.properties"
    for one in _list(query.get("properties"), within):
        predicate = _text(_object(one, within).get("pid"), f"{within}.pid")
        values = [_given(value, f"{within}.v") for value in _list(one.get("v"), f"{within}.v")]
        if filled := [value for value in values if value.text or value.reference]:
            properties.setdefault(predicate, []).extend(filled)
    if query.get("query") is None and not query.get("properties"):
        raise Invalid(_("Give “query”, “properties” or both."), field=place)
    if (strictness := query.get("type_strict") or "any") not in ("any", "should", "all"):
        raise Invalid(_("Give any, should or all."), field=f"{place}.type_strict")
    types = [_text(kind, f"{place}.type") for kind in _list(query.get("type"), f"{place}.type")]
    name = "" if query.get("query") is None else _text(query["query"], f"{place}.query")
    limit = read_count(query.get("limit"), f"{place}.limit") or DEFAULT_CANDIDATES
    return Query(
        # One overlong cell should not fail the whole batch.
        name=name[:MAX_QUERY_LENGTH].strip(),
        types=[kind for kind in types if kind],
        every_type=strictness == "all",
        properties=properties,
        limit=min(limit, MAX_CANDIDATES),
    )


def _given(value: Any, place: str) -> Given:
    if isinstance(value, dict):
        return Given(reference=_text(value.get("id"), f"{place}.id"))
    text = json.dumps(value) if isinstance(value, bool) else _text(value, place)
    return Given(text.strip())


def _column(given: Any, place: str) -> ExtensionColumn:
    column = _object(given, place)
    settings = _object(column.get("settings") or {}, f"{place}.settings")
    limit = read_count(settings.get("limit"), f"{place}.settings.limit")
    return ExtensionColumn(
        _text(column.get("id"), f"{place}.id"), limit, settings.get("content") == "id"
    )


def _decoded(text: str, place: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as fault:
        raise Invalid(_("This is not JSON: %(fault)s") % {"fault": fault}, field=place) from None


def _object(given: Any, place: str) -> dict[str, Any]:
    if not isinstance(given, dict):
        raise Invalid(_("This must be a JSON object."), field=place)
    return given


def _list(given: Any, place: str, most: int = MAX_LISTED) -> list[Any]:
    listed = given if isinstance(given, list) else [] if given is None else [given]
    _at_most(most, listed, place)
    return listed


def _at_most(most: int, items: list[Any] | dict[str, Any], place: str) -> None:
    if len(items) > most:
        raise OverLimit(_("Send at most %(limit)d at a time.") % {"limit": most}, field=place)


def _text(given: Any, place: str) -> str:
    if type(given) not in (str, int, float):
        raise Invalid(_("This must be text."), field=place)
    return str(given).replace("\0", " ").encode(errors="replace").decode()

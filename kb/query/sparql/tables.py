"""A query's first rows for a page, with the records in them named."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple
from uuid import UUID

from kb.lens import Lens
from kb.lens.records.identifiers import named_by
from kb.lens.records.names import Named
from kb.query.sparql.queries import ask


class SparqlCell(NamedTuple):
    kind: str  # iri, blank or text
    text: str
    lang: str
    node: Named | None


@dataclass(frozen=True)
class SparqlTable:
    """The first rows of an answer. For an ASK query, only `boolean` is set."""

    columns: list[str] = field(default_factory=list)
    rows: list[list[SparqlCell]] = field(default_factory=list)
    more: bool = False
    boolean: bool | None = None


def table_of(lens: Lens, query: str, *, rows: int) -> SparqlTable:
    found = json.loads(ask(lens, query, rows=rows).body)
    if "boolean" in found:
        return SparqlTable(boolean=found["boolean"])
    terms = {(kind, text) for row in found["rows"] for kind, text, _lang in row if kind != "text"}
    ids = {term: id for term in terms if (id := _id_in(*term))}
    named = named_by(lens, {text for kind, text in terms if kind == "iri"}, set(ids.values()))
    nodes = {term: named.get(term[1]) or named.get(ids.get(term, "")) for term in terms}
    cells = [
        [SparqlCell(kind, text, lang, nodes.get((kind, text))) for kind, text, lang in row]
        for row in found["rows"]
    ]
    return SparqlTable(found["columns"], cells, found["more"])


def _id_in(kind: str, text: str) -> UUID | None:
    prefix = "b" if kind == "blank" else "urn:uuid:"
    with suppress(ValueError):
        return UUID(text.removeprefix(prefix)) if text.startswith(prefix) else None
    return None

"""Building the JSON answers of the Reconciliation API."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.utils.text import Truncator

from kb.lens import Lens
from kb.lens.languages import liked_languages
from kb.lens.proofs.consequences import members
from kb.lens.records.names import Named, describe
from kb.lens.records.vocabulary import predicates_in_use, types_in_use, types_of
from kb.query.reconcile.candidates import candidates
from kb.query.reconcile.requests import ExtensionColumn, Query
from kb.query.reconcile.values import Value, values_of
from kb.query.search import find
from kb.query.search_filters import keys_for
from kb.query.suggestions import by_reference, suggest
from kb.terms import Term
from kb.values import Kind

SUGGESTED = 10
_SAMPLED = 100
_DESCRIBING = ("rdfs:comment", "schema:description", "skos:definition", "dcterms:description")
_EXACT_INTEGERS = 2**53

Json = dict[str, Any]


def _brief(node: Named) -> Json:
    return {"id": str(node.id), "name": node.label}


def descriptions(lens: Lens, keys: Iterable[int]) -> dict[int, str]:
    """One short description for each record that has any, in a language that the reader likes."""
    predicates = keys_for(lens, _DESCRIBING).values()
    said = lens.arcs().filter(subject__among=keys, predicate__in=predicates, kind=Kind.TEXT)
    liked = liked_languages(lens)
    rows = said.filter(lang__in=liked).order_by("pk")
    ranked = sorted(rows.values_list("subject", "text", "lang"), key=lambda r: liked.index(r[2]))
    return {key: Truncator(text[:400]).chars(200) for key, text, _lang in reversed(ranked)}


def _entities(lens: Lens, keys: list[int], types_as: str) -> dict[int, Json]:
    types, described = types_of(lens, keys), descriptions(lens, keys)
    return {
        key: _brief(node)
        | {types_as: [_brief(kind) for kind in types.get(key, [])]}
        | ({"description": described[key]} if key in described else {})
        for key, node in describe(lens, keys).items()
    }


def reconcile(lens: Lens, queries: dict[str, Query]) -> Json:
    found = {name: candidates(lens, query) for name, query in queries.items()}
    entities = _entities(lens, [one.key for listed in found.values() for one in listed], "type")
    return {
        name: {"result": [entities[c.key] | {"score": c.score, "match": c.is_match} for c in some]}
        for name, some in found.items()
    }


def default_types(lens: Lens) -> list[Json]:
    sizes = types_in_use(lens, cap=_SAMPLED)
    technical = (Term.CLASS, Term.PROPERTY)
    keys = sorted(sizes, key=lambda key: (key in technical, -sizes[key], key))
    return [_brief(kind) for kind in describe(lens, keys[:SUGGESTED]).values()]


def suggest_entities(lens: Lens, prefix: str, *, skip: int) -> Json:
    hits = find(lens, prefix, limit=SUGGESTED, offset=skip, text=False)
    records = [*([] if skip else by_reference(lens, prefix)), *(hit.record for hit in hits)]
    return {"result": list(_entities(lens, [r.key or 0 for r in records], "notable").values())}


def suggest_terms(lens: Lens, prefix: str, *, kind: str, skip: int) -> Json:
    """Suggest types or predicates, but only those that the site has: others would match nothing."""
    offers = [one for one in suggest(lens, prefix, kind=kind, limit=_SAMPLED) if one.node]
    shown = offers[skip : skip + SUGGESTED]
    return {"result": [{"id": o.id, "name": o.label, "description": o.hint} for o in shown]}


def propose_properties(lens: Lens, kind: str, *, limit: int | None) -> Json:
    """List the predicates that a sample of the type's records has, commonest first."""
    if kind:
        sample = members(lens, keys_for(lens, [kind])[kind], last=None, limit=_SAMPLED)
        used = lens.arcs().filter(subject__among=sample).values_list("predicate", "subject")
        uses = Counter(predicate for predicate, _subject in used.distinct())
    else:
        uses = Counter(predicates_in_use(lens, cap=_SAMPLED))
    keys = sorted(uses, key=lambda key: (-uses[key], key))[: limit or _SAMPLED]
    proposed = [_brief(predicate) for predicate in describe(lens, keys).values()]
    return {"type": kind, "properties": proposed} | ({"limit": limit} if limit else {})


def extend(lens: Lens, ids: list[str], columns: list[ExtensionColumn]) -> Json:
    """Return the records' values for each column. Unknown or hidden ones give empty cells."""
    records = keys_for(lens, ids)
    predicates = keys_for(lens, (column.reference for column in columns))
    values = values_of(lens, records.values(), predicates.values())
    named = describe(lens, filter(None, predicates.values()))

    def cells(record: int, column: ExtensionColumn) -> list[Json]:
        found = values.get((record, predicates[column.reference]), [])
        return [_cell(value, column) for value in found[: column.limit]]

    return {
        "meta": [
            {"id": c.reference, "name": str(named.get(predicates[c.reference], c.reference))}
            for c in columns
        ],
        "rows": {id: {c.reference: cells(key, c) for c in columns} for id, key in records.items()},
    }


def _cell(value: Value, column: ExtensionColumn) -> Json:
    """Convert a value to a cell. Dates stay text: the protocol's are instants, and 1816 is not."""
    if isinstance(value, Named):
        return {"str": value.iri or str(value.id)} if column.as_ids else _brief(value)
    number = value.low if value.kind == Kind.NUMBER else None
    if number is not None and math.isfinite(number) and abs(number) < _EXACT_INTEGERS:
        return {"int": int(number)} if number.is_integer() else {"float": number}
    return {"str": value.text}

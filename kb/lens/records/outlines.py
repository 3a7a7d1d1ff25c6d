"""A few facts about each of many records: enough to tell namesakes apart."""

from collections.abc import Iterable
from typing import Any

from django.utils.text import Truncator

from kb.lens.lens import Lens
from kb.lens.records.claims import claims_by_key
from kb.lens.records.names import describe
from kb.lens.samples import fetch, first_of_each, listed, rows_of
from kb.terms import NAMING
from kb.values import Kind

_DATES, _OTHERS = 3, 5
_VALUE_LENGTH = 80


def outlines(lens: Lens, keys: Iterable[int]) -> dict[int, dict[str, Any]]:
    """The `id`, `name` and first `facts` of each record that the reader sees, dates first."""
    found: dict[int, dict[str, Any]] = {
        key: {"id": str(named.id), "name": named.label, "facts": []}
        for key, named in describe(lens, keys).items()
        if not named.restricted
    }
    if not found:
        return found
    said = lens.arcs().exclude(predicate__in=NAMING)
    versions = [
        version
        for some, limit in (
            (said.filter(kind=Kind.DATE), _DATES),
            (said.exclude(kind__in=[Kind.DATE, Kind.FILE]), _OTHERS),
        )
        for _record, version in sorted(
            fetch(first_of_each(rows_of(some), listed(found), "subject", limit=limit))
        )
    ]
    for claim in claims_by_key(lens, dict.fromkeys(versions, True)):
        value = claim.value.text if claim.value else claim.object.label if claim.object else ""
        found[claim.subject.key or 0]["facts"].append(fact(claim.predicate.label, value))
    return found


def fact(field: str, value: str) -> dict[str, str]:
    return {"field": field, "value": Truncator(value).chars(_VALUE_LENGTH)}

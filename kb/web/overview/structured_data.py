"""A record in schema.org's words, for search engines."""

import json
import re
from typing import Any

from django.utils.safestring import SafeString

from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.presentation.markup import path_to
from kb.terms import NAMING, Term
from kb.values import Kind, day_to_iso, is_safe_url
from kb.values.coordinates import point_of
from kb.web.overview.entry import LONGEST_LINE, RecordEntry
from kb.web.overview.entry_html import outside_address
from kb.web.overview.known_fields import term_of

_MAX_VALUES = 12
_MAX_PROPERTIES = 40
_SCHEMA = re.compile(r"schema:([A-Za-z0-9]+)")
_TYPES = {
    "http://xmlns.com/foaf/0.1/Person": "Person",
    "http://xmlns.com/foaf/0.1/Organization": "Organization",
    "dcterms:BibliographicResource": "CreativeWork",
    "dcterms:Location": "Place",
}
_PROPERTIES = {
    "dcterms:creator": "creator",
    "dcterms:created": "dateCreated",
    "dcterms:publisher": "publisher",
    "dcterms:isPartOf": "isPartOf",
    "owl:sameAs": "sameAs",
    "skos:exactMatch": "sameAs",
}
_UNSAFE_IN_SCRIPT = {ord(mark): f"\\u{ord(mark):04x}" for mark in "<>&\u2028\u2029"}


def json_ld(
    entry: RecordEntry, record: Named, *, site: str, description: str, image: str
) -> SafeString:
    """JSON that is safe inside a script element. `site` is the address that paths follow."""
    address = site + path_to("record", record.id)
    kinds = [_schema_name(told.record, _TYPES) for told in entry.types if told.record]
    data: dict[str, Any] = {
        "@context": "https://schema.org",
        "@type": _one_or_many([kind for kind in kinds if kind] or ["Thing"]),
        "@id": address,
        "url": address,
        "name": record.label,
    }
    data |= {name: text for name, text in (("description", description), ("image", image)) if text}
    values: dict[str, list[Any]] = {}
    for claim in entry.own:
        if point := point_of(claim.value):
            place = {"latitude": point.latitude, "longitude": point.longitude}
            data.setdefault("geo", {"@type": "GeoCoordinates", **place})
            continue
        is_name = claim.predicate.key in NAMING
        name = "alternateName" if is_name else _schema_name(claim.predicate, _PROPERTIES)
        if not name or name in data or claim.predicate.key == Term.TYPE or claim in entry.names:
            continue
        if (value := _value(claim, site)) is not None and value not in values.get(name, ()):
            values.setdefault(name, []).append(value)
    for name in sorted(values)[:_MAX_PROPERTIES]:
        data[name] = _one_or_many(values[name][:_MAX_VALUES])
    return SafeString(json.dumps(data, ensure_ascii=False).translate(_UNSAFE_IN_SCRIPT))


def _schema_name(node: Named, others: dict[str, str]) -> str:
    found = _SCHEMA.fullmatch(term_of(node))
    return found[1] if found else others.get(term_of(node), "")


def _one_or_many(values: list[Any]) -> Any:
    return values[0] if len(values) == 1 else values


def _value(claim: Claim, site: str) -> Any:
    """None for a value that schema.org has no way to say."""
    if claim.object:
        linked = {"@id": site + path_to("record", claim.object.id), "name": claim.object.label}
        return outside_address(claim) or linked
    value = claim.value
    if value is None or value.kind == Kind.FILE or len(value.text) > LONGEST_LINE:
        return None
    if value.kind == Kind.DATE:
        return _iso_date(value.low, value.high)
    if value.kind == Kind.BOOLEAN:
        return bool(value.low)
    return None if value.kind == Kind.URL and not is_safe_url(value.text) else value.text


def _iso_date(low: float | None, high: float | None) -> str | None:
    """The day, month or year that holds the whole span. A vaguer date is left unsaid."""
    if low is None or high is None:
        return None
    first, last = day_to_iso(int(low)), day_to_iso(int(high))
    for end in (None, -3, -6):
        if first[:end] == last[:end]:
            return first[:end]
    return None

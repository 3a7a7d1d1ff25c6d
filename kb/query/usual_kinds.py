"""Which kind of value a predicate usually takes, so that a form can start with the right input."""

import re
from collections import Counter

from kb.lens import Lens
from kb.lens.records.names import Named, describe
from kb.terms import NAMING, Term, drives_inference
from kb.values import Kind, fold
from kb.values.coordinates import COORDINATES, WKT
from kb.values.iris import PREFIXES, expand, readable_name
from kb.values.literals import DATATYPES

RECORD = "record"
_SAMPLE = 50
_RANGES = (Term.RANGE.iri, expand("schema:rangeIncludes"))
_SCHEMA_TYPES = {
    "Date": Kind.DATE,
    "DateTime": Kind.DATE,
    "Number": Kind.NUMBER,
    "Integer": Kind.NUMBER,
    "Float": Kind.NUMBER,
    "Boolean": Kind.BOOLEAN,
    "URL": Kind.URL,
    "Text": Kind.TEXT,
}
# The first that matches wins: "place of birth" is no date.
_BY_NAME = (
    (Kind.TEXT, r"\b(name|title|description|note|nickname)$"),
    (COORDINATES, r"\b(coordinates|co ordinates)$|^(geo|gps|coordinate location|map position)$"),
    (RECORD, r"\b(birth)?place\b|\b(by|of|in|at|to)$"),
    (
        Kind.DATE,
        r"\b(date|year)\b|^(born|died|baptised|baptized|buried|founded|built|opened|created)$",
    ),
    (Kind.URL, r"\b(url|website|web site|homepage|web page)\b"),
    (Kind.FILE, r"\b(photo|photograph|picture|portrait|image|scan)$"),
    (Kind.NUMBER, r"^number of\b|\b(population|count|latitude|longitude)$"),
    (RECORD, r"^(father|mother|parent|child|children|son|daughter|spouse|husband|wife|sibling)$"),
    (RECORD, r"^(author|creator|publisher|founder|knows|about|works for|(home )?location)$"),
)


def usual_kind(lens: Lens, predicate: Named) -> str | None:
    """Guess a predicate's kind of value from its uses, or else its range, or else its name.

    Returns a `Kind`, `RECORD`, `COORDINATES`, or None if nothing tells.
    """
    key = predicate.key or 0
    if key in NAMING or key in (Term.DESCRIPTION, Term.COMMENT):
        return Kind.TEXT
    if key == Term.TYPE or drives_inference(key, None):
        return RECORD
    uses = lens.arcs().filter(predicate=key).order_by("-pk").values_list("kind", "datatype")
    used = (COORDINATES if datatype == WKT else kind for kind, datatype in uses[:_SAMPLE])
    if counted := Counter(used).most_common(1):
        return counted[0][0] or RECORD
    ranges = lens.arcs().filter(subject=key, predicate__iri__in=_RANGES).order_by("pk")
    kinds = map(_kind_of_type, describe(lens, ranges.values_list("object", flat=True)).values())
    # A predicate that takes "a place or text" is better served by the place.
    best = min(kinds, key=lambda kind: kind == Kind.TEXT, default=None)
    return best or kind_by_name(predicate.label) or kind_by_name(readable_name(predicate.iri or ""))


def kind_by_name(name: str) -> str | None:
    words = fold(readable_name(name) if name.isalpha() else name)
    return next((kind for kind, pattern in _BY_NAME if re.search(pattern, words)), None)


def _kind_of_type(range_: Named) -> str:
    iri = range_.iri or ""
    if iri in (WKT, expand("schema:GeoCoordinates"), expand("schema:GeoShape")):
        return COORDINATES
    if iri in DATATYPES:
        return DATATYPES[iri][0]
    if iri.startswith(PREFIXES["xsd"]) or iri in (expand("rdfs:Literal"), expand("rdf:langString")):
        return Kind.TEXT
    return _SCHEMA_TYPES.get(iri.removeprefix(PREFIXES["schema"]), RECORD)

"""A few claims by which to recognise a record."""

from django.utils.text import Truncator

from kb.lens import Lens
from kb.lens.languages import liked_languages
from kb.lens.records.claims import claims
from kb.terms import NAMING, Term
from kb.values import Kind

_READ, _LINES, _VALUES = 200, 8, 3


def summary_of(lens: Lens, key: int) -> list[tuple[str, str]]:
    """Return a few of a record's predicates and values as text: types first, then dates."""
    arcs = lens.arcs().filter(subject=key).exclude(predicate__in=(*NAMING, Term.DESCRIPTION))
    arcs = arcs.filter(lang__in=liked_languages(lens)).exclude(kind=Kind.FILE)
    said = claims(lens, arcs.order_by("pk"), limit=_READ)
    said.sort(
        key=lambda c: (c.predicate.key != Term.TYPE, not c.value or c.value.kind != Kind.DATE)
    )
    lines: dict[str, dict[str, None]] = {}
    for claim in said:
        if not claim.predicate.is_meta:
            text = claim.value.text[:200] if claim.value else str(claim.object)
            lines.setdefault(claim.predicate.label, {})[Truncator(text).chars(100)] = None
    return [(label, "; ".join(list(texts)[:_VALUES])) for label, texts in lines.items()][:_LINES]

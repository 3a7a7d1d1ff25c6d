"""The page that shows matched records as one, with the record that each claim came from."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.records.claims import Claim, claims
from kb.lens.records.matches import Sameness, combined_arcs, contradictions, find_thing, sameness
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_or_nil
from kb.presentation import markup
from kb.presentation.lenses import may_edit, reading_lens
from kb.terms import NAMING, Term
from kb.web.reading.pages import pager

PAGE_SIZE = 300
_CONTRADICTIONS = 5
_MATCHES = 100
_FIRST = (*NAMING, Term.TYPE)


@require_safe
def combined(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = reading_lens(request)
    start = find_thing(lens, id)
    same = sameness(lens, [start])
    members = describe(lens, sorted(same.members))
    found = _claims(lens, same, request.GET.get("after", ""))
    shown = found[:PAGE_SIZE]
    own = [claim for claim in shown if claim.subject.key in members]
    linking = [claim for claim in shown if claim.subject.key not in members]
    context = {
        "record": members[start],
        "members": [member for member in members.values() if not member.is_statement],
        "complete": same.complete,
        "matches": list(same.told(lens).values())[:_MATCHES],
        "contradictions": contradictions(lens, limit=_CONTRADICTIONS, within=same),
        "parts": [
            {"heading": _("Claims"), "groups": _groups(own, incoming=False)},
            {
                "heading": _("Records that link here"),
                "groups": _groups(linking, incoming=True),
                "incoming": True,
            },
        ],
        "may_edit": may_edit(request),
        **pager(request, "after", shown[-1].id if len(found) > PAGE_SIZE else None),
    }
    return render(request, "matches/combined.html", context)


def _claims(lens: Lens, same: Sameness, cursor: str) -> list[Claim]:
    """Return a page of the matched records' claims, stated then inferred, after the id `cursor`."""
    last = id_or_nil(cursor)
    inferred = inferred_claims(lens, Q(uuid=last), limit=1, names=False) if cursor else []
    found = []
    if not inferred:
        key = lens.history().filter(uuid=last).values_list("pk", flat=True).first() or 0
        stated = combined_arcs(lens, same).exclude(predicate=Term.MATCH).filter(pk__gt=key)
        found = claims(lens, stated.order_by("pk"), limit=PAGE_SIZE + 1)
    if room := PAGE_SIZE + 1 - len(found):
        scope = Q(subject__among=same.members) | Q(object__among=same.members)
        after = inferred[0].key if inferred else 0
        found += inferred_claims(lens, scope, ~Q(predicate=Term.MATCH), limit=room, after=after)
    return found


def _groups(found: list[Claim], *, incoming: bool) -> list[tuple[Named, list[Any]]]:
    """Group claims by predicate. Claims that say the same share a line, whatever their record."""
    groups: dict[int | None, dict[object, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for claim in found:
        origin, other = (claim.object, claim.subject) if incoming else (claim.subject, claim.object)
        said = (other and other.key, claim.value and claim.value[:3], claim.valid)
        groups[claim.predicate.key][said].append((claim, origin, markup.valid_text(claim)))
    predicates = {claim.predicate.key: claim.predicate for claim in found}.values()
    return [(p, list(groups[p.key].values())) for p in sorted(predicates, key=place_of)]


def place_of(predicate: Named) -> tuple[int, bool, str]:
    """Return a predicate's sort key: names and types first, and notes about the data last."""
    first = _FIRST.index(predicate.key) if predicate.key in _FIRST else len(_FIRST)
    return first, predicate.is_meta, predicate.label.casefold()

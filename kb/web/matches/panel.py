"""The panel on a record's page that lists the records matched with it."""

from django.template.loader import render_to_string

from kb.lens.records.matches import contradictions, sameness
from kb.lens.records.names import describe
from kb.lens.records.record_claims import Part
from kb.presentation.lenses import may_edit
from kb.terms import Term
from kb.web.reading.panels import Shown

_SHOWN = 10


def panel(shown: Shown) -> str:
    touching = (*shown.around.claims[Part.SUBJECT], *shown.around.claims[Part.OBJECT])
    matches = {c.arc: c for c in touching if c.predicate.key == Term.MATCH and c.object}
    if not matches:
        return ""
    lens = shown.lens
    same = sameness(lens, [shown.node.pk])
    direct = list(matches.values())[:_SHOWN]
    told = {end.key for claim in direct for end in (claim.subject, claim.object) if end}
    members = describe(lens, sorted(same.members - told)).values()
    others = [member for member in members if not member.is_statement]
    context = {
        "record": shown.record,
        "others": others[:_SHOWN],
        "more": len(others) > _SHOWN,
        "matches": direct,
        "contradicted": bool(contradictions(lens, limit=1, within=same)),
        "may_edit": may_edit(shown.request),
    }
    return render_to_string("matches/panel.html", context, shown.request)

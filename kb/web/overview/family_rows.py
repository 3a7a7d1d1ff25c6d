"""The rows of an entry that tell of a person's relatives and the events of their life."""

from django.utils.translation import gettext as _

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens import Lens
from kb.lens.records.claims import Claim
from kb.lens.records.entry_details import event_claims, life_dates
from kb.lens.records.record_claims import Part
from kb.terms import Term
from kb.values import BadValue, parse_date
from kb.values.date_display import year_of
from kb.web.family.panel import CHILDREN, SIBLINGS, Kin, RelativeKind
from kb.web.overview.parts import EntryRow, Told, told_once
from kb.web.overview.sifting import Sifted

AS_PARTNER = (v.MEMBERS["HUSB"], v.MEMBERS["WIFE"])
_NEVER = float("inf")


def years_of_life(born: str, died: str) -> str:
    """Such as "1816-1855" or "born c. 1820", from two written dates that may be empty."""
    first, last = year_of(born), year_of(died)
    if first and last:
        dash = "\N{EN DASH}" if first.isdigit() and last.isdigit() else " \N{EN DASH} "
        return first + dash + last
    if first:
        return _("born %(year)s") % {"year": first}
    return _("died %(year)s") % {"year": last} if last else ""


def kin_rows(
    lens: Lens, found: dict[RelativeKind, list[Kin]], sifted: Sifted
) -> dict[RelativeKind, EntryRow]:
    """A row for each kind of relative. Siblings and children come in the order of their births."""
    dates = life_dates(lens, {kin.person.key or 0 for people in found.values() for kin in people})
    rows = {}
    for kinship, people in found.items():
        lives = [(kin, dates.get(kin.person.key or 0, ("", ""))) for kin in people]
        if kinship in (SIBLINGS, CHILDREN):
            lives.sort(key=lambda pair: _day_of(pair[1][0]))
        values = [
            Told(_stated_if_any(kin.claims), kin.person, years_of_life(*life), kin.mark)
            for kin, life in lives
        ]
        row = rows[kinship] = EntryRow(str(kinship.heading), values)
        for part, claims, fields in (
            (Part.SUBJECT, sifted.own, kinship.outward),
            (Part.OBJECT, sifted.linking, kinship.inward),
        ):
            stated = (c.predicate for c in claims if c.explicit and c.predicate.iri in fields)
            if field := next((each for each in stated if (part, each.key) in sifted.cut), None):
                row.rest = part, field
    return rows


def _stated_if_any(claims: list[Claim]) -> list[Claim]:
    return [claim for claim in claims if claim.explicit] or claims


def _day_of(text: str) -> float:
    try:
        span = parse_date(text)
    except BadValue:
        return _NEVER
    return span.earliest or span.latest or _NEVER


def event_rows(lens: Lens, links: list[Claim], linking: list[Claim]) -> list[EntryRow]:
    """The events that these links lead to and those of the record's families, earliest first."""
    events = {claim.object.key or 0: claim.object for claim in links if claim.object}
    families = {c.subject.key or 0 for c in linking if c.predicate.iri in AS_PARTNER}
    details = event_claims(lens, events, families)
    events |= {key: claims[0].subject for key, claims in details.items()}
    dated = []
    for key, event in events.items():
        claims = details.get(key, [])
        kinds = [c.object for c in claims if c.predicate.key == Term.TYPE and c.object]
        dates = [c for c in claims if c.predicate.iri == v.OF_EVENT.date and c.value]
        places = [c for c in claims if c.predicate.iri == v.OF_EVENT.place]
        words = [c for c in claims if c.predicate.iri == v.DESCRIPTION]
        values = [told for each in (words, dates, places) for told in told_once(each)]
        own = [claim for claim in links if claim.object == event]
        heading = kinds[0].label if kinds else _("Event")
        row = EntryRow(heading, values or [Told(own, event)], phrase=True, about=event)
        dated.append((_day_of(dates[0].value.text) if dates and dates[0].value else _NEVER, row))
    return [row for _day, row in sorted(dated, key=lambda pair: pair[0])]

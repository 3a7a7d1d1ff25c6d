"""When and where records were, from their own claims and from those of their events."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import F, Q
from django.db.models.functions import Left
from django.db.models.lookups import In

from kb.lens.lens import Lens
from kb.lens.records.field_roles import FieldRoles, Occasion
from kb.values import Kind
from kb.values.days import day_number
from kb.values.iris import expand

_LONGEST = 100
_YEAR = re.compile(r"[12]\d{3}|[1-9]\d{2}")
_EVENT_OCCASIONS = {
    expand(f"cb:{name}"): occasion
    for occasion, names in (
        (Occasion.BIRTH, ("Birth", "Christening", "Baptism")),
        (Occasion.DEATH, ("Death", "Burial", "Cremation")),
    )
    for name in names
}


class Dated(NamedTuple):
    """A date as written, and its first and last day. `event` is the IRI of its event's type."""

    text: str
    low: float | None
    high: float | None
    event: str = ""

    @property
    def day(self) -> float:
        """One day to sort it by. A date such as “about 1820” goes by its middle."""
        ends = [end for end in (self.low, self.high) if end is not None]
        return ends[0] if ends[-1] - ends[0] <= 366 else sum(ends) / 2


class Placed(NamedTuple):
    """A place: a record's key, or else words."""

    key: int | None
    text: str


@dataclass
class Whereabouts:
    """A record's dates and places by occasion, each with its oldest claim first."""

    dates: dict[Occasion, list[Dated]]
    places: dict[Occasion, list[Placed]]

    @property
    def day(self) -> float | None:
        """The day that the record is sorted by."""
        return self.dates[min(self.dates)][0].day if self.dates else None


def among_fields(keys: Collection[int]) -> Q:
    """A test of the field that keeps the planner on the records in hand."""
    return Q(In(F("predicate") + 0, sorted(keys) or [0]))


def bare_year(text: str) -> tuple[int, int] | None:
    """The first and last day of a year that a date field holds as a number or as text."""
    if not _YEAR.fullmatch(text):
        return None
    return day_number(int(text), 1, 1), day_number(int(text), 12, 31)


def whereabouts(lens: Lens, roles: FieldRoles, keys: Collection[int]) -> dict[int, Whereabouts]:
    """For those of the records that have a date or a place. It takes three queries at most."""
    found: dict[int, Whereabouts] = defaultdict(lambda: Whereabouts({}, {}))
    events: dict[int, list[tuple[int, Occasion]]] = defaultdict(list)
    for key, field, target, said in _telling(lens, roles, keys):
        if target and field in roles.events:
            events[target].append((key, roles.events[field]))
        elif isinstance(said, Dated):
            found[key].dates.setdefault(roles.dates.get(field, Occasion.OTHER), []).append(said)
        elif said:
            found[key].places.setdefault(roles.places[field], []).append(said)
    if events:
        typed = lens.arcs().filter(subject__among=events, object__iri__in=_EVENT_OCCASIONS)
        types = dict(typed.order_by("-pk").values_list("subject", "object__iri"))
        for event, _field, _target, said in _telling(lens, roles, events):
            sort = types.get(event) or ""
            for key, linked_as in events[event]:
                occasion = _EVENT_OCCASIONS.get(sort, linked_as)
                if isinstance(said, Dated):
                    found[key].dates.setdefault(occasion, []).append(said._replace(event=sort))
                elif said:
                    found[key].places.setdefault(occasion, []).append(said)
    return dict(found)


def _telling(
    lens: Lens, roles: FieldRoles, keys: Collection[int]
) -> list[tuple[int, int, int | None, Dated | Placed | None]]:
    known = among_fields({*roles.dates, *roles.places, *roles.events})
    claims = lens.arcs().filter(Q(kind=Kind.DATE) | known, subject__among=keys)
    columns = ("pk", "subject", "predicate", "object", "kind", "low", "high")
    rows = sorted(claims.values_list(*columns, Left("text", _LONGEST)))
    told = []
    for _pk, key, field, target, kind, low, high, text in rows:
        said: Dated | Placed | None = None
        if field in roles.housekeeping:
            continue
        if kind == Kind.DATE:
            said = Dated(text, low, high) if (low, high) != (None, None) else None
        elif field in roles.dates and (year := bare_year(text)):
            said = Dated(text, *year)
        elif field in roles.places and (target or kind == Kind.TEXT):
            said = Placed(target, text)
        told.append((key, field, target, said))
    return told

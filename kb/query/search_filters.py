"""Filtering a search to records of some types, or to records with a date in some period."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

from django.db.models import F, Q, QuerySet
from django.db.models.lookups import In
from django.utils.translation import gettext as _

from kb.errors import Invalid, blame
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.names import Named, describe
from kb.lens.records.references import ids_meant_by
from kb.lens.records.vocabulary import types_in_use
from kb.models import Fact, Version
from kb.terms import Term
from kb.values import DateSpan, Kind, parse_date

_ANY_TIME = DateSpan(None, None)


def keys_for(lens: Lens, references: Iterable[str]) -> dict[str, int]:
    """Map each reference to its node's key, or to 0 if the node is unknown or hidden."""
    ids = ids_meant_by(lens, references)
    if not ids:
        return {}
    keys = dict(lens.nodes().filter(uuid__among=ids.values()).values_list("uuid", "pk"))
    return {reference: keys.get(id, 0) for reference, id in ids.items()}


def read_period(parameters: Mapping[str, Any], start: str, end: str) -> DateSpan:
    """The period between the dates in the two parameters. One that is empty leaves it open."""

    def span(name: str) -> DateSpan:
        with blame(name):
            text = parameters.get(name, "").strip()
            return parse_date(text) if text else _ANY_TIME

    first, last = span(start).earliest, span(end).latest
    if first is not None and last is not None and first > last:
        raise Invalid(_("The period ends before it begins."), field=end)
    return DateSpan(first, last)


def dated_in(period: DateSpan) -> Q:
    """A filter for claims of a date that may lie in the period."""
    test = Q(kind=Kind.DATE) & ~Q(low=None, high=None)
    if period.earliest is not None:
        test &= Q(high=None) | Q(high__gte=period.earliest)
    if period.latest is not None:
        test &= Q(low=None) | Q(low__lt=period.latest + 1)
    return test


@dataclass(frozen=True)
class SearchFilter:
    """A record must have one of `types` (or all, with `every_type`) and a date in `period`.

    `among` holds the records that pass, if the caller has worked them out already.
    """

    types: frozenset[int] = frozenset()
    every_type: bool = False
    period: DateSpan = _ANY_TIME
    among: frozenset[int] | None = None

    @classmethod
    def read(cls, lens: Lens, parameters: Mapping[str, Any]) -> "SearchFilter":
        """Build a filter from `type`, `date_from` and `date_to`. An empty parameter is ignored."""
        period = read_period(parameters, "date_from", "date_to")
        types = keys_for(lens, filter(None, [parameters.get("type", "").strip()]))
        return cls(frozenset(types.values()), period=period)

    def confirmed(self, lens: Lens, keys: set[int]) -> set[int]:
        """Return the keys of the records that pass, by what the reader sees or can prove."""
        if self.among is not None:
            return keys & self.among
        return self._dated(lens, self._typed(lens, keys))

    def of_its_types(self, lens: Lens, *, most: int) -> set[int] | None:
        """Return the keys of the records that have any of the filter's types.

        None if the filter has no types, or if more than `most` claims match.
        """
        if self.among is not None:
            return _at_most(most, self.among)
        if not self.types:
            return None
        typed = Q(predicate=Term.TYPE, object__in=self.types)
        stated = lens.arcs().filter(typed).values_list("subject", flat=True)[: most + 1]
        inferred = (fact["subject"] for fact in proved_facts(lens, typed))
        return _at_most(most, chain(stated, inferred))

    def in_its_period(self, lens: Lens, *, most: int) -> set[int] | None:
        """Return the keys of the records that have a date in the filter's period.

        None if the filter has no period, or if more than `most` claims match.
        """
        if self.period == _ANY_TIME:
            return None
        return _at_most(most, self._dates(lens).values_list("subject", flat=True)[: most + 1])

    def _dated(self, lens: Lens, keys: set[int]) -> set[int]:
        if self.period == _ANY_TIME or not keys:
            return keys
        return set(self._dates(lens).filter(subject__among=keys).values_list("subject", flat=True))

    def _dates(self, lens: Lens) -> QuerySet[Version]:
        return lens.arcs().filter(dated_in(self.period))

    def _typed(self, lens: Lens, keys: set[int]) -> set[int]:
        if not self.types:
            return keys
        for kinds in [{kind} for kind in self.types] if self.every_type else [self.types]:
            if not keys:
                break
            # The sum keeps the planner on these records, and off all the members of the type.
            typed = Q(In(F("object") + 0, sorted(kinds)), predicate=Term.TYPE)
            stated = lens.arcs().filter(typed, subject__among=keys)
            found = set(stated.values_list("subject", flat=True))
            # Asking for proofs is dear, so it waits until there is something to prove.
            concluded = Fact.objects.filter(typed, subject__among=keys - found)
            if rest := set(concluded.values_list("subject", flat=True)):
                found |= {f["subject"] for f in proved_facts(lens, typed, Q(subject__among=rest))}
            keys = found
        return keys


def _at_most(most: int, keys: Iterable[int]) -> set[int] | None:
    first = list(islice(keys, most + 1))
    return set(first) if len(first) <= most else None


def types_to_offer(lens: Lens, chosen: Iterable[int] = ()) -> list[Named]:
    """Return the types in use, their superclasses and any `chosen` ones, sorted by name."""
    keys = set(types_in_use(lens, cap=1))
    newest = keys if lens.inferred else set()
    while newest:
        above = lens.arcs().filter(subject__among=newest, predicate=Term.SUBCLASS)
        newest = set(filter(None, above.values_list("object", flat=True))) - keys
        keys |= newest
    named = describe(lens, keys | set(chosen)).values()
    offered = (kind for kind in named if not kind.restricted and (kind.name or not kind.blank))
    return sorted(offered, key=lambda kind: (kind.label.casefold(), kind.key))

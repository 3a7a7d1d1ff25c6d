"""A list of records for one reader: browsed or searched for, filtered, and in order."""

from collections.abc import Collection, Mapping
from typing import Any

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.lists.catalogue import Catalogue
from kb.lens.lists.matched import MatchGroups
from kb.lens.records.files import lead_pictures
from kb.query.lists.choices import ListChoices
from kb.query.lists.ordering import filed_as, filing_days, filing_names, initial_of
from kb.query.lists.passing import passing_each
from kb.query.search import Hit, MatchKind, find
from kb.query.search_filters import SearchFilter
from kb.query.suggestions import by_reference

MAX_HITS_COUNTED = 1_000


class RecordListing:
    """Of records that are matched, only one is listed, and it passes a filter if any does.

    A search reads `MAX_HITS_COUNTED` hits beyond the first `skipping`.
    """

    def __init__(self, lens: Lens, asked: ListChoices, *, skipping: int = 0) -> None:
        self.lens, self.asked, self.catalogue = lens, asked, Catalogue(lens)
        self._most_hits = MAX_HITS_COUNTED + skipping

    @property
    def sort(self) -> str:
        """Empty for a search's own order, best first."""
        return self.asked.sort or ("name" if self.asked.words is None else "")

    @cached_property
    def members(self) -> Collection[int]:
        """The keys of the list, in no particular order."""
        if not self.asked.letter:
            return self._of_any_letter
        letter = initial_of(filed_as(self.asked.letter))
        return [key for key in self._of_any_letter if self._initial(key) == letter]

    @cached_property
    def keys(self) -> list[int]:
        """The keys of the list, in order."""
        return self._sorted(self.members, self._of_any_letter)

    @property
    def is_complete(self) -> bool:
        """False for a search that found more than it counts."""
        return self.asked.words is None or len(self.hits) <= self._most_hits

    @cached_property
    def hits(self) -> dict[int, Hit]:
        """How a search found each record, best first."""
        if not (words := self.asked.words):
            return {}
        passing = self._passing(None if self.asked.type is None else self._of_the_type())
        among = None if passing is None else frozenset(passing)
        narrowing = SearchFilter(frozenset(filter(None, [self.asked.type])), among=among)
        found = [Hit(record, MatchKind.EXACT, None) for record in by_reference(self.lens, words)]
        found += find(self.lens, words, limit=self._most_hits + 1, narrowing=narrowing)
        hits: dict[int, Hit] = {}
        for hit in found:
            hits.setdefault(hit.record.key or 0, hit)
        return hits

    @cached_property
    def matches(self) -> MatchGroups:
        if self.asked.words is None:
            return self.catalogue.matches
        return MatchGroups(self.lens, self.hits)

    @property
    def days(self) -> dict[int, float]:
        return filing_days(self.catalogue, self._of_any_letter)

    def letters(self) -> set[str]:
        """The initials of the records, whichever letter is chosen."""
        return set(map(self._initial, self._of_any_letter))

    def place_after(self, last: int) -> int:
        """Where the list goes on after a record, even if that has left the list since."""
        if last in self.members:
            return self.keys.index(last) + 1
        if not (self.sort and self.lens.nodes().filter(pk=last).exists()):
            raise Invalid(_("The list has changed. Start again from its first page."))
        with_it = {*self.members, last}
        return self._sorted(with_it, with_it).index(last)

    @cached_property
    def _of_any_letter(self) -> Collection[int]:
        if self.asked.words is not None:
            return self.matches.first_of_each(list(self.hits)[: self._most_hits])
        records = self._of_the_type()
        return self.matches.once(records if (some := self._passing(records)) is None else some)

    def _of_the_type(self) -> Collection[int]:
        kind = self.asked.type
        return self.catalogue.everything() if kind is None else self.catalogue.members(kind)

    def _passing(self, records: Collection[int] | None) -> Collection[int] | None:
        """Those of the records, or of all, that pass the filters. `records` if there are none."""
        catalogue = self.catalogue
        for some in passing_each(catalogue, self.asked):
            alike = catalogue.matches.with_matches(some)
            records = alike if records is None else alike.intersection(records)
        if self.asked.has_picture:
            records = catalogue.everything() if records is None else records
            shown = lead_pictures(self.lens, catalogue.matches.with_matches(records))
            records = catalogue.matches.with_matches(shown).intersection(records)
        return records

    @cached_property
    def _names(self) -> dict[int, str]:
        return filing_names(self.catalogue, self._of_any_letter)

    def _initial(self, key: int) -> str:
        return initial_of(self._names.get(key, ""))

    def _sorted(self, keys: Collection[int], among: Collection[int]) -> list[int]:
        """Records that lack what is sorted by come last, in either direction."""
        if not self.sort:
            return list(keys)
        ordered = sorted(keys, reverse=self.sort == "newest")
        if self.sort in ("newest", "oldest"):
            return ordered
        filing = filing_names if self.sort.endswith("name") else filing_days
        values: Mapping[int, Any] = filing(self.catalogue, among)
        known = [key for key in ordered if key in values]
        known.sort(key=values.__getitem__, reverse=self.sort.startswith("-"))
        return known + [key for key in ordered if key not in values]


def listed_keys(lens: Lens, parameters: Mapping[str, Any]) -> list[int]:
    """The keys of all the records that a list with these parameters holds, oldest first."""
    return sorted(RecordListing(lens, ListChoices.read(lens, parameters)).members)

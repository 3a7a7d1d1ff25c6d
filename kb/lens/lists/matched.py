"""Listing records that are matched with each other once, by the matches that a reader sees."""

from collections.abc import Collection, Iterable

from django.db.models import Q

from kb.lens.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.matches import matches_stated, sameness
from kb.terms import Term


class MatchGroups:
    """The groups of matched records: all of them, or those that hold some of `keys`."""

    def __init__(self, lens: Lens, keys: Collection[int] | None = None) -> None:
        if keys is None:
            keys = set(matches_stated(lens).values_list("subject", flat=True))
            keys |= {fact["subject"] for fact in proved_facts(lens, Q(predicate=Term.MATCH))}
        self._group_of: dict[int, set[int]] = {}
        joined = sameness(lens, keys)._next
        for start in joined:
            if start not in self._group_of:
                group, waiting = {start}, [start]
                while waiting:
                    waiting += (new := joined[waiting.pop()].keys() - group)
                    group |= new
                self._group_of |= dict.fromkeys(group, group)

    def __contains__(self, key: int) -> bool:
        return key in self._group_of

    def first_of_each(self, keys: Iterable[int]) -> list[int]:
        """The keys in their order, less each that is matched with an earlier one."""
        kept: dict[int, int] = {}
        for key in keys:
            kept.setdefault(id(self._group_of[key]) if key in self else -key, key)
        return list(kept.values())

    def once(self, keys: Collection[int]) -> set[int]:
        """The keys, with only the oldest of each group."""
        matched = sorted(self._group_of.keys() & keys)
        return set(keys).difference(matched).union(self.first_of_each(matched))

    def with_matches(self, keys: Collection[int]) -> set[int]:
        """The keys, and all that are matched with them."""
        firsts = self.first_of_each(self._group_of.keys() & keys)
        return set(keys).union(*(self._group_of[key] for key in firsts))

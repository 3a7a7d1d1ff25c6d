"""Judging whether a record of a new tree can be one of the last."""

import re
from collections.abc import Hashable, Iterable

from rapidfuzz.fuzz import ratio

from kb.exchange.gedcom.sketches import CHILD, FAMILY, PARTNER, PERSON, RecordSketch

_NUMBER = re.compile(r"\d+")
_DAY_OF_MONTH = re.compile(r"\b\d\d?\b")
_SIMILAR_WORDS = 65
_NO_NAMES = {"", "?", "unknown", "nn", "n.n.", "living", "private"}


class Resemblance:
    """Compares a new sketch with an old one, given the `pairs` from new to old so far."""

    def __init__(self) -> None:
        self.pairs: dict[RecordSketch, RecordSketch] = {}
        self.lasting_uids: set[str] = set()

    def closeness(self, new: RecordSketch, old: RecordSketch) -> int:
        """How much the two have in common. A date or a name weighs more than a place."""
        named = bool(new.name) and new.name == old.name
        shared = len(new.facts & old.facts) + len(self._company(new) & self._company(old))
        return shared + 2 * (named + len(new.days & old.days))

    def share_company(self, new: RecordSketch, old: RecordSketch) -> bool:
        return not self._company(new).isdisjoint(self._company(old))

    def may_be(self, new: RecordSketch, old: RecordSketch) -> bool:
        """Whether nothing speaks against it, for two that have a name or a relative in common."""
        if self._have_other_uids(new, old):
            return False
        if new.sort == FAMILY:
            return self._may_be_one_family(new, old)
        if new.sort == PERSON:
            elsewhere = self._keep_other_company(new, old) and not new.facts & old.facts
            return _may_be_one_person(new, old) and not elsewhere
        # The census of another year has nearly the same title, and so has the next photograph.
        numbers = [_NUMBER.findall(each.name) for each in (new, old)]
        alike = new.name == old.name or new.is_named_like(old) or new.mostly_agrees_with(old)
        if alike and (numbers[0] == numbers[1] or not all(numbers)):
            return True
        # A note has no name but its text, so a rewritten one is known by whose it is.
        return new.sort == "NOTE" and not self._keep_other_company(new, old)

    def is_no_edit(self, new: RecordSketch, old: RecordSketch) -> bool:
        """Whether two of one xref differ so much that the xref has been given to another."""
        if new.sort != old.sort or self._have_other_uids(new, old):
            return True
        if new.days & old.days:
            return False
        if new.sort != PERSON:
            alike = new.facts & old.facts or (new.name and new.is_named_like(old))
            return not alike and self._keep_other_company(new, old)
        dates = min(len(new.days), len(old.days))
        apart = not self.share_company(new, old)
        if given_names_agree(new, old):
            return apart and dates > 1 and new.is_of_another_time(old)
        return _clash(new, old) or (apart and dates > 0) or self._keep_other_company(new, old)

    def _have_other_uids(self, new: RecordSketch, old: RecordSketch) -> bool:
        """Whether a program that keeps its UIDs has two for them, and more than that differs."""
        differ = self.lasting_uids and new.uids and old.uids and new.uids.isdisjoint(old.uids)
        return bool(differ) and not (new.name == old.name and new.days == old.days and new.days)

    def _may_be_one_family(self, new: RecordSketch, old: RecordSketch) -> bool:
        """Not if each has a partner whom the other lacks, or one has and the children differ."""
        ours, theirs = new.members(PARTNER), old.members(PARTNER)
        same = [
            (a, b)
            for a in ours
            for b in theirs
            if (self.pairs[a] is b if a in self.pairs else _may_be_one_person(a, b))
        ]
        spare = (len({a for a, _b in same}) < len(ours), len({b for _a, b in same}) < len(theirs))
        if all(spare) or self._keep_other_company(new, old):
            return False
        children = [self._marks(family.members(CHILD)) for family in (new, old)]
        return not (any(spare) and all(children) and children[0].isdisjoint(children[1]))

    def _keep_other_company(self, new: RecordSketch, old: RecordSketch) -> bool:
        ours, theirs = self._company(new), self._company(old)
        named = all(any(type(mark) is str for mark in marks) for marks in (ours, theirs))
        return named and ours.isdisjoint(theirs)

    def _company(self, sketch: RecordSketch) -> set[Hashable]:
        """A person's parents, partners and children, a family's members, or who cites a source."""
        if sketch.sort == FAMILY:
            return self._marks(sketch.members(PARTNER) + sketch.members(CHILD))
        if sketch.sort != PERSON:
            return self._marks(other for _label, other in sketch.backlinks)
        relatives = []
        for role, family in sketch.backlinks:
            relatives += family.members(PARTNER) if role in (PARTNER, CHILD) else []
            relatives += family.members(CHILD) if role == PARTNER else []
        return self._marks(other for other in relatives if other is not sketch)

    def _marks(self, sketches: Iterable[RecordSketch]) -> set[Hashable]:
        """Their names, and the old records that they are."""
        marks = (mark for each in sketches for mark in (each.name, self.pairs.get(each, each)))
        return set(filter(None, marks))


def given_names_agree(new: RecordSketch, old: RecordSketch) -> bool:
    """Whether each given name of the one with fewer is spelt much like one of the other's."""
    if new.name == old.name or new.given in _NO_NAMES or old.given in _NO_NAMES:
        return True
    few, many = sorted((new.given.split(), old.given.split()), key=len)
    return all(any(a[0] == b[0] and ratio(a, b) >= _SIMILAR_WORDS for b in many) for a in few)


def is_renamed(new: RecordSketch, old: RecordSketch) -> bool:
    """Whether two people share two dates to the day, and their given names or their surname."""
    if sum(bool(_DAY_OF_MONTH.search(text)) for _field, text in new.days & old.days) < 2:
        return False
    surnames = [each.name.replace(each.given.replace(" ", ""), "", 1) for each in (new, old)]
    same = (a == b and a not in _NO_NAMES for a, b in (surnames, (new.given, old.given)))
    return new.sort == PERSON and any(same)


def _may_be_one_person(new: RecordSketch, old: RecordSketch) -> bool:
    """The name or the dates may have been corrected, but not both."""
    if new.days & old.days:
        return given_names_agree(new, old) or not _clash(new, old)
    if new.days and old.days and new.name != old.name:
        return False
    return given_names_agree(new, old) and not _clash(new, old)


def _clash(new: RecordSketch, old: RecordSketch) -> bool:
    return bool(new.sex and old.sex and new.sex != old.sex) or new.is_of_another_time(old)

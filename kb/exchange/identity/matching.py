"""Pairing the records of a new file with those of the last, by what is said of them.

A wrong pair gives one person's notes and privacy to another, while a missed pair only makes a new
record. So a pair is made only where no other reading comes close.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from rapidfuzz.fuzz import token_set_ratio

from kb.values import Kind, Literal, fold

# Dates that are further apart than this are of two people, and no slip of the pen.
_DAYS_APART = 10 * 365
# A value that more records share tells little, and comparing them all would be quadratic.
_COMMON = 50
_SIMILAR_NAMES = 70
_PADDED = re.compile(r"([0-9]+)(?:\.([0-9]+))?")


@dataclass(eq=False)
class Portrait:
    """What one file says of one record.

    `number` is what the file calls it, such as a key or an xref, which may differ in the next.
    """

    number: str = ""
    name: str = ""
    facts: set[int] = field(default_factory=set)
    dates: dict[str, tuple[float, float]] = field(default_factory=dict)

    def add(self, field: str, value: Literal | str) -> None:
        """Note a value. It also counts without its field and padding, which may have changed."""
        text = fold(value if isinstance(value, str) else value.text)
        self.facts.update((hash(unpadded(text)), hash((field, text))))
        if isinstance(value, Literal) and value.kind == Kind.DATE:
            low, high = self.dates.get(field, (float("inf"), float("-inf")))
            self.dates[field] = (
                min(low, float("-inf") if value.low is None else value.low),
                max(high, float("inf") if value.high is None else value.high),
            )

    @property
    def has_several_values(self) -> bool:
        return len(self.facts) > 2  # Each counts twice.

    def is_of_another_time(self, other: "Portrait") -> bool:
        """Whether the two give dates for the same field that lie many years apart."""
        return any(gap > _DAYS_APART for gap in self._gaps(other))

    def is_of_the_same_time(self, other: "Portrait") -> bool:
        """Whether the two have dates in common fields, and all of those overlap."""
        gaps = self._gaps(other)
        return bool(gaps) and max(gaps) <= 0

    def _gaps(self, other: "Portrait") -> list[float]:
        spans = ((span, other.dates[of]) for of, span in self.dates.items() if of in other.dates)
        return [max(a[0], b[0]) - min(a[1], b[1]) for a, b in spans]

    def mostly_agrees_with(self, other: "Portrait") -> bool:
        """Whether at least half of the facts of the shorter portrait are in the other."""
        shared = len(self.facts & other.facts)
        return shared > 0 and shared * 2 >= min(len(self.facts), len(other.facts))

    def is_named_like(self, other: "Portrait") -> bool:
        return token_set_ratio(self.name, other.name) >= _SIMILAR_NAMES


Pairs = dict[Portrait, Portrait]


def pair_by_name(new: Sequence[Portrait], old: Sequence[Portrait]) -> Pairs:
    """Lead from each new portrait to the old one of the same name that it surely is."""
    before, pairs = grouped(old, lambda each: each.name), Pairs()
    for name, namesakes in grouped(new, lambda each: each.name).items():
        known = before.get(name, [])
        if name and len(namesakes) == len(known) == 1:
            if not _are_strangers(namesakes[0], known[0]):
                pairs[namesakes[0]] = known[0]
        elif known:
            pairs |= pair_by_facts(namesakes, known)
    return pairs


def pair_by_facts(new: Sequence[Portrait], old: Sequence[Portrait]) -> Pairs:
    """Pair those that say the same, and then those that are each other's one nearest."""
    pairs = pair_identical(new, old)
    # A fact that all the namesakes on one side share tells none of them apart.
    sides = [set.intersection(*(each.facts for each in side)) for side in (new, old) if side[1:]]
    everyone = new, old
    new, old = unpaired(new, old, pairs)
    nearest = _pair_nearest(new, old, set().union(*sides))
    return pairs | nearest | _pair_contemporaries(*unpaired(new, old, nearest), everyone)


def pair_identical(new: Sequence[Portrait], old: Sequence[Portrait]) -> Pairs:
    """Pair those with the same name and facts. Exact twins go by number, and then in order."""

    def likeness(portrait: Portrait) -> Hashable:
        return portrait.name, frozenset(portrait.facts)

    before, pairs = grouped(old, likeness), Pairs()
    for alike, twins in grouped(new, likeness).items():
        known = before.get(alike, [])
        by_number = {each.number: each for each in known}
        same = {each: by_number.pop(each.number) for each in twins if each.number in by_number}
        pairs |= same | dict(zip(*unpaired(twins, known, same), strict=False))
    return pairs


def unpaired(
    new: Iterable[Portrait], old: Iterable[Portrait], pairs: Pairs
) -> tuple[list[Portrait], list[Portrait]]:
    taken = set(pairs.values())
    return [each for each in new if each not in pairs], [each for each in old if each not in taken]


def grouped(
    portraits: Iterable[Portrait], by: Callable[[Portrait], Hashable]
) -> dict[Hashable, list[Portrait]]:
    groups = defaultdict(list)
    for portrait in portraits:
        groups[by(portrait)].append(portrait)
    return groups


def unpadded(text: str) -> str:
    """A number without the zeros that a format adds to it. Other text is left as it is."""
    found = _PADDED.fullmatch(text)
    return f"{found[1].lstrip('0')}.{(found[2] or '').rstrip('0')}" if found else text


def _are_strangers(new: Portrait, old: Portrait) -> bool:
    """Whether two of one name are still two. One changed date alone is taken as a correction."""
    several_facts = new.has_several_values and old.has_several_values
    few_shared = len(new.facts & old.facts) * 2 < min(len(new.facts), len(old.facts))
    return several_facts and few_shared and new.is_of_another_time(old)


def _pair_contemporaries(
    new: list[Portrait], old: list[Portrait], everyone: tuple[Sequence[Portrait], ...]
) -> Pairs:
    """Pair those whose dates agree, if no namesake on either side is of about that time too."""
    if sum(map(len, everyone)) > _COMMON:
        return {}
    return {
        portrait: known
        for portrait in new
        for known in old
        if portrait.is_of_the_same_time(known)
        and all(each is portrait or each.is_of_another_time(known) for each in everyone[0])
        and all(each is known or each.is_of_another_time(portrait) for each in everyone[1])
    }


def _pair_nearest(new: list[Portrait], old: list[Portrait], ignored: set[int]) -> Pairs:
    holders: dict[int, list[Portrait]] = defaultdict(list)
    for known in old:
        for fact in known.facts - ignored:
            holders[fact].append(known)
    scores: dict[Portrait, Counter[Portrait]] = defaultdict(Counter)
    for portrait in new:
        for fact in portrait.facts:
            if len(sharing := holders.get(fact, ())) <= _COMMON:
                scores[portrait].update(sharing)
        for known, score in list(scores[portrait].items()):
            if portrait.is_of_another_time(known):
                del scores[portrait][known]
            else:
                scores[known][portrait] = score

    def nearest(portrait: Portrait) -> Portrait | None:
        best = scores[portrait].most_common(2)
        return best[0][0] if best and (not best[1:] or best[0][1] > best[1][1]) else None

    found = {portrait: best for portrait in new if (best := nearest(portrait))}
    chosen = {known: nearest(known) for known in set(found.values())}
    return {
        portrait: known
        for portrait, known in found.items()
        if chosen[known] is portrait and portrait.mostly_agrees_with(known)
    }

"""Sets of closed intervals over whole numbers, such as days or microseconds."""

import math
from collections.abc import Iterable
from typing import NamedTuple


class Interval(NamedTuple):
    """A range that includes both its ends. An open end is infinite."""

    first: float
    last: float


# In order, and no two of them overlap or touch, so equal sets are equal tuples.
Intervals = tuple[Interval, ...]


def between(first: int | None, last: int | None) -> Intervals:
    """One interval, where None is an open end, or none if it would end before it begins."""
    only = Interval(-math.inf if first is None else first, math.inf if last is None else last)
    return (only,) if only.first <= only.last else ()


def ends(interval: Interval) -> tuple[int | None, int | None]:
    first, last = (None if math.isinf(end) else int(end) for end in interval)
    return first, last


def unite(one: Iterable[Interval], other: Iterable[Interval]) -> Intervals:
    united: list[Interval] = []
    for interval in sorted((*one, *other)):
        if united and interval.first <= united[-1].last + 1:
            united[-1] = Interval(united[-1].first, max(united[-1].last, interval.last))
        else:
            united.append(interval)
    return tuple(united)


def intersect(one: Intervals, other: Intervals) -> Intervals:
    common, here, there = [], 0, 0
    while here < len(one) and there < len(other):
        mine, theirs = one[here], other[there]
        if (first := max(mine.first, theirs.first)) <= (last := min(mine.last, theirs.last)):
            common.append(Interval(first, last))
        if mine.last < theirs.last:
            here += 1
        else:
            there += 1
    return tuple(common)

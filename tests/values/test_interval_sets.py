import random
from functools import reduce

from kb.values.intervals import between, ends, intersect, unite


def points(intervals):
    return {n for n in range(-1, 22) if any(first <= n <= last for first, last in intervals)}


def test_union_and_intersection_agree_with_sets_of_points():
    chance = random.Random(1)

    def some():
        bounds = [None, *range(20)]
        return reduce(unite, (between(*chance.choices(bounds, k=2)) for _ in range(3)), ())

    for _attempt in range(300):
        one, other = some(), some()
        assert points(unite(one, other)) == points(one) | points(other)
        assert points(intersect(one, other)) == points(one) & points(other)


def test_intervals_that_touch_become_one():
    assert [ends(each) for each in unite(between(None, 4), between(5, 9))] == [(None, 9)]
    assert len(unite(between(1, 3), between(5, 9))) == 2

"""Pairing the blank nodes of a new file with those that its document has stored.

Any pairing gives a correct put. A better one changes fewer statements. Tree-shaped structures,
lists included, are recognised exactly in linear time. Cycles get a bounded colour refinement.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import permutations

# Subject, object and source, any of which may be blank, and a number for all the rest.
Row = tuple[int, int, int, int]

_MAX_ROUNDS = 24


class BlankGraph:
    """The blank nodes of a file, or of a stored document. Only equal `tags` can be paired."""

    def __init__(self, rows: Iterable[Row], tags: Mapping[int, str]) -> None:
        self.tags = tags
        self.features: dict[int, list[int]] = defaultdict(list)
        self.links: dict[int, dict[int, int]] = defaultdict(dict)
        for row in rows:
            places = [(place, term) for place, term in enumerate(row[:3]) if term in tags]
            shape = hash((*("_" if term in tags else term for term in row[:3]), row[3]))
            for place, term in places:
                self.features[term].append(hash((shape, place)))
            for (here, one), (there, other) in permutations(places, 2):
                if one != other:
                    near = self.links[one]
                    near[other] = near.get(other, 0) + hash((shape, here, there))
        self.own = {
            node: hash((tags[node], *sorted(features))) for node, features in self.features.items()
        }
        self.colour = dict(self.own)
        self.roots: dict[int, int] = {}
        seen: set[int] = set()
        for node in self.own:
            if node not in seen:
                core = self._peel(self._component(node, seen))
                self._refine(core)
                whole = hash(tuple(sorted(map(self.colour.__getitem__, core))))
                self.roots[min(core, key=self.colour.__getitem__)] = whole

    def neighbours(self, node: int) -> dict[int, int]:
        return self.links.get(node, {})

    def _component(self, start: int, seen: set[int]) -> list[int]:
        members = [start]
        seen.add(start)
        for node in members:
            fresh = [other for other in self.neighbours(node) if other not in seen]
            seen.update(fresh)
            members += fresh
        return members

    def _peel(self, members: list[int]) -> list[int]:
        """Fold the leaves' colours inwards. What is left is a tree's centre, or holds cycles."""
        left = {node: len(self.neighbours(node)) for node in members}
        leaves = [node for node in members if left[node] == 1]
        below: dict[int, list[int]] = defaultdict(list)
        while leaves and len(left) > 2:
            further = []
            for leaf in leaves:
                del left[leaf]
                self.colour[leaf] = hash((self.own[leaf], *sorted(below.pop(leaf, ()))))
                for parent, label in self.neighbours(leaf).items():
                    if parent in left:
                        below[parent].append(hash((label, self.colour[leaf])))
                        left[parent] -= 1
                        if left[parent] == 1:
                            further.append(parent)
            leaves = further
        for node in left:
            self.colour[node] = hash((self.own[node], *sorted(below.get(node, ()))))
        return list(left)

    def _refine(self, core: list[int]) -> None:
        colour, classes = self.colour, 0
        for _round in range(_MAX_ROUNDS if len(core) > 1 else 0):
            refined = {}
            for node in core:
                around = ((label, colour[other]) for other, label in self.links[node].items())
                refined[node] = hash((colour[node], *sorted(around)))
            colour.update(refined)
            before, classes = classes, len(set(refined.values()))
            if classes in (before, len(core)):
                return


def pair_blanks(new: BlankGraph, old: BlankGraph) -> dict[int, int]:
    """Map new blank nodes to stored ones: unchanged structures first, then the best guesses."""
    pairing = _Pairing(new, old)
    pairing.join_groups(new.roots, old.roots)
    pairing.join_groups(new.own, old.own, only_unique=True)
    pairing.join_by_shared_features()
    pairing.join_groups(new.own, old.own)
    return pairing.pairs


class _Pairing:
    def __init__(self, new: BlankGraph, old: BlankGraph) -> None:
        self._new, self._old = new, old
        self.pairs: dict[int, int] = {}
        self._taken: set[int] = set()

    def join_groups(
        self, new: Mapping[int, int], old: Mapping[int, int], *, only_unique: bool = False
    ) -> None:
        for pair in self._alike(new, old, new.__getitem__, old.__getitem__, only_unique):
            self._join_and_spread(*pair)

    def join_by_shared_features(self) -> None:
        """Pair changed nodes that still share half of their statements, one of them unique."""
        new = _sole_holders(self._new, self.pairs.keys())
        old = _sole_holders(self._old, self._taken)
        votes = Counter((node, old[feature]) for feature, node in new.items() if feature in old)
        for (one, other), _count in votes.most_common():
            if one not in self.pairs and other not in self._taken:
                small, large = sorted((self._new.features[one], self._old.features[other]), key=len)
                if 2 * len(small) >= len(large) // 2 and (
                    2 * len(set(small).intersection(large)) >= len(small)
                ):
                    self._join_and_spread(one, other)

    def _alike(
        self,
        new: Iterable[int],
        old: Iterable[int],
        new_key: Callable[[int], Hashable],
        old_key: Callable[[int], Hashable],
        only_unique: bool,
    ) -> list[tuple[int, int]]:
        groups: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for node in new:
            if node not in self.pairs:
                groups[new_key(node)][0].append(node)
        for node in old if groups else ():
            if node not in self._taken and (key := old_key(node)) in groups:
                groups[key][1].append(node)
        return [
            pair
            for ones, others in groups.values()
            if not only_unique or len(ones) == len(others) == 1
            for pair in zip(ones, others, strict=False)
        ]

    def _join(self, one: int, other: int) -> bool:
        if one in self.pairs or other in self._taken:
            return False
        if self._new.tags[one] != self._old.tags[other]:
            return False
        self.pairs[one] = other
        self._taken.add(other)
        return True

    def _join_and_spread(self, first: int, second: int) -> None:
        new, old = self._new, self._old
        joined = deque([(first, second)] if self._join(first, second) else [])
        while joined:
            one, other = joined.popleft()
            here, there = new.neighbours(one), old.neighbours(other)
            if not (here and there):
                continue
            # By all that lies beyond, then by a node's own statements, then by the link alone.
            for ours, theirs in ((new.colour, old.colour), (new.own, old.own), ({}, {})):
                alike = self._alike(here, there, _key(here, ours), _key(there, theirs), not ours)
                joined.extend(pair for pair in alike if self._join(*pair))


def _key(labels: Mapping[int, int], colours: Mapping[int, int]) -> Callable[[int], Hashable]:
    return lambda node: (labels[node], colours.get(node))


def _sole_holders(side: BlankGraph, paired: Iterable[int]) -> dict[int, int]:
    holders: dict[int, int | None] = {}
    done = set(paired)
    for node, features in side.features.items():
        for feature in features if node not in done else ():
            holders[feature] = node if holders.get(feature, node) == node else None
    return {feature: node for feature, node in holders.items() if node is not None}

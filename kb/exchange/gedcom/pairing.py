"""Pairing the records of two trees by what is said of them and whom they are linked to."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator

from kb.exchange.gedcom.resemblance import Resemblance, given_names_agree, is_renamed
from kb.exchange.gedcom.sketches import CHILD, PARTNER, PERSON, RecordSketch

# These two keep the cost linear: how many links away a difference between look-alikes is sought,
# and how many comparisons one group of namesakes or relatives may take.
_FURTHEST = 20
_MOST_COMPARISONS = 2_500

Likeness = Callable[[RecordSketch], Hashable]
Group = tuple[list[RecordSketch], list[RecordSketch]]


class TreePairing(Resemblance):
    """Each method adds to `pairs` those that one kind of evidence makes sure."""

    def __init__(self, new: list[RecordSketch], old: list[RecordSketch]) -> None:
        super().__init__()
        self.new, self.old = new, old
        self.taken: set[RecordSketch] = set()

    def pair(self, new: RecordSketch, old: RecordSketch) -> None:
        if new not in self.pairs and old not in self.taken:
            self.pairs[new] = old
            self.taken.add(old)

    def groups(self, by: Likeness, among: Group | None = None) -> Iterator[Group]:
        """The unpaired new and old records that are of one sort and alike, where there are both."""
        new, old = among or (self.new, self.old)
        found: dict[Hashable, Group] = defaultdict(lambda: ([], []))
        for side, (sketches, done) in enumerate(((new, self.pairs), (old, self.taken))):
            for each in sketches:
                if each not in done:
                    found[each.sort, by(each)][side].append(each)
        return (group for group in found.values() if all(group))

    def by_uid(self) -> None:
        """Pair those whose UID nobody else has, on either side."""
        holders: dict[tuple[str, str], Group] = defaultdict(lambda: ([], []))
        for side, sketches in enumerate((self.new, self.old)):
            for each in sketches:
                for uid in sorted(each.uids):
                    holders[each.sort, uid][side].append(each)
        before = {_outline(each) for each in self.old if each.name and each.days}
        for (_sort, uid), (new, old) in holders.items():
            # A UID that is made from the xref moves with it, to someone who was there before.
            if len(new) == len(old) == 1 and (
                new[0].name == old[0].name or _outline(new[0]) not in before
            ):
                self.lasting_uids.add(uid)
                self.pair(new[0], old[0])
        kept = sum(not each.uids.isdisjoint(self.lasting_uids) for each in self.old)
        if kept * 2 < min(sum(bool(each.uids) for each in side) for side in (self.new, self.old)):
            self.lasting_uids.clear()

    def by_content(self) -> None:
        """Pair by all that is said, then by name and dates, then by family, surest first."""
        for _again in range(2):  # What was paired late may tell namesakes apart.
            before = len(self.pairs)
            self._by_surroundings(_whole)
            self._by_surroundings(_outline)
            self._by_relatives(self.pairs)
            paired = len(self.pairs)
            self._by_name()
            self._by_dates()
            self._by_relatives(list(self.pairs)[paired:])
            if len(self.pairs) == before:
                return

    def twins(self) -> None:
        """Pair those that nothing in either file tells apart, if there are as many as before."""
        for likeness in (_stamped, _whole):
            colours = self._by_surroundings(likeness)
            for new, old in list(self.groups(colours.get)):
                if len(new) == len(old):
                    self._pair_twins(_lined_up(new, old), colours)

    def _pair_twins(self, group: Group, colours: dict[RecordSketch, int]) -> None:
        """One choice settles others, so those that it forces go before the next choice."""
        forced: list[Group] = []
        choices = [group]
        while forced or choices:
            new, old = (forced or choices).pop()
            while new and new[-1] in self.pairs:
                new.pop()
            while old and old[-1] in self.taken:
                old.pop()
            if new and old and self.may_be(ours := new.pop(), theirs := old.pop()):
                self.pair(ours, theirs)
                choices.append((new, old))
                for near in self._around(ours, theirs, colours.get):
                    if len(near[0]) == len(near[1]):
                        (choices if near[0][1:] else forced).append(near)

    def _by_surroundings(self, likeness: Likeness) -> dict[RecordSketch, int]:
        """Pair those that alone look alike, looking one link further each round.

        Returns a colour for each of the rest, the same for those that still look alike.
        """
        left = [each for each in self.new if each not in self.pairs]
        left += [each for each in self.old if each not in self.taken]
        colours = {each: hash((each.sort, likeness(each))) for each in left}
        for _round in range(_FURTHEST):
            kinds, before = len(set(colours.values())), len(self.pairs)
            for new, old in self.groups(colours.get):
                if len(new) == len(old) == 1 and self._has_grounds(new[0], old[0]):
                    self.pair(new[0], old[0])
            left = [each for each in left if each not in self.pairs and each not in self.taken]
            colours = {each: self._colour_of(each, colours) for each in left}
            if len(self.pairs) == before and len(set(colours.values())) == kinds:
                break
        return colours

    def _colour_of(self, sketch: RecordSketch, colours: dict[RecordSketch, int]) -> int:
        around = (
            hash((link, self.pairs.get(other) or (other in self.taken and other) or colours[other]))
            for link, other in sketch.neighbours()
            if other in colours or other in self.pairs or other in self.taken
        )
        return hash((colours[sketch], *sorted(around)))

    def _has_grounds(self, new: RecordSketch, old: RecordSketch) -> bool:
        grounds = new.days or self.share_company(new, old) or (new.sort != PERSON and new.name)
        return bool(grounds) and self.may_be(new, old)

    def _by_name(self) -> None:
        bearers = Counter((each.sort, each.name) for each in (*self.new, *self.old))

        def fits(new: RecordSketch, old: RecordSketch) -> bool:
            alone = bearers[new.sort, new.name] == 2
            supported = alone or new.mostly_agrees_with(old) or self.share_company(new, old)
            return bool(supported) and self.may_be(new, old)

        for group in self.groups(lambda each: each.name or each):
            self._pair_nearest(group, fits)

    def _by_dates(self) -> None:
        """Pair people whose name was corrected, and who have no relatives to show it."""

        def fits(new: RecordSketch, old: RecordSketch) -> bool:
            alike = len(new.days) > 1 or given_names_agree(new, old)
            named = (alike and new.is_named_like(old)) or is_renamed(new, old)
            return named and self.may_be(new, old)

        for group in self.groups(lambda each: frozenset(each.days) or each):
            self._pair_nearest(group, fits)

    def _by_relatives(self, paired: Iterable[RecordSketch]) -> None:
        """Spread from each pair to its families, their members, and what they cite."""
        waiting, tried = deque(paired), set()
        while waiting:
            new = waiting.popleft()
            for group in self._around(new, self.pairs[new]):
                # Thousands may cite the same few sources, which need comparing only once.
                if (members := frozenset(group[0] + group[1])) not in tried:
                    tried.add(members)
                    waiting += self._pair_nearest(group, self.may_be)

    def _around(
        self, new: RecordSketch, old: RecordSketch, by: Likeness | None = None
    ) -> Iterator[Group]:
        """The unpaired records that the two are linked to in the same way.

        Citing the same source says little, so such links count only among those alike `by` more.
        """
        linked: dict[Hashable, Group] = defaultdict(lambda: ([], []))
        for side, sketch in enumerate((new, old)):
            for (label, outward), other in sketch.neighbours():
                if by or label in (PARTNER, CHILD):
                    linked[label, outward][side].append(other)
                elif outward and other.sort != PERSON:
                    linked[None][side].append(other)
        for ours, theirs in linked.values():
            among = list(dict.fromkeys(ours)), list(dict.fromkeys(theirs))
            yield from self.groups(by or (lambda _each: None), among)

    def _pair_nearest(
        self, group: Group, fits: Callable[[RecordSketch, RecordSketch], bool]
    ) -> list[RecordSketch]:
        """Pair those that fit and are each other's one nearest, and return the new ones."""
        new, old = group
        if len(new) * len(old) > _MOST_COMPARISONS:
            return []
        scores: dict[RecordSketch, Counter[RecordSketch]] = defaultdict(Counter)
        for ours, theirs in ((a, b) for a in new for b in old if fits(a, b)):
            scores[ours][theirs] = scores[theirs][ours] = self.closeness(ours, theirs)

        def nearest(sketch: RecordSketch) -> RecordSketch | None:
            best = scores[sketch].most_common(2)
            return best[0][0] if best and (not best[1:] or best[0][1] > best[1][1]) else None

        for ours in new:
            if (found := nearest(ours)) and nearest(found) is ours:
                self.pair(ours, found)
        return [ours for ours in new if ours in self.pairs]


def _lined_up(new: list[RecordSketch], old: list[RecordSketch]) -> Group:
    """The two in an order that puts those with the same xref side by side."""
    both = {each.number for each in new} & {each.number for each in old}

    def place(sketch: RecordSketch) -> tuple[bool, str]:
        return sketch.number in both, sketch.number

    return sorted(new, key=place), sorted(old, key=place)


def _stamped(sketch: RecordSketch) -> Hashable:
    return frozenset(sketch.details), frozenset(sketch.stamps | sketch.uids)


def _whole(sketch: RecordSketch) -> Hashable:
    return frozenset(sketch.details)


def _outline(sketch: RecordSketch) -> Hashable:
    return sketch.name, sketch.sex, frozenset(sketch.days)

"""How two people are related, through the claims that one reader may see.

A relationship by descent is two lines that come down from a common ancestor and share nobody
else. One by marriage is such a relationship with a spouse at one end, or at both.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

from kb.lens.lens import Lens
from kb.lens.records import family_words as words
from kb.lens.records.family_links import FamilyLinks, Relative, Tie, Ties
from kb.lens.records.siblings import half_siblings

MAX_GENERATIONS = 30
MAX_ANCESTORS = 5_000
MAX_RELATIONSHIPS = 8
MAX_SPOUSES = 12
_LINES_TO_AN_ANCESTOR = 8
# Beside a relationship by descent, one by marriage is told only up to an aunt's or nephew's.
_NEAR = 3

# A person, their parent, and so on. A key below zero stands for parents whom nobody has named.
_Line = tuple[int, ...]


@dataclass(frozen=True)
class LineStep:
    """A person on a line, and what they are to the one before: "daughter", "husband"."""

    relative: Relative
    role: str
    tie: Tie


@dataclass(frozen=True)
class Relationship:
    """What the second person is to the first.

    `to_first` and `to_second` lead from the people at the `top` to each of the two. The top is
    empty for siblings whose parents are unknown. `kind` is `birth`, `adoption`, `marriage`,
    `partnership`, `step`, `foster` or `guardian`. `up` and `down` count generations.
    """

    name: str
    kind: Tie
    up: int
    down: int
    half: bool
    top: list[Relative]
    to_first: list[LineStep]
    to_second: list[LineStep]

    @property
    def by_descent(self) -> bool:
        return self.kind in (Tie.BIRTH, Tie.ADOPTION)


@dataclass(frozen=True)
class Kinship:
    """The closest relationships, closest first.

    `has_more` says that further ones were found, and `complete` that no limit cut the search.
    """

    relationships: list[Relationship]
    has_more: bool = False
    complete: bool = True


@dataclass
class _Fork:
    """Two lines up to the same ancestors, without those. An empty line is of the ancestor.

    `before` and `after` are the first and second person, where the line is their spouse's.
    """

    first: _Line
    second: _Line
    top: list[int] = field(default_factory=list)
    before: int | None = None
    after: int | None = None

    @property
    def span(self) -> tuple[int, int]:
        return len(self.first), len(self.second)

    @property
    def marriages(self) -> int:
        return (self.before is not None) + (self.after is not None)

    @property
    def people(self) -> list[int]:
        ends = [key for key in (self.before, self.after) if key is not None]
        return [*ends, *self.first, *self.second, *self.top]


def relationships(lens: Lens, first: int, second: int) -> Kinship:
    """Find what `second` is to `first`: by birth, adoption, marriage or care."""
    return Kinship([]) if first == second else _KinSearch(lens, first, second).run()


class _KinSearch:
    def __init__(self, lens: Lens, first: int, second: int) -> None:
        self._lens, self._links = lens, FamilyLinks(lens)
        self._first, self._second = first, second
        self._parents: Ties = defaultdict(dict)
        self._lines: dict[int, dict[int, list[_Line]]] = {}
        self._people: dict[int, Relative] = {}
        self._halves: set[tuple[int, int]] = set()
        self._complete = True
        self._spouses = self._links.spouses([first, second])
        self._carers = self._links.carers([first, second])

    def run(self) -> Kinship:
        first, second = self._first, self._second
        self._climb({first, second, *self._married_to(first), *self._married_to(second)})
        by_descent = self._forks(first, second)
        forks = [*by_descent, *self._by_marriage(by_descent)]
        forks.sort(key=lambda fork: (sum(fork.span) + fork.marriages, fork.marriages, fork.span))
        shown = forks[:MAX_RELATIONSHIPS]
        parents = [*self._parents[first], *self._parents[second]]
        named = {first, second, *parents, *(key for fork in shown for key in fork.people)}
        self._people = self._links.relatives([key for key in named if key > 0])
        pairs = [(f.first[-1], f.second[-1]) for f in shown if all(f.span) and len(f.top) == 1]
        self._halves = half_siblings(self._lens, pairs)
        found = [*self._by_care(), *map(self._told, shown)]
        if not any(fork.span == (1, 1) for fork in by_descent):
            found += self._step_siblings()
        found.sort(key=lambda each: len(each.to_first) + len(each.to_second))
        return Kinship(
            found[:MAX_RELATIONSHIPS],
            has_more=max(len(forks), len(found)) > MAX_RELATIONSHIPS,
            complete=self._complete and self._links.is_complete,
        )

    def _married_to(self, person: int) -> list[int]:
        return list(self._spouses[person])[:MAX_SPOUSES]

    def _climb(self, people: set[int]) -> None:
        """Fetch the parents of these people and of all their ancestors."""
        layer, seen = people, set(people)
        for _generation in range(MAX_GENERATIONS):
            self._parents |= (found := self._links.parents(layer))
            layer = {parent for ties in found.values() for parent in ties} - seen
            seen |= layer
            if not layer or len(seen) > MAX_ANCESTORS:
                break
        self._complete = not layer
        orphans = [key for key in seen if not self._parents[key]]
        for child, families in self._links.parentless_families(orphans).items():
            self._parents[child] |= {-family: Tie.BIRTH for family in families}
        unnamed = min((parent for key in seen for parent in self._parents[key]), default=0)
        for one, others in self._links.stated_siblings(seen).items():
            for other in others:
                if other in seen and not self._parents[one].keys() & self._parents[other].keys():
                    unnamed = min(unnamed, 0) - 1
                    self._parents[one][unnamed] = self._parents[other][unnamed] = Tie.BIRTH

    def _lines_from(self, person: int) -> dict[int, list[_Line]]:
        """The shortest few lines from a person up to each ancestor, and to themselves."""
        if person not in self._lines:
            found = self._lines[person] = {person: [(person,)]}
            layer: list[_Line] = [(person,)]
            for _generation in range(MAX_GENERATIONS):
                longer = []
                for line in layer:
                    for parent in self._parents[line[-1]]:
                        known = found.setdefault(parent, [])
                        if len(known) < _LINES_TO_AN_ANCESTOR and parent not in line:
                            known.append((*line, parent))
                            longer.append(known[-1])
                layer = longer
        return self._lines[person]

    def _forks(self, one: int, other: int) -> list[_Fork]:
        """The relationships by descent. A couple who head the same two lines make one."""
        ours, theirs = self._lines_from(one), self._lines_from(other)
        found: dict[object, _Fork] = {}
        for top in filter(theirs.__contains__, ours):
            for up, down in product(ours[top], theirs[top]):
                first, second = up[:-1], down[:-1]
                if set(first).isdisjoint(second):
                    ties = [self._parents[line[-1]][top] for line in (first, second) if line]
                    fork = found.setdefault((first, second, *ties), _Fork(first, second))
                    fork.top.append(top)
        return list(found.values())

    def _by_marriage(self, by_descent: list[_Fork]) -> list[_Fork]:
        first, second = self._first, self._second
        if second in self._spouses[first]:
            return [_Fork((), (), [first], after=second)]
        ours, theirs = self._married_to(first), self._married_to(second)
        found = [replace(f, before=first) for key in ours for f in self._forks(key, second)]
        found += [replace(f, after=second) for key in theirs for f in self._forks(first, key)]
        for one, other in product(ours, theirs):
            if one == other:
                found.append(_Fork((), (), [one], first, second))
            elif self._parents[one].keys() & self._parents[other].keys():
                siblings = (fork for fork in self._forks(one, other) if fork.span == (1, 1))
                found += [replace(fork, before=first, after=second) for fork in siblings]
        # One's own son is one's wife's son too, and a stated stepson is told as that.
        told = {fork.span for fork in by_descent}
        told |= {(1, 0)} if self._carers[first].get(second) == Tie.STEP else set()
        told |= {(0, 1)} if self._carers[second].get(first) == Tie.STEP else set()
        found = [f for f in found if f.span not in told and len(set(f.people)) == len(f.people)]
        nearest = 0 if by_descent else min((sum(fork.span) for fork in found), default=0)
        return [fork for fork in found if sum(fork.span) <= max(_NEAR, nearest)]

    def _told(self, fork: _Fork) -> Relationship:
        top = [self._people[key] for key in fork.top if key > 0]
        to_first = self._steps(fork.top[0], fork.first, fork.before)
        to_second = self._steps(fork.top[0], fork.second, fork.after)
        half = all(fork.span) and (fork.first[-1], fork.second[-1]) in self._halves
        half = half and len(fork.top) == 1
        up, down = fork.span
        # The two who are related by descent. Either may be the spouse of one who was asked about.
        near, far = (self._people[(*line, *fork.top)[0]] for line in (fork.first, fork.second))
        descent = [*to_first[:up], *to_second[:down]]
        adoptive = any(step.tie == Tie.ADOPTION for step in descent)
        name = words.by_descent(up, down, far.gender, half=half, adoptive=adoptive)
        kind = Tie.ADOPTION if adoptive else Tie.BIRTH
        if fork.marriages:
            ties = [step.tie for step in (*to_first[up:], *to_second[down:])]
            kind = Tie.PARTNERSHIP if Tie.PARTNERSHIP in ties else Tie.MARRIAGE
            gender = self._people[self._second].gender
            chain = [
                words.spouse(ties[0], near.gender) if fork.before is not None else "",
                name,
                words.spouse(ties[-1], gender) if fork.after is not None else "",
            ]
            name = words.chained(*filter(None, chain))
            if kind == Tie.MARRIAGE and self._is_step(fork):
                kind = Tie.STEP
                name = (words.carer if up else words.ward)(kind, gender)
            elif kind == Tie.MARRIAGE and not half:
                ends = (fork.before is not None, fork.after is not None)
                name = words.in_law(up, down, gender, *ends) or name
        return Relationship(name, kind, up, down, half, top, to_first, to_second)

    def _steps(self, top: int, line: _Line, spouse: int | None) -> list[LineStep]:
        """The steps down a line, and on to the spouse of its last person."""
        keys = [top, *reversed(line)]
        steps = [self._child(key, self._parents[key][parent]) for parent, key in pairwise(keys)]
        if spouse is not None:
            steps.append(self._spouse(spouse, self._spouses[spouse][keys[-1]]))
        return steps

    def _child(self, key: int, tie: Tie) -> LineStep:
        return LineStep(self._people[key], words.ward(tie, self._people[key].gender), tie)

    def _spouse(self, key: int, tie: Tie) -> LineStep:
        return LineStep(self._people[key], words.spouse(tie, self._people[key].gender), tie)

    def _is_step(self, fork: _Fork) -> bool:
        if fork.span == (1, 0) and fork.after is not None:
            return self._is_stepchild(self._first, self._second)
        is_spouses_child = fork.span == (0, 1) and fork.before is not None
        return is_spouses_child and self._is_stepchild(self._second, self._first)

    def _is_stepchild(self, child: int, adult: int) -> bool:
        """Whether a parent's spouse is surely not the other parent, and lived to see the child."""
        born, died = self._people[child].born_on, self._people[adult].died_on
        if born is not None and died is not None and died < born:
            return False
        return sum(key > 0 for key in self._parents[child]) > 1

    def _by_care(self) -> Iterator[Relationship]:
        first, second = self._people[self._first], self._people[self._second]
        if tie := self._carers[self._first].get(self._second):
            line = [self._child(self._first, tie)]
            yield Relationship(
                words.carer(tie, second.gender), tie, 1, 0, False, [second], line, []
            )
        if tie := self._carers[self._second].get(self._first):
            line = [self._child(self._second, tie)]
            yield Relationship(line[0].role, tie, 0, 1, False, [first], [], line)

    def _step_siblings(self) -> list[Relationship]:
        """The children of two people who married, or a child and a stepchild of one person."""
        first, second = self._first, self._second
        ours, theirs = (self._carers[key] | self._parents[key] for key in (first, second))
        gender = self._people[second].gender
        for key in filter(theirs.__contains__, ours):
            ties = ours[key], theirs[key]
            if tie := next((each for each in (Tie.STEP, Tie.FOSTER) if each in ties), None):
                top = list(self._links.relatives([key]).values())
                lines = [self._child(first, ours[key])], [self._child(second, theirs[key])]
                return [Relationship(words.sibling_by(tie, gender), tie, 1, 1, False, top, *lines)]
        ours, theirs = self._parents[first], self._parents[second]
        married = self._links.spouses([key for key in ours if key > 0])
        for one, other in product(ours, theirs):
            if married[one].get(other) == Tie.MARRIAGE:
                parent, spouse = self._people[one], self._spouse(other, Tie.MARRIAGE)
                to_first = [self._child(first, ours[one])]
                to_second = [spouse, self._child(second, theirs[other])]
                role = words.by_descent(1, 0, parent.gender)
                name, kind = words.chained(role, *(step.role for step in to_second)), Tie.MARRIAGE
                if self._is_stepchild(first, other) or self._is_stepchild(second, one):
                    name, kind = words.sibling_by(Tie.STEP, gender), Tie.STEP
                return [Relationship(name, kind, 1, 1, False, [parent], to_first, to_second)]
        return []

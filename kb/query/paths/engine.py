"""Running a path's automaton over the graph, a whole frontier at a time.

A state is a node, a place in the path, and the values of the properties that can rule a path
out. All paths into one state can go on in the same ways, so their other properties are
coalesced there and then. That is exact, and its cost follows the states and not the paths.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from kb.errors import OverLimit, blame
from kb.lens import Lens
from kb.lens.records.names import RESTRICTED
from kb.lens.records.references import find_node
from kb.query.deadline import time_limit
from kb.query.paths.meanings import check_for, predicates_for, property_of
from kb.query.paths.properties import PROPERTIES, Property
from kb.query.paths.steps import End, PathStep, StepReader
from kb.query.paths.syntax import START, Automaton, WrittenPredicate, parse

MAX_PATHS = 10
_Values = tuple[Any, ...]
_Way = tuple[frozenset[int] | None, bool]


@dataclass(frozen=True)
class PathLimits:
    """How much time, and how many arcs, states, answers and steps, one path query may take."""

    seconds: float = 10
    arcs: int = 100_000
    states: int = 100_000
    answers: int = 25_000
    length: int = 1_000


class Path(NamedTuple):
    """One way through the graph, with each property collapsed along its steps."""

    steps: tuple[PathStep, ...]
    properties: dict[str, Any]


class _Trail(NamedTuple):
    """A path's last step. Paths share their beginnings."""

    before: Any
    step: PathStep
    place: int
    length: int

    def steps(self) -> tuple[PathStep, ...]:
        steps, trail = [], self
        while trail:
            steps.append(trail.step)
            trail = trail.before
        return tuple(reversed(steps))

    def has_been(self, end: End, place: int) -> bool:
        trail = self
        while trail and (trail.place != place or trail.step.end != end):
            trail = trail.before
        return bool(trail)


@dataclass(slots=True, eq=False)
class _State:
    """All the paths that have reached one node at one place in the automaton.

    `best` has a path for each property that picks. `trails[:passed_on]` have been extended.
    """

    end: End
    place: int
    values: _Values
    best: dict[int, _Trail]
    trails: list[_Trail] = field(default_factory=list)
    passed_on: int = 0


@dataclass
class PathAnswer:
    """An end, with each property coalesced over every path that leads there."""

    end: End
    properties: dict[str, Any]
    _trails: list[_Trail]
    _most: int

    @property
    def paths(self) -> list[Path]:
        """Some of its paths: the cheapest, the best, then short ones."""
        distinct: dict[Any, tuple[PathStep, ...]] = {}
        for steps in (trail.steps() for trail in self._trails):
            taken = ((s.version, s.fact and s.fact["id"], s.backwards) for s in steps[1:])
            distinct.setdefault(tuple(taken), steps)
        return [Path(s[1:], collapsed(s)) for s in list(distinct.values())[: self._most]]


@dataclass
class Result:
    """The answers to a path query. `unknown` lists its names that match no visible predicate."""

    start: int
    answers: list[PathAnswer]
    unknown: list[str]


def find_paths(
    lens: Lens,
    *,
    start: str,
    path: str,
    end: str | None = None,
    history: bool = False,
    paths: int = 3,
    limits: PathLimits | None = None,
) -> Result:
    """Everything that `path` leads to from `start`, nearest first, with up to `paths` paths each.

    With `history`, steps are taken from every version that the reader may see.
    """
    limits, automaton = limits or PathLimits(), parse(path)
    tests = {test for atom in automaton.atoms for test in atom.tests}
    written = [atom.term for atom in automaton.atoms if atom.term]
    about = [test.term for test in tests if not property_of(test)]
    declared = [
        WrittenPredicate(kind.predicate, True) for kind in PROPERTIES.values() if kind.predicate
    ]
    with time_limit(limits.seconds) as on_time:
        with blame("from"):
            origin = find_node(lens, start).pk
        with blame("to"):
            goal = find_node(lens, end).pk if end else None
        meant = predicates_for(lens, [*written, *about, *declared], history=history)
        looked_for = {term.text: meant[term] for term in (*about, *declared)}
        reader = StepReader(lens, most=limits.arcs, about=looked_for, history=history)
        search = _Search(automaton, meant, reader, limits, history, min(paths, MAX_PATHS))
        search.run(origin, on_time)
        answers = search.answers(goal, on_time)
    return Result(origin, answers, sorted({t.text for t in (*written, *about) if not meant[t]}))


def collapsed(steps: Iterable[PathStep]) -> dict[str, Any]:
    """Combine the steps' properties into those of the whole path, such as its total price."""
    kinds = list(PROPERTIES.values())
    values: _Values = (None,) * len(kinds)
    for step in steps:
        values = _collapse(kinds, values, tuple(kind.of(step) for kind in kinds))
    return dict(zip(PROPERTIES, values, strict=True))


def _collapse(kinds: Sequence[Property], earlier: _Values, later: _Values) -> _Values:
    return tuple(
        other if one is None else one if other is None else kind.collapse(one, other)
        for kind, one, other in zip(kinds, earlier, later, strict=True)
    )


def _absorb(
    kinds: Sequence[Property], state: _State, values: _Values, best: dict[int, _Trail]
) -> bool:
    """Coalesce further paths into a state, and say whether that changed it."""
    merged = tuple(
        None if one is None or other is None else kind.coalesce(one, other)
        for kind, one, other in zip(kinds, state.values, values, strict=True)
    )
    if merged == state.values:
        return False
    state.best = {i: best[i] if merged[i] != state.values[i] else state.best[i] for i in best}
    state.values = merged
    return True


class _Search:
    def __init__(
        self,
        automaton: Automaton,
        meant: dict[WrittenPredicate, frozenset[int]],
        reader: StepReader,
        limits: PathLimits,
        history: bool,
        paths: int,
    ) -> None:
        self.automaton, self.reader, self.limits, self.paths = automaton, reader, limits, paths
        self.kinds = list(PROPERTIES.values())
        self.ruling = [i for i, kind in enumerate(self.kinds) if kind.can_rule_out(history=history)]
        atoms = automaton.atoms
        self.ways = [(meant[atom.term] if atom.term else None, atom.backwards) for atom in atoms]
        checks = {test: check_for(test) for atom in atoms for test in dict.fromkeys(atom.tests)}
        self.checks = [[checks[test] for test in atom.tests] for atom in atoms]
        self.steps: dict[_Way, dict[int, list[tuple[PathStep, _Values]]]] = defaultdict(dict)
        self.states: dict[Any, _State] = {}

    def run(self, origin: int, on_time: Callable[[], None]) -> None:
        # Even the path of no steps is only for those who may read the start.
        stay = PathStep(origin, origin, RESTRICTED, security=self.reader.security_of(origin))
        trail = _Trail(None, stay, START, 0)
        best = {i: trail for i, kind in enumerate(self.kinds) if kind.picks}
        frontier = [_State(origin, START, self._values(stay), best, [trail])]
        self.states[START] = frontier[0]
        for _level in range(self.limits.length + 1):
            self._read(frontier, on_time)
            # Fixed first, so that a round takes one step and shorter paths are found sooner.
            sources = [(s, s.values, s.best, s.trails[s.passed_on :]) for s in frontier]
            changed: dict[_State, None] = {}
            for state in frontier:
                state.passed_on = len(state.trails)
            for state, values, best, trails in sources:
                for place, step, own in self._moves(state):
                    on_time()
                    if reached := self._take(place, step, own, values, best, trails):
                        changed[reached] = None
            if not (frontier := list(changed)):
                return
        message = _("The query was stopped at paths of %(limit)d steps.")
        raise OverLimit(message % {"limit": self.limits.length})

    def answers(self, goal: int | None, on_time: Callable[[], None]) -> list[PathAnswer]:
        by_end: dict[End, _State] = {}
        for state in self.states.values():
            if state.place in self.automaton.accepting and goal in (None, state.end):
                on_time()
                if known := by_end.get(state.end):
                    _absorb(self.kinds, known, state.values, state.best)
                    known.trails += state.trails
                else:
                    by_end[state.end] = state
        if len(by_end) > self.limits.answers:
            message = _("The query has over %(limit)d answers. Narrow the path.")
            raise OverLimit(message % {"limit": self.limits.answers})
        return [
            PathAnswer(
                end,
                dict(zip(PROPERTIES, state.values, strict=True)),
                [*state.best.values(), *sorted(state.trails, key=lambda trail: trail.length)],
                self.paths,
            )
            for end, state in by_end.items()
        ]

    def _values(self, step: PathStep) -> _Values:
        return tuple(kind.of(step) for kind in self.kinds)

    def _read(self, frontier: list[_State], on_time: Callable[[], None]) -> None:
        wanted = defaultdict(set)
        for state in frontier:
            for place in self.automaton.follows[state.place]:
                if isinstance(state.end, int) and state.end not in self.steps[self.ways[place]]:
                    wanted[self.ways[place]].add(state.end)
        for (predicates, backwards), nodes in wanted.items():
            on_time()
            known = self.steps[predicates, backwards]
            known |= {node: [] for node in nodes}
            if predicates != frozenset():
                for step in self.reader.leaving(nodes, predicates, backwards=backwards):
                    known[step.start].append((step, self._values(step)))

    def _moves(self, state: _State) -> Iterator[tuple[int, PathStep, _Values]]:
        if isinstance(state.end, int):
            for place in sorted(self.automaton.follows[state.place]):
                for step, values in self.steps[self.ways[place]][state.end]:
                    yield place, step, values

    def _take(
        self,
        place: int,
        step: PathStep,
        own: _Values,
        before: _Values,
        best: dict[int, _Trail],
        trails: list[_Trail],
    ) -> _State | None:
        """Take one step. Return the state that it reaches, if that has anything new to pass on."""
        if not all(check(step) for check in self.checks[place]):
            return None
        values = _collapse(self.kinds, before, own)
        if not all(values[i] is None or self.kinds[i].possible(values[i]) for i in self.ruling):
            return None
        best = {i: _Trail(trail, step, place, trail.length + 1) for i, trail in best.items()}
        key = (step.end, place, *(values[i] for i in self.ruling))
        if state := self.states.get(key):
            changed = _absorb(self.kinds, state, values, best)
        elif len(self.states) < self.limits.states:
            state = self.states[key] = _State(step.end, place, values, best)
            changed = True
        else:
            message = _("The query was stopped after %(limit)d partial results. Narrow the path.")
            raise OverLimit(message % {"limit": self.limits.states})
        for trail in trails:
            if len(state.trails) < self.paths and not trail.has_been(step.end, place):
                state.trails.append(_Trail(trail, step, place, trail.length + 1))
                changed = True
        return state if changed else None

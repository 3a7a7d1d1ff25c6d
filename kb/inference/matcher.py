"""Finding every way in which some statements, with others, satisfy a rule's antecedents.

A match is one flat tuple: the rule's constants, then one row for each antecedent in the order in
which they were joined. It is extended a whole batch at a time, with one lookup for each step.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, Protocol

from kb.values.comparisons import compare, regex
from kb.values.rules import Atom, Check, Rule, Slot, is_variable

# A node is its key. A value is the tuple of a literal's fields.
Term = Any
# Subject, predicate and target, then an arc's key and handle, or zeros for the statement as such.
# The handle of an arc that has none yet is minus the arc's key.
Row = tuple[int, int, Term, int, int]
Match = tuple[Any, ...]
SUBJECT, PREDICATE, TARGET, ARC, HANDLE = range(5)
_WIDTH = 5


class Source(Protocol):
    def rows(
        self, predicate: int | None, field: int | None, keys: Collection[int], *, particular: bool
    ) -> Sequence[Row]:
        """The statements with this predicate (None for any) that have one of `keys` in `field`.

        `particular` asks for each stated arc, and otherwise each statement comes once.
        """


class TooMany(Exception):
    """A step found more than the caller allowed. `predicates` are those of its lookups."""

    def __init__(self, position: int, predicates: Iterable[int | None]) -> None:
        self.position, self.predicates = position, set(predicates)


@dataclass(frozen=True)
class _Step:
    atom: Atom
    particular: bool
    joined: dict[int, int]  # a field of the row, and where in the match its value already is
    repeated: tuple[tuple[int, int], ...]
    checks: tuple[Callable[[Match], bool], ...]


class MatchPlan:
    """How to match a rule when the statements in hand are tried as its antecedent `first`."""

    def __init__(self, rule: Rule, keys: Mapping[str, int], first: Atom) -> None:
        self.rule = rule
        self.start = tuple(keys[reference] for reference in sorted(rule.references))
        self.place: dict[Slot, int] = {ref: at for at, ref in enumerate(sorted(rule.references))}
        self._rows: dict[int, int] = {}
        self._steps: list[_Step] = []
        waiting, checks = list(rule.antecedents), list(rule.tests)
        while waiting:
            atom = max(waiting, key=self._ease) if self._steps else first
            waiting.remove(atom)
            self._steps.append(self._step(atom, checks))
        self.first = self._steps[0]
        self.premises = [slice(at, at + HANDLE) for _position, at in sorted(self._rows.items())]

    def _slots(self, atom: Atom) -> dict[int, Slot]:
        itself = (atom.position, "self")
        return {
            SUBJECT: atom.subject,
            PREDICATE: atom.predicate,
            TARGET: atom.target,
            HANDLE: itself,
        }

    def _ease(self, atom: Atom) -> int:
        weights = {HANDLE: 8, SUBJECT: 4, TARGET: 2 if atom.kind == "link" else 0, PREDICATE: 1}
        known = [(f, slot) for f, slot in self._slots(atom).items() if slot in self.place]
        return sum(weights[field] * (4 if is_variable(slot) else 1) for field, slot in known)

    def _step(self, atom: Atom, checks: list[Check]) -> _Step:
        at = self._rows[atom.position] = len(self.start) + _WIDTH * len(self._steps)
        joined, repeated = {}, []
        for field, slot in self._slots(atom).items():
            if (known := self.place.setdefault(slot, at + field)) < at:
                joined[field] = known
            elif known != at + field:
                repeated.append((known - at, field))
        due = [c for c in checks if all(s in self.place for s in c[1:] if is_variable(s))]
        checks[:] = [check for check in checks if check not in due]
        particular = atom.position in self.rule.particular
        return _Step(atom, particular, joined, tuple(repeated), tuple(map(self._test, due)))

    def _test(self, check: Check) -> Callable[[Match], bool]:
        op, left, right = check.op, self.place[check.left], check.right
        if op == "matches":
            search = regex(right).search
            return lambda match: search(match[left][1]) is not None
        if right not in self.place:
            return lambda match: compare(op, match[left], right)  # type: ignore[arg-type]
        other = self.place[right]
        if op == "differs":
            return lambda match: match[left] != match[other]
        return lambda match: compare(op, match[left], match[other])

    def openings(self, rows: Mapping[int, Sequence[Row]], source: Source) -> list[Row]:
        """Return the rows among `rows` with which a match could begin."""
        return [match[len(self.start) :] for match in self._begun(rows, source)]

    def _begun(self, rows: Mapping[int, Sequence[Row]], source: Source) -> list[Match]:
        tried = [row for predicate in self._promising(rows, source) for row in rows[predicate]]
        return _join([self.start], tried, self.first, most=len(tried))

    def matches(
        self, rows: Mapping[int, Sequence[Row]], source: Source, *, most: int
    ) -> list[Match]:
        """Return every match that begins with one of `rows`, which are grouped by predicate.

        Raises `TooMany` if a step finds more than `most`.
        """
        matches = self._begun(rows, source)
        for step in self._steps[1:]:
            if not matches:
                break
            field, lookups = _lookups(matches, step)
            found: list[Row] = []
            try:
                for predicate, keys in lookups.items():
                    found += source.rows(predicate, field, keys, particular=step.particular)
                matches = _join(matches, found, step, most=most)
            except OverflowError:
                raise TooMany(step.atom.position, lookups) from None
        return matches

    def _promising(self, predicates: Collection[int], source: Source) -> Collection[int]:
        """Return the predicates whose statements could begin a match.

        Most predicates have no domain, no inverse and so on. Ask that once, not for each arc.
        """
        if PREDICATE in self.first.joined:
            wanted = self.start[self.first.joined[PREDICATE]]
            return [wanted] if wanted in predicates else []
        for step in self._steps[1:]:
            atom = step.atom
            for field, slot in ((SUBJECT, atom.subject), (TARGET, atom.target)):
                if predicates and slot == self.first.atom.predicate and type(atom.predicate) is str:
                    about = self.start[self.place[atom.predicate]]
                    try:
                        rows = source.rows(about, field, predicates, particular=False)
                    except OverflowError:
                        continue
                    if field == SUBJECT and type(atom.target) is str:
                        rows = [r for r in rows if r[TARGET] == self.start[self.place[atom.target]]]
                    predicates = sorted({row[field] for row in rows})
        return predicates


def _lookups(matches: list[Match], step: _Step) -> tuple[int | None, dict[int | None, set[int]]]:
    """The indexed field to look statements up by, and its keys for each predicate."""
    indexed = (HANDLE, SUBJECT, TARGET) if step.atom.kind == "link" else (HANDLE, SUBJECT)
    bound = [field for field in indexed if field in step.joined]
    ends = {SUBJECT: step.atom.subject, TARGET: step.atom.target}
    # A constant, such as a type, tends to have far more arcs than what a variable stands for.
    field = min(bound, key=lambda field: type(ends.get(field)) is str, default=None)
    predicate_at = step.joined.get(PREDICATE)
    key_at = step.joined[field] if field is not None else None
    lookups: dict[int | None, set[int]] = defaultdict(set)
    for match in matches:
        keys = lookups[None if predicate_at is None else match[predicate_at]]
        if key_at is not None and type(match[key_at]) is int:
            keys.add(match[key_at])
    return field, {p: keys for p, keys in lookups.items() if type(p) is not tuple}


def _join(matches: list[Match], rows: Iterable[Row], step: _Step, *, most: int) -> list[Match]:
    if step.atom.kind != "arc":
        wanted = int if step.atom.kind == "link" else tuple
        rows = [row for row in rows if type(row[TARGET]) is wanted]
    for one, other in step.repeated:
        rows = [row for row in rows if row[one] == row[other]]
    of_row = itemgetter(*step.joined) if step.joined else _nothing
    of_match = itemgetter(*step.joined.values()) if step.joined else _nothing
    index = defaultdict(list)
    for row in rows:
        index[of_row(row)].append(row)
    extended: list[Match] = []
    for match in matches:
        if fitting := index.get(of_match(match)):
            extended += [match + row for row in fitting]
            if len(extended) > most:
                raise OverflowError
    for check in step.checks:
        extended = list(filter(check, extended))
    return extended


def _nothing(_row: object) -> None:
    return None


def by_predicate(rows: Iterable[Row]) -> dict[int, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row[PREDICATE]].append(row)
    return grouped

"""`Program`: a rule that is ready to run, and that turns matches into conclusions."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import repeat
from operator import itemgetter
from typing import Any

from django.utils.functional import cached_property

from kb.inference.matcher import Match, MatchPlan, Term
from kb.values import Literal
from kb.values.comparisons import fill, regex
from kb.values.rules import Rule, Slot, Template

# Subject, predicate, target, and the key of a particular arc or 0.
Statement = tuple[int, int, Term, int]


@dataclass(frozen=True)
class NewThing:
    """Stands for the node that one application of a rule makes, until it has a key."""

    rule: int
    position: int
    premises: tuple[Statement, ...]


@dataclass(frozen=True)
class Program:
    """A rule with the keys of the nodes that it names."""

    key: int
    rule: Rule
    keys: Mapping[str, int]

    @cached_property
    def plans(self) -> dict[int, MatchPlan]:
        return {
            atom.position: MatchPlan(self.rule, self.keys, atom) for atom in self.rule.antecedents
        }

    def conclusions(
        self, plan: MatchPlan, matches: list[Match]
    ) -> Iterator[tuple[Statement, tuple[Statement, ...]]]:
        """Each conclusion with its premises. One that only repeats a premise is left out."""
        parts = (map(itemgetter(part), matches) for part in plan.premises)
        premises = list(zip(*parts, strict=True))
        for atom in self.rule.consequents:
            ends = (map(self._reader(plan, slot), matches) for slot in atom[2:])
            for said, used in zip(zip(*ends, repeat(0)), premises, strict=True):
                if said[2] is not None and said not in used:
                    yield said, used

    def _reader(self, plan: MatchPlan, slot: Slot) -> Callable[[Match], Any]:
        if isinstance(slot, Literal):
            value = tuple(slot)
            return lambda match: value
        if isinstance(slot, Template):
            return lambda match: self._made_value(plan, slot, match)
        if slot in plan.place:
            return itemgetter(plan.place[slot])
        position = int(slot[0])
        return lambda match: NewThing(self.key, position, tuple(match[p] for p in plan.premises))

    def _made_value(
        self, plan: MatchPlan, template: Template, match: Match
    ) -> tuple[Any, ...] | None:
        def group(position: int, number: int) -> str:
            slot, expression = self.rule.captures[position]
            return regex(expression).search(match[plan.place[slot]][1])[number] or ""

        value = fill(dict(template.parts), group)
        return tuple(value) if value else None

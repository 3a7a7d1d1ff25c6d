"""A rule's track record: how often other claims that one reader sees agree with it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Q

from kb.inference.conclusions import NewThing, Statement
from kb.inference.programs import programs_for
from kb.inference.trials import (
    MOST_MATCHES,
    SAYS,
    Trial,
    Visible,
    all_conclusions,
    around,
    outline,
    outlines,
    trial_of,
)
from kb.lens import Lens
from kb.lens.proofs.rules import Mode, RuleNode
from kb.models import Fact, NodeKind
from kb.terms import Term
from kb.values import Kind, Literal
from kb.values.comparisons import compare


@dataclass(frozen=True)
class TrackRecord:
    """Counts of a rule's conclusions. If not `complete`, they cover only a part of the site."""

    could_apply: int
    applied: int
    agree: int
    disagree: int
    complete: bool

    @property
    def likely_wrong(self) -> int | None:
        """Estimate how many applied conclusions are wrong, from those that could be checked."""
        checked = self.agree + self.disagree
        return round(self.applied * self.disagree / checked) if checked else None


def track_record(lens: Lens, rule: RuleNode) -> TrackRecord:
    return record_and_examples(lens, rule, examples=0)[0]


def record_and_examples(lens: Lens, rule: RuleNode, *, examples: int) -> tuple[TrackRecord, Trial]:
    source, program = Visible(lens), programs_for({rule.key: rule.content})[rule.key]
    found, complete = all_conclusions(source, program)
    trial = trial_of(source, program, found, complete, limit=examples)
    return _counted(lens, rule, list(found), complete), trial


def _counted(lens: Lens, rule: RuleNode, found: list[Statement], complete: bool) -> TrackRecord:
    """Count the conclusions that were applied, and that independent claims agree with or not.

    A stated claim is independent unless its source is an inference by this rule.
    """
    stated = lens.arcs().filter(around(found))
    by_rule = Q(source__kind=NodeKind.INFERENCE, source__content__rule=str(rule.id))
    own = stated.filter(by_rule, lens.can_read("source"))
    made = list(own.values_list(*SAYS)[:MOST_MATCHES])
    if rule.mode == Mode.AUTOMATIC:
        derived = Q(derivations__rule=rule.key, derivations__closed=None)
        made += Fact.objects.filter(around(found), derived).values_list(*SAYS).distinct()
    applied = outlines((*row[:2], row[2] or row[3:]) for row in made)
    rows = list(stated.exclude(pk__in=own.values("pk")).values_list(*SAYS)[: MOST_MATCHES + 1])
    agree, disagree = _verdicts(found, rows)
    count = sum(outline(said) in applied for said in found)
    return TrackRecord(len(found), count, agree, disagree, complete and len(rows) <= MOST_MATCHES)


def _verdicts(concluded: list[Statement], independent: list[Any]) -> tuple[int, int]:
    """Return how many conclusions agree, and how many disagree, with independent claims.

    Claims on a subject and predicate disagree if they fit none of the conclusions there. So a third
    ancestor does not contradict the other two. Nor does one type contradict another.
    """
    claimed, targets = defaultdict(set), defaultdict(list)
    for row in independent:
        claimed[row[:2]].add(row[2] or row[3:])
    for subject, predicate, target, _arc in concluded:
        if (subject, predicate) in claimed and not isinstance(target, NewThing):
            targets[subject, predicate].append(target)
    agree = disagree = 0
    for about, ours in targets.items():
        theirs = claimed[about]
        values = [other for other in theirs if type(other) is tuple]
        fitting = sum(
            target in theirs or (type(target) is tuple and any(_fit(target, v) for v in values))
            for target in ours
        )
        agree += fitting
        if not fitting and about[1] != Term.TYPE:
            disagree += len(ours)
    return agree, disagree


def _fit(one: tuple[Any, ...], other: tuple[Any, ...]) -> bool:
    if Literal(*one).kind == Literal(*other).kind == Kind.DATE:
        return not compare("<", one, other) and not compare(">", one, other)
    return compare("=", one, other)

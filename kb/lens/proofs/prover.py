"""Whether a reader can read a whole proof of an inferred fact, down to stated arcs.

The check walks stored derivations and asks the lens about each stated arc, rule and end. So it
is right for any reader, moment and slice, however far behind the workers are.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Case, OuterRef, Q, QuerySet, Subquery, When
from django.utils.functional import cached_property

from accounts.identity import passed
from kb.lens.beliefs.sets import step_text
from kb.lens.lens import Lens
from kb.lens.moment import active_at_sql
from kb.lens.proofs.rules import Mode, every_rule
from kb.models import Changeset, ChangesetKind, Cursor, Fact, Version
from kb.storage.lookups import among_sql, in_subquery_sql
from kb.storage.sql import fetch

CURSOR = "inference"
# Some facts have thousands of derivations, and one of the oldest nearly always serves.
_FIRST_TRIED = 4


class ProofStep(NamedTuple):
    """One derivation: a rule, and the keys of the facts that are its premises and conclusion."""

    key: int
    conclusion: int
    rule: int
    premises: tuple[int, ...]
    opened: int


def unprocessed() -> QuerySet[Changeset]:
    """The changesets that the workers have yet to finish with."""
    position = Cursor.objects.filter(name=CURSOR).values_list("position", flat=True).first() or 0
    return Changeset.objects.filter(number__gt=position).exclude(kind=ChangesetKind.INFERENCE)


def saying_the_same(versions: QuerySet[Version]) -> tuple[QuerySet[Version], QuerySet[Version]]:
    """Two subqueries for the `versions` that state the outer query's fact.

    The first is for a fact that links two nodes, and the second for a fact with a value.
    """
    alike = versions.filter(subject=OuterRef("subject"), predicate=OuterRef("predicate"))
    value = {field: OuterRef(field) for field in ("kind", "text", "lang", "datatype")}
    return alike.filter(object=OuterRef("object")), alike.filter(**value)


def stating_version(lens: Lens) -> Case:
    """An expression on facts: the key of a version in which the reader sees the fact stated."""
    arcs = lens.arcs()
    link, value = saying_the_same(arcs)
    particular = arcs.filter(arc=OuterRef("arc"), subject=OuterRef("subject")).filter(
        Q(object=OuterRef("object")) | Q(object=None, text=OuterRef("text"), lang=OuterRef("lang"))
    )
    return Case(
        When(arc__isnull=False, then=Subquery(particular.values("pk")[:1])),
        When(object=None, then=Subquery(value.values("pk")[:1])),
        default=Subquery(link.values("pk")[:1]),
    )


def ends_readable(lens: Lens) -> Q:
    """A filter for facts whose subject, predicate and object the reader can read."""
    ends = Q(lens.can_read("subject"), lens.can_read("predicate"))
    return ends & (Q(object=None) | Q(lens.can_read("object")))


@dataclass
class _Known:
    readable: bool
    stated: int | None
    steps: list[ProofStep] | None = None
    complete: bool = False


class Prover:
    """Finds proofs of inferred facts that use only what one reader can read.

    It caches what it reads, so use it for one request only. Make it before reading any fact, since
    it first notes whether the workers have caught up.
    """

    def __init__(self, lens: Lens) -> None:
        self.lens = lens.but(lang=None)
        self._facts: dict[int, _Known] = {}
        # Asked first: if the workers had caught up by now, what they stored is not stale.
        self._fresh = self.lens == lens.unsliced().but(as_of=None) and not unprocessed().exists()

    @cached_property
    def _rules(self) -> dict[int, bool]:
        automatic = (r for r in every_rule(self.lens).values() if r.mode == Mode.AUTOMATIC)
        return {rule.key: rule.readable for rule in automatic}

    def sure_audiences(self, audiences: Iterable[int]) -> set[int]:
        """Those of the facts' `audiences` that let the reader see a fact without a proof check."""
        wanted = set(audiences)
        if not wanted or not self._fresh or not all(self._rules.values()):
            return set()
        return wanted if self.lens.reader.is_sysadmin else passed(self.lens.reader, wanted)

    def stated(self, fact: int) -> int | None:
        """The key of a version in which the reader sees this fact stated, or None.

        The fact must have been reached by an earlier `prove`.
        """
        return self._facts[fact].stated

    def steps(self, fact: int) -> list[ProofStep]:
        """The fact's derivations that have been loaded so far and that the reader may use."""
        return self._facts[fact].steps or []

    def prove(self, facts: Collection[int], *, exhaustively: bool = False) -> dict[int, ProofStep]:
        """Map each provable fact, and the inferred facts beneath it, to its proof's last step.

        Being stated is no proof of itself: a stated fact is in the result only if it also follows
        from other statements. `exhaustively` loads every derivation, even beneath stated facts.
        """
        proved: dict[int, ProofStep] = {}
        for every in (True,) if exhaustively else (False, True):
            if unproved := [fact for fact in facts if fact not in proved]:
                self._explore(unproved, every=every, through_stated=exhaustively)
                proved = self._follow(facts) | proved
        return proved

    def proof_of(self, fact: int) -> dict[int, ProofStep]:
        """As `prove` for one fact, with steps that never lead back to it."""
        return self._least_model([fact], without=fact) if fact in self.prove([fact]) else {}

    def holding(self, fact: int) -> set[int]:
        """The stated or proved facts at or beneath this one. Call an exhaustive `prove` first."""
        beneath = self._beneath([fact], through_stated=True)
        return {f for f in beneath if self._facts[f].stated} | set(self._least_model(beneath))

    def _follow(self, facts: Collection[int]) -> dict[int, ProofStep]:
        proved = self._least_model(facts)
        for fact in facts:
            if self._facts[fact].stated and (step := proved.pop(fact, None)):
                if not all(self._facts[premise].stated for premise in step.premises):
                    step = self._least_model([fact], without=fact).get(fact)
                if step:
                    proved[fact] = step
        return proved

    def _beneath(self, facts: Iterable[int], *, through_stated: bool = False) -> set[int]:
        found = set(facts)
        frontier = list(found)
        while frontier:
            for step in self.steps(frontier.pop()):
                for premise in set(step.premises) - found:
                    found.add(premise)
                    if through_stated or not self._facts[premise].stated:
                        frontier.append(premise)
        return found

    def _least_model(
        self, facts: Iterable[int], without: int | None = None
    ) -> dict[int, ProofStep]:
        """Prove what the loaded derivations allow, treating `without` as not stated.

        It works breadth first from the stated facts, so proofs are shallow and cycles prove
        nothing.
        """
        roots = set(facts)
        beneath = self._beneath(roots)
        holds = {fact for fact in beneath if self._facts[fact].stated and fact != without}
        ready, waiting_for, lacks = deque[ProofStep](), defaultdict(list), {}
        for fact in sorted(beneath - (holds - roots)):
            for step in self.steps(fact):
                lacks[step.key] = len(missing := set(step.premises) - holds)
                for premise in missing:
                    waiting_for[premise].append(step)
                if not missing:
                    ready.append(step)
        proved: dict[int, ProofStep] = {}
        while ready:
            step = ready.popleft()
            if proved.setdefault(step.conclusion, step) is step:
                for waiting in waiting_for.pop(step.conclusion, ()):
                    lacks[waiting.key] -= 1
                    if not lacks[waiting.key]:
                        ready.append(waiting)
        return proved

    def _explore(self, roots: Collection[int], *, every: bool, through_stated: bool) -> None:
        """Read the derivations beneath the roots, a whole level at a time."""
        self._learn(roots)
        seen, level = set(roots), set(roots)
        while level:
            known = {fact: self._facts[fact] for fact in level if self._facts[fact].readable}
            unread = [f for f, k in known.items() if k.steps is None or (every and not k.complete)]
            self._read_steps(unread, None if every else _FIRST_TRIED)
            premises = {p for fact in known for step in self.steps(fact) for p in step.premises}
            self._learn(premises)
            level = {p for p in premises - seen if through_stated or not self._facts[p].stated}
            seen |= premises

    @cached_property
    def _facts_sql(self) -> tuple[str, tuple[Any, ...]]:
        """SQL for the readable facts and their stating versions, compiled once for all levels."""
        facts = Fact.objects.filter(ends_readable(self.lens)).annotate(
            by=stating_version(self.lens)
        )
        return facts.values_list("pk", "by").query.sql_with_params()

    def _learn(self, facts: Iterable[int]) -> None:
        if unknown := set(facts) - self._facts.keys():
            self._facts |= {fact: _Known(readable=False, stated=None) for fact in unknown}
            sql, params = self._facts_sql
            among, keys = among_sql("kb_fact.id", unknown)
            rows = fetch(f"{sql} AND {among}", [*params, *keys])
            self._facts |= {key: _Known(True, version) for key, version in rows}

    def _may_use(self, step: ProofStep) -> bool:
        if self.lens.verdict and (doubted := self.lens.verdict.steps):
            ways = ("", step_text(step.rule, step.premises))
            if any((step.conclusion, way) in doubted for way in ways):
                return False
        return self._rules.get(step.rule, False)

    def _read_steps(self, facts: list[int], each: int | None) -> None:
        if not facts:
            return
        moment = self.lens.as_of
        then = "od.closed_id IS NULL" if moment is None else active_at_sql("od", moment)
        own = f"SELECT od.id FROM kb_derivation od WHERE od.conclusion_id = f.id AND {then}"
        listed = in_subquery_sql("d.id", f"{own} ORDER BY id LIMIT {each + 1}" if each else own)
        among, params = among_sql("f.id", facts)
        found = defaultdict(list)
        rows = fetch(
            "SELECT d.id, f.id, d.rule_id, d.premises, d.opened_id"
            f" FROM kb_fact f CROSS JOIN kb_derivation d WHERE {among} AND {listed}",
            params,
        )
        for key, fact, rule, premises, opened in sorted(rows):
            found[fact].append(
                ProofStep(key, fact, rule, tuple(map(int, premises.split(","))), opened)
            )
        for fact in facts:
            self._facts[fact].steps = [step for step in found[fact] if self._may_use(step)]
            self._facts[fact].complete = each is None or len(found[fact]) <= each

"""The consumer that keeps inferred facts equal to what follows from the active arcs.

Work comes from three places, taken in this order: facts that were just inferred, sweeps, and the
log. All of it is judged against the present, and a derivation that exists is not stored again, so
it does no harm to do a piece twice or late.
"""

import logging
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from django.conf import settings
from django.utils import timezone

from kb.errors import Invalid
from kb.inference import reading, retracting
from kb.inference.concluding import Program
from kb.inference.matching import TooMany, by_predicate
from kb.inference.output import Application, Output
from kb.inference.programs import missing_terms, programs_for
from kb.inference.reading import Graph, Record
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.proofs import CURSOR
from kb.lens.rules import Mode, RuleNode, every_rule
from kb.models import Cursor, RuleRun, RuleTerm, Sweep
from kb.moderation.rules import check_ends
from kb.storage.sql import fetch

_logger = logging.getLogger(__name__)
BATCH = 4_000
# The most matches that a batch may have at any step, before it is divided.
WIDEST = 150_000
SLICE_SECONDS = 1.0


@dataclass
class Mark:
    """The last version read from the log, and the last derivation whose conclusion was tried.

    `batch` is kept too, or a batch that takes a whole slice to prove too wide would never shrink.
    """

    changeset: int = 0
    version: int = 0
    derivation: int = 0
    batch: int = BATCH


def consume(after: int, through: int) -> int:
    """Work for about a second. The cursor moves only when nothing is left over."""
    mark = Mark(**Cursor.objects.values_list("mark", flat=True).get(name=CURSOR))
    engine, end = Engine(mark), time.monotonic() + SLICE_SECONDS
    while (busy := engine.step()) and time.monotonic() < end:
        pass
    Cursor.objects.filter(name=CURSOR).update(mark=asdict(mark))
    return after if busy else head()


def budget_of(program: Program) -> int:
    return min(settings.CLAIMBOOK_RULE_BUDGET, program.rule.budget or 2**62)


class Engine:
    """Lives for one hold of the write lock."""

    def __init__(self, mark: Mark) -> None:
        self._mark, self._output = mark, Output()
        mark.batch = min(mark.batch, BATCH)
        self._log_end = head()
        self._runs = RuleRun.objects.in_bulk()
        self.programs = self._follow_rules()

    def step(self) -> bool:
        """Do one batch, and say whether there was one."""
        return self._try_new_facts() or self._sweep() or self._read_log()

    def _follow_rules(self) -> dict[int, Program]:
        rules = [r for r in every_rule(Lens.operator()).values() if r.mode == Mode.AUTOMATIC]
        wanted = {rule.key: rule.content for rule in rules}
        for key in self._runs.keys() - wanted.keys():
            retracting.retire(key, self._output)
            self._runs.pop(key).delete()
        programs = programs_for(wanted)
        if terms := missing_terms(programs.values()):
            self._output.publish(terms)
            programs = programs_for(wanted)
        for rule in sorted(rules, key=lambda rule: rule.setting or 0):
            if rule.key not in self._runs:
                self._take_up(rule, programs[rule.key], rules)
        return {key: program for key, program in programs.items() if not self._runs[key].paused}

    def _take_up(self, rule: RuleNode, program: Program, automatic: list[RuleNode]) -> None:
        """Its mode is a claim like any other, which need not have come through the editor."""
        running = [r for r in automatic if r.key in self._runs and not self._runs[r.key].paused]
        paused = None
        try:
            if "set" not in rule.content:
                check_ends(program.rule, running)
        except Invalid:
            _logger.warning("Rule %s closes a circle that makes things, and is paused.", rule.key)
            paused = timezone.now()
        self._runs[rule.key] = RuleRun.objects.create(rule_id=rule.key, paused=paused)
        named = (RuleTerm(rule_id=rule.key, term_id=key) for key in program.keys.values())
        RuleTerm.objects.bulk_create(named, ignore_conflicts=True)
        if self._mark.changeset and not paused:  # At 0, the whole log is still to be read.
            self._begin_sweep(program)

    def _begin_sweep(self, program: Program) -> None:
        atom = min(program.rule.antecedents, key=lambda atom: not isinstance(atom.predicate, str))
        predicate = program.keys[atom.predicate] if isinstance(atom.predicate, str) else None
        Sweep.objects.create(
            run_id=program.key, position=atom.position, predicate=predicate, may_defer=True
        )

    def _try_new_facts(self) -> bool:
        rows = fetch(
            "SELECT id, conclusion_id, first FROM kb_derivation WHERE id > %s ORDER BY id LIMIT %s",
            [self._mark.derivation, self._mark.batch * 2],
        )
        if not rows:
            return False
        facts = reading.facts_with_keys(fact for _key, fact, first in rows if first)
        if self.apply([], [record for record in facts if record[-1]]):
            self._mark.derivation = rows[-1][0]
        return True

    def _sweep(self) -> bool:
        if (sweep := Sweep.objects.order_by("pk").first()) is None:
            return False
        stated = reading.stated_after(sweep.predicate, sweep.after_version, self._mark.batch)
        inferred = (
            []
            if stated
            else reading.inferred_after(sweep.predicate, sweep.after_fact, self._mark.batch)
        )
        if not stated and not inferred:
            sweep.delete()
        elif self.apply(stated, inferred, sweep):
            reached = (
                {"after_version": stated[-1][0]} if stated else {"after_fact": inferred[-1][0]}
            )
            Sweep.objects.filter(pk=sweep.pk).update(**reached)
        return True

    def _read_log(self) -> bool:
        mark = self._mark
        if mark.changeset > self._log_end:
            return False
        log = "SELECT opened_id, id, replaces_id FROM kb_version WHERE"
        order = f"ORDER BY opened_id, id LIMIT {self._mark.batch}"
        rows = fetch(f"{log} opened_id = %s AND id > %s {order}", [mark.changeset, mark.version])
        rows = rows or fetch(f"{log} opened_id > %s {order}", [mark.changeset])
        reached = rows[-1][:2] if rows else (self._log_end + 1, 0)
        ended = reading.versions_with_keys([row[2] for row in rows if row[2]], active=False)
        doubted = {fact[0] for fact in reading.facts_saying([*map(reading.statement_of, ended)])}
        doubted |= retracting.facts_touching(_newly_restricted(mark, reached[0]))
        retracting.reconsider(doubted, self._output)
        if self.apply(reading.versions_with_keys([row[1] for row in rows], active=True), []):
            mark.changeset, mark.version = reached
        return bool(rows)

    def apply(
        self, stated: list[Record], inferred: list[Record], sweep: Sweep | None = None
    ) -> bool:
        """Store all that follows with these among its premises. False asks for a smaller batch."""
        if not stated and not inferred:
            return True
        graph, found = Graph(), []
        programs = [self.programs[sweep.run_id]] if sweep else list(self.programs.values())
        divisible = self._mark.batch > 1 and len(stated) + len(inferred) > 1
        tried = {False: by_predicate(graph.take(stated + inferred, particular=False))}
        if any(program.rule.particular for program in programs):
            tried[True] = by_predicate(graph.take(stated, particular=True))
        for program in programs:
            own: list[Application] = []
            for position, plan in program.plans.items():
                if sweep and position != sweep.position:
                    continue
                last_resort = not divisible and sweep is not None and not sweep.may_defer
                graph.most = most = max(WIDEST, budget_of(program)) if last_resort else WIDEST
                try:
                    matches = plan.matches(tried[plan.first.particular], graph, most=most)
                except TooMany as crowd:
                    if divisible:
                        self._mark.batch = max(
                            1, min(self._mark.batch, len(stated) + len(inferred)) // 4
                        )
                        return False
                    if last_resort:
                        self._pause(program)
                        return True
                    self._defer(program, crowd)
                    continue
                own += [(program.key, *each) for each in program.conclusions(plan, matches)]
            needs_nodes = own and (program.rule.new_things or program.rule.particular)
            found += self._output.with_nodes(own) if needs_nodes else own
        self._store(found, graph)
        self._mark.batch = min(BATCH, self._mark.batch * 2)
        return True

    def _store(self, found: Sequence[Application], graph: Graph) -> None:
        added = self._output.derive(found, graph) if found else {}
        totals = RuleRun.objects.filter(pk__in=added).values_list("pk", "conclusions")
        for key, total in totals if added else ():
            if total > budget_of(self.programs[key]):
                self._pause(self.programs[key])

    def _defer(self, program: Program, crowd: TooMany) -> None:
        """One statement meets a multitude. Come at it from the multitude's side, in batches."""
        for predicate in crowd.predicates:
            Sweep.objects.get_or_create(
                run_id=program.key,
                position=crowd.position,
                predicate=predicate,
                may_defer=False,
                after_version=0,
                after_fact=0,
            )

    def _pause(self, program: Program) -> None:
        _logger.warning("Rule %s passed its budget of conclusions, and is paused.", program.key)
        del self.programs[program.key]
        Sweep.objects.filter(run=program.key).delete()
        RuleRun.objects.filter(pk=program.key).update(paused=timezone.now())
        retracting.retire(program.key, self._output)


def _newly_restricted(mark: Mark, through: int) -> list[int]:
    """Nodes whose read audience changed, either way, in the changesets now being passed."""
    rows = fetch(
        "SELECT r.node_id FROM kb_changeset c CROSS JOIN kb_noderevision r"
        " CROSS JOIN kb_noderevision b WHERE c.number >= %s AND c.number < %s AND c.kind = 'node'"
        " AND r.changeset_id = c.number AND b.node_id = r.node_id AND b.revision = r.revision - 1"
        " AND COALESCE(b.read_id, 0) <> COALESCE(r.read_id, 0)",
        [mark.changeset, through],
    )
    return [key for (key,) in rows]

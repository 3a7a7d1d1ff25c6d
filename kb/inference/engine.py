"""The consumer that keeps inferred facts equal to what follows from the active arcs.

Work comes from four places, taken in this order: facts that were just inferred, sweeps, the log,
and statements that a budget held back. All of it is judged against the present, and a derivation
that exists is not stored again, so it does no harm to do a piece twice or late.
"""

import logging
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass

from django.conf import settings
from django.utils import timezone

from kb.errors import Invalid
from kb.inference import graph_reader, retraction
from kb.inference.backlog import Backlog
from kb.inference.batch_budgets import Rationing
from kb.inference.budget_parties import Senders
from kb.inference.budgets import Tallies
from kb.inference.conclusions import Program
from kb.inference.graph_reader import Graph, Record
from kb.inference.matcher import Match, MatchPlan, Row, TooMany, by_predicate
from kb.inference.output import Application, Output, without_descent
from kb.inference.programs import missing_terms, programs_for
from kb.inference.wide_batches import Thinning
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.proofs.prover import CURSOR
from kb.lens.proofs.rules import Mode, RuleNode, every_rule
from kb.models import Cursor, RuleRun, RuleTerm, Sweep
from kb.moderation.drafting.rule_checks import check_ends
from kb.storage.sql import fetch
from kb.values.rules import Atom

_logger = logging.getLogger(__name__)
BATCH = 4_000
# The most matches that a batch may have at any step, before it is divided.
WIDEST = 150_000
# The same for one statement that meets a multitude from every side, and so cannot be divided.
WIDEST_AT_LAST = 5_000_000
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
    """Run inference for about a second, and return the cursor's new position.

    The cursor moves only when no work is left over.
    """
    mark = Mark(**Cursor.objects.values_list("mark", flat=True).get(name=CURSOR))
    engine, end = Engine(mark), time.monotonic() + SLICE_SECONDS
    while (busy := engine.step()) and time.monotonic() < end:
        pass
    Cursor.objects.filter(name=CURSOR).update(mark=asdict(mark))
    return after if busy else head()


class Engine:
    """Runs the automatic rules a batch at a time, during one hold of the write lock."""

    def __init__(self, mark: Mark) -> None:
        self._mark, self._output = mark, Output()
        mark.batch = min(mark.batch, BATCH)
        self._log_end = head()
        self._runs = RuleRun.objects.in_bulk()
        self._backlog = Backlog(self._output)
        self.programs = self._follow_rules()
        self._tallies = Tallies({key: p.rule.budget for key, p in self.programs.items()})

    def step(self) -> bool:
        """Do one batch, and say whether there was one."""
        busy = self._try_new_facts() or self._sweep() or self._read_log()
        self._backlog.save()
        if not busy and (busy := self._try_held()):
            self._backlog.save()
        return busy

    def _follow_rules(self) -> dict[int, Program]:
        rules = [r for r in every_rule(Lens.operator()).values() if r.mode == Mode.AUTOMATIC]
        wanted = {rule.key: rule.content for rule in rules}
        for key in self._runs.keys() - wanted.keys():
            retraction.retire(key, self._output)
            self._backlog.forget(key)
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
        """Start running a newly automatic rule, or pause it if it could make things for ever.

        That is checked here too, as its mode is a claim that need not have come through the editor.
        """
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
        predicate = _predicate_of(atom, program)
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
        facts = graph_reader.facts_with_keys(fact for _key, fact, first in rows if first)
        if self.apply([], [record for record in facts if record[-1]]):
            self._mark.derivation = rows[-1][0]
            self._backlog.note_new_grounds(fact for _key, fact, first in rows if not first)
        return True

    def _sweep(self) -> bool:
        if (sweep := Sweep.objects.order_by("pk").first()) is None:
            return False
        stated = graph_reader.stated_after(sweep.predicate, sweep.after_version, self._mark.batch)
        inferred = (
            []
            if stated
            else graph_reader.inferred_after(sweep.predicate, sweep.after_fact, self._mark.batch)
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
        ended = graph_reader.versions_with_keys([row[2] for row in rows if row[2]], active=False)
        doubted = {
            fact[0] for fact in graph_reader.facts_saying([*map(graph_reader.statement_of, ended)])
        }
        doubted |= retraction.facts_touching(_newly_restricted(mark, reached[0]))
        retraction.reconsider(doubted, self._output)
        self._backlog.note_losses(doubted)
        stated = graph_reader.versions_with_keys([row[1] for row in rows], active=True)
        self._backlog.note_stated(stated)
        if self.apply(stated, []):
            mark.changeset, mark.version = reached
        return bool(rows)

    def _try_held(self) -> bool:
        rule, held = self._backlog.next_batch(self._tallies, self._mark.batch)
        if held and self.apply(*graph_reader.records_of(each.fact_id for each in held), rule=rule):
            self._backlog.release(held)
        return bool(held)

    def apply(
        self,
        stated: list[Record],
        inferred: list[Record],
        sweep: Sweep | None = None,
        *,
        rule: int | None = None,
    ) -> bool:
        """Store every conclusion that has one of these statements among its premises.

        Returns False if there were too many matches, and a smaller batch must be tried.
        """
        if not stated and not inferred:
            return True
        graph, found = Graph(), []
        rule = sweep.run_id if sweep else rule
        programs = [self.programs[rule]] if rule else list(self.programs.values())
        size = min(self._mark.batch, len(stated) + len(inferred))
        tried = {False: by_predicate(graph.take(stated + inferred, particular=False))}
        if any(program.rule.particular for program in programs):
            tried[True] = by_predicate(graph.take(stated, particular=True))
        senders = Senders(graph)
        thinning = Thinning(graph, senders, self._tallies, self._backlog)
        for program in programs:
            own: list[Application] = []
            for position, plan in program.plans.items():
                if sweep and position != sweep.position:
                    continue
                rows = tried[plan.first.particular]
                try:
                    matches = self._matches(program, plan, rows, thinning, sweep)
                except TooMany as crowd:
                    if size > 1:
                        self._mark.batch = max(1, size // 4)
                        self._backlog.discard()
                        return False
                    if sweep is None or sweep.may_defer:
                        self._defer(program, crowd.position, crowd.predicates)
                        continue
                    matches = thinning.at_last(program.key, plan, rows, most=_widest_at_last())
                own += [(program.key, *each) for each in program.conclusions(plan, matches)]
            found += without_descent(own) if own and program.rule.new_things else own
        self._store(found, senders, graph)
        self._mark.batch = min(BATCH, self._mark.batch * 2)
        return True

    def _matches(
        self,
        program: Program,
        plan: MatchPlan,
        rows: Mapping[int, Sequence[Row]],
        thinning: Thinning,
        sweep: Sweep | None,
    ) -> list[Match]:
        try:
            return thinning.whole(plan, rows, most=WIDEST)
        except TooMany:
            if not (spent := self._tallies.spent(program.key)):
                raise
        matches, left_out = thinning.without(
            spent, plan, rows, most=WIDEST, most_read=_widest_at_last()
        )
        if left_out and sweep and sweep.may_defer:
            # Others' statements may need those left out, and this sweep tries them in no other way.
            for atom in program.rule.antecedents:
                if atom.position != sweep.position:
                    self._defer(program, atom.position, [_predicate_of(atom, program)])
        return matches

    def _store(self, found: list[Application], senders: Senders, graph: Graph) -> None:
        if not found:
            return
        rationing = Rationing(senders, self._tallies, self._backlog, self._output)
        admitted = rationing.admit(found)
        for tally, listed in admitted.items():
            rule = self.programs[listed[0][0]].rule
            if rule.new_things or rule.particular:
                admitted[tally] = self._output.with_nodes(listed)
        if admitted:
            self._output.derive_for_tallies(admitted, graph)

    def _defer(self, program: Program, position: int, predicates: Iterable[int | None]) -> None:
        """Queue sweeps to match in batches the many statements that one statement joins with."""
        for predicate in predicates:
            Sweep.objects.get_or_create(
                run_id=program.key,
                position=position,
                predicate=predicate,
                may_defer=False,
                after_version=0,
                after_fact=0,
            )


def _widest_at_last() -> int:
    return max(WIDEST_AT_LAST, int(settings.CLAIMBOOK_RULE_BUDGET))


def _predicate_of(atom: Atom, program: Program) -> int | None:
    return program.keys[atom.predicate] if isinstance(atom.predicate, str) else None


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

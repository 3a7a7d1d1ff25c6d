"""Checking stored inference against the rules: all of it for `verify`, a sample on a schedule."""

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress

from django.db.models import Count, QuerySet

from accounts.models import EVERYONE
from kb.errors import Conflict
from kb.inference import graph_reader
from kb.inference.conclusions import Program, Statement
from kb.inference.graph_reader import Graph, Record
from kb.inference.matcher import TooMany, by_predicate
from kb.inference.output import without_descent
from kb.inference.programs import programs_for
from kb.lens import Lens
from kb.lens.proofs.prover import Prover, unprocessed
from kb.lens.proofs.rules import Mode, every_rule
from kb.models import Derivation, Fact, Held, Job, Premise, RuleRun, Tally, Version
from kb.storage.lock import snapshot

SAMPLE = 200
_BATCH = 2_000

# A rule, a conclusion and premises. Parts of a conclusion that a rule makes are left as None.
_Found = tuple[int, tuple[object, ...], tuple[Statement, ...]]


def problems() -> Iterator[str]:
    """Yield a message for each fault in stored inference.

    While the workers are behind there is nothing to compare with, so only counts are checked.
    """
    counts = dict(
        Derivation.objects.filter(closed=None).values_list("rule").annotate(Count("id")).order_by()
    )
    if counts != {run.pk: run.conclusions for run in RuleRun.objects.exclude(conclusions=0)}:
        yield "The counts of the rules' conclusions are wrong."
    yield from _check_tallies()
    if unprocessed().exists():
        return
    records = graph_reader.facts_with_keys(Fact.objects.values_list("pk", flat=True))
    says = {record[0]: graph_reader.statement_of(record, particular=True) for record in records}
    derivations = _derivations(Derivation.objects.filter(closed=None))
    uses = Premise.objects.filter(derivation__closed=None).values_list("fact", "derivation")
    if set(uses) != {(fact, key) for key, (_r, _c, used) in derivations.items() for fact in used}:
        yield "The index from premises to derivations is wrong."
    yield from _check_foundations(records, says, derivations)

    programs = _running()
    expected = set()
    for read in (graph_reader.stated_after, graph_reader.inferred_after):
        after = 0
        while batch := read(None, after, _BATCH):
            expected |= _applications(programs, batch, stated=read is graph_reader.stated_after)
            after = batch[-1][0]
    stored = _comparable(programs, derivations.values(), says)
    missing = _not_held_back(expected - stored)
    for message, wrong in (("lacks", missing), ("has wrongly", stored - expected)):
        if wrong:
            rule = min(found[0] for found in wrong)
            yield f"Inference {message} {len(wrong)} derivations, such as one by rule node {rule}."


def _check_tallies() -> Iterator[str]:
    counted = Derivation.objects.filter(closed=None, tally__isnull=False)
    counts = dict(counted.values_list("tally").annotate(Count("id")).order_by())
    if counts != dict(Tally.objects.exclude(conclusions=0).values_list("pk", "conclusions")):
        yield "The counts of the members' conclusions are wrong."
    stopped = Tally.objects.filter(stopped__isnull=False).values_list("pk", flat=True)
    if set(stopped) != set(Held.objects.values_list("tally", flat=True).distinct()):
        yield "The stopped budgets are not those that hold statements back."


def _check_foundations(
    records: list[Record],
    says: dict[int, Statement],
    derivations: dict[int, tuple[int, int, list[int]]],
) -> Iterator[str]:
    """Check that supports alone lead from stated arcs to every inferred fact."""
    stated = graph_reader.stated_audiences(says)
    limits = graph_reader.limits_of_ends(says.values())
    audiences = {fact: {*each} for fact, each in stated.items()}
    supported = {record[0]: record for record in records if record[-1]}
    waiting, ready, founded = defaultdict(list), list(supported), set()
    while ready:
        fact = ready.pop()
        _rule, conclusion, premises = derivations.get(supported[fact][-1], (0, 0, [0]))
        if missing := [premise for premise in premises if premise not in audiences]:
            waiting[missing[0]].append(fact)
        elif conclusion == fact:
            audiences.setdefault(fact, set())
            ready += waiting.pop(fact, [])
            founded.add(fact)
    for fact, record in supported.items():
        if fact not in founded:
            yield f"The inferred fact {fact} has no well-founded support."
        elif record[1] != graph_reader.UNSURE:
            allowed = {record[1], EVERYONE}
            premises = derivations[record[-1]][2]
            ends = {limits.get(term, record[1]) for f in (fact, *premises) for term in says[f][:3]}
            if not ends <= allowed or not all(
                allowed & {*audiences[p], supported[p][1] if p in supported else None}
                for p in premises
            ):
                yield f"The audience noted on the inferred fact {fact} cannot read its proof."
    if orphans := {conclusion for _r, conclusion, _p in derivations.values()} - supported.keys():
        yield f"The fact {min(orphans)} has an open derivation but no support."


def audit_sample(job: Job) -> dict[str, int]:
    """Try the rules again on some stated arcs, and prove some inferred facts again.

    A fault fails the job, which the status page shows.
    """
    with snapshot():
        if unprocessed().exists():
            return {"checked": 0}
        programs = _running()
        stated = graph_reader.versions_with_keys(_some_keys(Version), active=True)
        # Statements about classes and predicates can bear on the whole site. Leave those out.
        expected = _applications(programs, stated, stated=True, most=SAMPLE * 100)
        said = {part for _rule, _conclusion, used in expected for part in used}
        keys = {
            graph_reader.statement_of(r, particular=True): r[0]
            for r in graph_reader.facts_saying(said)
        }
        texts = {",".join(str(keys.get(part)) for part in used) for _r, _c, used in expected}
        found = _derivations(Derivation.objects.filter(closed=None, premises__among=texts)).values()
        involved = graph_reader.facts_with_keys(
            {f for _r, fact, used in found for f in (fact, *used)}
        )
        says = {
            record[0]: graph_reader.statement_of(record, particular=True) for record in involved
        }
        missing = _not_held_back(expected - _comparable(programs, found, says))
        inferred = [r[0] for r in graph_reader.facts_with_keys(_some_keys(Fact)) if r[-1]]
        prover = Prover(Lens.operator())
        proved = prover.prove(inferred)
        unfounded = [fact for fact in inferred if fact not in proved and not prover.stated(fact)]
    if missing or unfounded:
        raise Conflict(
            f"The sample showed {len(missing)} missing and {len(unfounded)} unfounded conclusions."
            " Run `claimbook verify`, and switch the rule that it names off and on again."
        )
    return {"checked": len(stated) + len(inferred)}


def _some_keys(model: type[Version] | type[Fact]) -> list[int]:
    first, last = (
        model.objects.order_by(order).values_list("pk", flat=True).first() or 0
        for order in ("pk", "-pk")
    )
    keys = range(first, last + 1)
    return random.sample(keys, min(SAMPLE, len(keys)))


def _running() -> dict[int, Program]:
    paused = set(RuleRun.objects.filter(paused__isnull=False).values_list("pk", flat=True))
    rules = every_rule(Lens.operator()).values()
    return programs_for(
        {r.key: r.content for r in rules if r.mode == Mode.AUTOMATIC and r.key not in paused}
    )


def _derivations(rows: QuerySet[Derivation]) -> dict[int, tuple[int, int, list[int]]]:
    return {
        key: (rule, fact, [int(premise) for premise in premises.split(",")])
        for key, rule, fact, premises in rows.values_list("pk", "rule", "conclusion", "premises")
    }


def _applications(
    programs: dict[int, Program], records: list[Record], *, stated: bool, most: int | None = None
) -> set[_Found]:
    """Run the rules on these records, and return the derivations that should be stored.

    Without `most`, each record is tried as a first antecedent only: enough, if all are tried.
    """
    graph, found = Graph(), []
    graph.most = most
    tried = {
        False: by_predicate(graph.take(records, particular=False)),
        True: by_predicate(graph.take(records if stated else [], particular=True)),
    }
    for program in programs.values():
        for plan in list(program.plans.values())[: None if most else 1]:
            with suppress(TooMany, OverflowError):
                matches = plan.matches(tried[plan.first.particular], graph, most=most or 2**62)
                found += [(program.key, *each) for each in program.conclusions(plan, matches)]
    makers = {key for key, program in programs.items() if program.rule.new_things}
    kept = without_descent([a for a in found if a[0] in makers])
    kept += [a for a in found if a[0] not in makers]
    return {_blurred(programs[a[0]], a[1], a[2]) for a in kept}


def _not_held_back(missing: set[_Found]) -> set[_Found]:
    """Return the missing derivations that have no premise waiting for room in a budget."""
    premises = {said for _rule, _conclusion, used in missing for said in used}
    says = {
        record[0]: graph_reader.statement_of(record)
        for record in graph_reader.facts_saying(premises)
    }
    rows = Held.objects.filter(fact__among=says).values_list("tally__rule", "fact")
    held = {(rule, says[fact][:3]) for rule, fact in rows}
    return {a for a in missing if not any((a[0], said[:3]) in held for said in a[2])}


def _comparable(
    programs: dict[int, Program],
    derivations: Iterable[tuple[int, int, list[int]]],
    says: dict[int, Statement],
) -> set[_Found]:
    return {
        _blurred(programs[rule], says[fact], tuple(map(says.__getitem__, used)))
        if rule in programs
        else (rule, (), ())
        for rule, fact, used in derivations
    }


def _blurred(program: Program, said: Statement, used: tuple[Statement, ...]) -> _Found:
    if program.rule.new_things or program.rule.particular:
        return program.key, (said[1], said[2] if type(said[2]) is tuple else None), used
    return program.key, said, used

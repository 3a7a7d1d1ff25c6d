"""What a rule would conclude from what one reader sees. Nothing is stored.

This serves the preview of a rule and the suggestions of advisory rules. It looks one step ahead,
and at a bounded part of the site.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Q, Subquery

from kb.errors import blame
from kb.inference.conclusions import NewThing, Program, Statement
from kb.inference.matcher import HANDLE, SUBJECT, TARGET, Row, Term, TooMany, by_predicate
from kb.inference.programs import is_unused, programs_for
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.proofs.prover import Prover
from kb.lens.records.names import Named, describe
from kb.lens.records.references import NIL
from kb.models import Arc, Node, NodeKind
from kb.models.graph import LITERAL_FIELDS
from kb.moderation.drafting.rule_checks import check_rule
from kb.values import Literal, literal_to_json
from kb.values.iris import expand

MOST_TRIED = 1_000
MOST_MATCHES = 20_000
_FIELDS = {SUBJECT: "subject", TARGET: "object"}
SAYS = ("subject", "predicate", "object", *LITERAL_FIELDS)
Outline = tuple[Term, ...]


@dataclass(frozen=True)
class ShownStatement:
    """A statement for showing. A node that does not exist yet is not `published`."""

    subject: Named
    predicate: Named
    object: Named | None
    value: Literal | None


@dataclass(frozen=True)
class Conclusion:
    """A conclusion with its premises, for showing. `change` is it in the shape for `propose`."""

    rule: int
    said: ShownStatement
    premises: list[ShownStatement]
    change: dict[str, Any]
    already_stated: bool


@dataclass(frozen=True)
class Trial:
    """A rule's first conclusions, and their `count`. If not `complete`, there may be more."""

    conclusions: list[Conclusion]
    count: int
    complete: bool


class Visible:
    """A source for matching that holds just what a lens shows."""

    def __init__(self, lens: Lens) -> None:
        self.lens, self._prover = lens, Prover(lens)
        self.was_cut = False

    def cannot_read(self, program: Program) -> bool:
        """Whether the rule names a record that is hidden, so that none of its work may show."""
        keys = {key for key in program.keys.values() if not is_unused(key)}
        return self.lens.nodes().filter(pk__among=keys).count() < len(keys)

    def rows(
        self, predicate: int | None, field: int | None, keys: Collection[int], *, particular: bool
    ) -> list[Row]:
        scope = Q() if predicate is None else Q(predicate=predicate)
        if field == HANDLE:
            scope &= Q(arc__in=Node.objects.filter(pk__among=keys, kind=NodeKind.ARC).values("arc"))
        elif field is not None:
            scope &= Q(**{f"{_FIELDS[field]}__among": keys})
        rows = self.within(scope, MOST_MATCHES + 1, particular)
        if self.was_cut:
            raise OverflowError
        return rows

    def within(self, scope: Q, limit: int, particular: bool) -> list[Row]:
        """Return the visible statements in `scope` as rows, reading at most `limit`.

        Sets `was_cut` if it reached the limit, which repeated statements would disguise.
        """
        arcs = self.lens.arcs().filter(scope)
        if particular:
            handle = Node.objects.filter(arc=OuterRef("arc"), kind=NodeKind.ARC).values("pk")
            rows = _oldest_first(arcs.values_list("pk", *SAYS, "arc", Subquery(handle))[:limit])
            self.was_cut = len(rows) == limit
            return [(r[0], r[1], r[2] or r[3:-2], r[-2], r[-1] or -r[-2]) for r in rows]
        said = _oldest_first(arcs.values_list("pk", *SAYS)[:limit])
        inferred = proved_facts(self.lens, scope, batch=limit, prover=self._prover)
        said += [tuple(fact[name] for name in SAYS) for fact in islice(inferred, limit - len(said))]
        self.was_cut = len(said) == limit
        return list(dict.fromkeys((r[0], r[1], r[2] or r[3:], 0, 0) for r in said))


def _oldest_first(rows: Iterable[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Sort rows by their leading key, and drop it. Sorting in SQL would read all that matches."""
    return [row[1:] for row in sorted(rows)]


def preview_rule(lens: Lens, written: Mapping[str, Any], *, limit: int = 50) -> Trial:
    """Return what a rule would conclude, or refuse it as proposing it would."""
    with blame("rule"):
        check_rule(lens, written)
    source, program = Visible(lens), programs_for({0: written})[0]
    return trial_of(source, program, *all_conclusions(source, program), limit=limit)


def trial_of(
    source: Visible,
    program: Program,
    found: Mapping[Statement, tuple[Statement, ...]],
    complete: bool,
    *,
    limit: int,
) -> Trial:
    first = {said: (program, used) for said, used in islice(found.items(), limit)}
    return Trial(list(shown(source, first).values()), len(found), complete)


def all_conclusions(
    source: Visible, program: Program
) -> tuple[dict[Statement, tuple[Statement, ...]], bool]:
    """Each conclusion with the premises of one way to it, and whether none can be missing."""
    plan = min(program.plans.values(), key=lambda p: not isinstance(p.first.atom.predicate, str))
    parts = zip(("subject", "predicate", "object"), plan.first.atom[2:], strict=True)
    scope = Q(**{name: program.keys[slot] for name, slot in parts if isinstance(slot, str)})
    if source.cannot_read(program):
        return {}, True
    tried = source.within(scope, MOST_TRIED + 1, plan.first.particular)
    complete = not source.was_cut
    while tried:
        try:
            matches = plan.matches(by_predicate(tried), source, most=MOST_MATCHES)
        except TooMany:
            tried, complete = tried[: len(tried) // 8], False
        else:
            return dict(program.conclusions(plan, matches)), complete
    return {}, complete


def outline(said: Statement) -> Outline:
    """Return a statement's subject, predicate and target, with None for a new thing.

    Any existing record may stand for a new thing.
    """
    return tuple(None if isinstance(term, NewThing) else term for term in said[:3])


def outlines(rows: Iterable[Sequence[Term]]) -> set[Outline]:
    """Every outline that these statements fit."""
    return {(s, r[1], t) for r in rows for s in (r[0], None) for t in (r[2], None)}


def around(said: Collection[Statement]) -> Q:
    """Return a filter for all claims with the subjects and predicates of these statements."""
    predicates = Q(predicate__among={each[1] for each in said})
    scope = Q(predicates, subject__among={each[0] for each in said if type(each[0]) is int})
    if objects := {o for s, _p, o, _arc in said if isinstance(s, NewThing) and type(o) is int}:
        scope |= Q(predicates, object__among=objects)
    return scope


def shown(
    source: Visible, found: Mapping[Statement, tuple[Program, tuple[Statement, ...]]]
) -> dict[Statement, Conclusion]:
    """Make conclusions ready to show, leaving out any that name a record hidden from the reader."""
    if not found:
        return {}
    terms = [t for said, (_p, used) in found.items() for each in (said, *used) for t in each[:3]]
    keys = {term for term in terms if type(term) is int and not is_unused(term)}
    named: dict[Term, Named] = dict(describe(source.lens, (key for key in keys if key > 0)))
    arcs = Arc.objects.filter(pk__among=[-key for key in keys if key < 0])
    named |= {-key: Named(id=id, kind=NodeKind.ARC) for key, id in arcs.values_list("pk", "uuid")}
    things = dict.fromkeys(term for term in terms if isinstance(term, NewThing))
    named |= {thing: Named(id=UUID(int=n + 1), published=False) for n, thing in enumerate(things)}
    stated = {(*row[:3], 0) for row in source.within(around(found), MOST_MATCHES, True)}

    conclusions = {}
    for statement, (program, used) in found.items():
        for reference, key in program.keys.items():
            if is_unused(key):
                named[key] = Named(id=UUID(int=0), iri=expand(reference), published=False)
        said = _said(statement, named)
        if not any(end and end.restricted for end in (said.subject, said.predicate, said.object)):
            premises = [_said(premise, named) for premise in used]
            conclusions[statement] = Conclusion(
                program.key, said, premises, _change(said), statement in stated
            )
    return conclusions


def _said(statement: Statement, named: Mapping[Term, Named]) -> ShownStatement:
    subject, predicate, target = statement[:3]
    if type(target) is tuple:
        return ShownStatement(named[subject], named[predicate], None, Literal(*target))
    return ShownStatement(named[subject], named[predicate], named[target], None)


def _change(said: ShownStatement) -> dict[str, Any]:
    def reference(node: Named) -> str:
        return str(node.id) if node.published else node.iri or f"_:new{(node.id or NIL).int}"

    change: dict[str, Any] = {"op": "add", "subject": reference(said.subject)}
    change["predicate"] = reference(said.predicate)
    if said.value:
        return {**change, "value": literal_to_json(said.value)}
    return {**change, "object": reference(said.object or said.subject)}

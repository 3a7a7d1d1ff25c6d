"""What a rule would conclude from what one reader sees. Nothing is stored.

This serves the preview of a rule and the suggestions of advisory rules. It looks one step ahead,
and at a bounded part of the site.
"""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Q, Subquery

from kb.errors import blame
from kb.inference.concluding import NewThing, Program, Statement
from kb.inference.matching import HANDLE, SUBJECT, TARGET, Row, Term, TooMany, by_predicate
from kb.inference.programs import is_unused, programs_for
from kb.lens import Lens
from kb.lens.inferred import proved_facts
from kb.lens.names import Named, describe
from kb.lens.proofs import Prover
from kb.lens.rules import Mode, rules
from kb.models import Arc, Node, NodeKind
from kb.models.graph import LITERAL_FIELDS
from kb.moderation.rules import check_rule
from kb.values import Literal, literal_to_json
from kb.values.iris import expand

MOST_TRIED = 1_000
MOST_MATCHES = 20_000
_FIELDS = {SUBJECT: "subject", TARGET: "object"}
_SAYS = ("subject", "predicate", "object", *LITERAL_FIELDS)


@dataclass(frozen=True)
class Said:
    """A statement for showing. A node that does not exist yet is not `published`."""

    subject: Named
    predicate: Named
    object: Named | None
    value: Literal | None


@dataclass(frozen=True)
class Conclusion:
    """`change` is the conclusion in the shape that `propose` takes."""

    rule: int
    said: Said
    premises: list[Said]
    change: dict[str, Any]
    already_stated: bool


@dataclass(frozen=True)
class Trial:
    """If not `complete`, there may be more than `count`."""

    conclusions: list[Conclusion]
    count: int
    complete: bool


class Visible:
    """A source for matching that holds just what a lens shows."""

    def __init__(self, lens: Lens) -> None:
        self._lens, self._prover = lens, Prover(lens)

    def rows(
        self, predicate: int | None, field: int | None, keys: Collection[int], *, particular: bool
    ) -> list[Row]:
        scope = Q() if predicate is None else Q(predicate=predicate)
        if field == HANDLE:
            scope &= Q(arc__in=Node.objects.filter(pk__among=keys, kind=NodeKind.ARC).values("arc"))
        elif field is not None:
            scope &= Q(**{f"{_FIELDS[field]}__among": keys})
        if len(rows := self.within(scope, MOST_MATCHES + 1, particular)) > MOST_MATCHES:
            raise OverflowError
        return rows

    def within(self, scope: Q, limit: int, particular: bool) -> list[Row]:
        arcs = self._lens.arcs().filter(scope)
        if particular:
            handle = Node.objects.filter(arc=OuterRef("arc"), kind=NodeKind.ARC).values("pk")
            rows = arcs.values_list(*_SAYS, "arc", Subquery(handle))[:limit]
            return [(*r[:2], r[2] or r[3:-2], r[-2], r[-1] or -r[-2]) for r in rows]
        said = list(arcs.values_list(*_SAYS)[:limit])
        inferred = proved_facts(self._lens, scope, batch=limit, prover=self._prover)
        said += [
            tuple(fact[name] for name in _SAYS) for fact in islice(inferred, limit - len(said))
        ]
        return list(dict.fromkeys((*r[:2], r[2] or r[3:], 0, 0) for r in said))


def preview_rule(lens: Lens, written: Mapping[str, Any], *, limit: int = 50) -> Trial:
    """Refuses a rule for the same reasons as proposing it would."""
    with blame("rule"):
        check_rule(lens, written)
    return try_rule(lens, programs_for({0: written})[0], limit=limit)


def try_rule(lens: Lens, program: Program, *, limit: int) -> Trial:
    source = Visible(lens)
    plan = min(program.plans.values(), key=lambda p: not isinstance(p.first.atom.predicate, str))
    atom = plan.first.atom
    parts = zip(("subject", "predicate", "object"), atom[2:], strict=True)
    scope = Q(**{name: program.keys[slot] for name, slot in parts if isinstance(slot, str)})
    tried = source.within(scope, MOST_TRIED + 1, plan.first.particular)
    complete, found = len(tried) <= MOST_TRIED, {}
    while tried:
        try:
            matches = plan.matches(by_predicate(tried), source, most=MOST_MATCHES)
        except TooMany:
            tried, complete = tried[: len(tried) // 8], False
        else:
            found = {said: (program, used) for said, used in program.conclusions(plan, matches)}
            break
    return Trial(_shown(lens, source, dict(islice(found.items(), limit))), len(found), complete)


def suggestions(lens: Lens, node_key: int, *, limit: int = 20) -> list[Conclusion]:
    """What the advisory rules conclude about a node, that nobody has stated or inferred."""
    advisory = {
        key: rule.content for key, rule in rules(lens).items() if rule.mode == Mode.ADVISORY
    }
    if not advisory:
        return []
    source, programs = Visible(lens), programs_for(advisory).values()
    about = Q(subject=node_key) | Q(object=node_key)
    own = {
        particular: by_predicate(source.within(about, MOST_TRIED, particular))
        for particular in {plan.first.particular for p in programs for plan in p.plans.values()}
    }
    found = {}
    for program in programs:
        for plan in program.plans.values():
            with suppress(TooMany):
                matches = plan.matches(own[plan.first.particular], source, most=MOST_MATCHES)
                for said, used in program.conclusions(plan, matches):
                    if node_key in (said[0], said[2]):
                        found.setdefault(said, (program, used))
    known = _known(source, found, inferred_too=True)
    new = ((said, how) for said, how in found.items() if said not in known)
    return _shown(lens, source, dict(islice(new, limit)))


def _known(source: Visible, said: Iterable[Statement], *, inferred_too: bool) -> set[Statement]:
    plain = [each for each in said if not any(isinstance(term, NewThing) for term in each)]
    scope = Q(
        subject__among={each[0] for each in plain}, predicate__among={each[1] for each in plain}
    )
    return {(*row[:3], 0) for row in source.within(scope, MOST_MATCHES, not inferred_too)}


def _shown(
    lens: Lens, source: Visible, found: Mapping[Statement, tuple[Program, tuple[Statement, ...]]]
) -> list[Conclusion]:
    terms = {t for said, (_p, used) in found.items() for each in (said, *used) for t in each[:3]}
    keys = {term for term in terms if type(term) is int}
    named: dict[Term, Named] = dict(describe(lens, (k for k in keys if k > 0 and not is_unused(k))))
    for key, id in Arc.objects.filter(pk__among=[-k for k in keys if k < 0]).values_list(
        "pk", "uuid"
    ):
        named[-key] = Named(id=id, kind=NodeKind.ARC)
    things = [term for term in terms if isinstance(term, NewThing)]
    named |= {thing: Named(id=UUID(int=n + 1), published=False) for n, thing in enumerate(things)}
    stated = _known(source, found, inferred_too=False)

    conclusions = []
    for statement, (program, used) in found.items():
        for reference, key in program.keys.items():
            if is_unused(key):
                named[key] = Named(id=UUID(int=0), iri=expand(reference), published=False)
        said = _said(statement, named)
        if not any(end and end.restricted for end in (said.subject, said.predicate, said.object)):
            premises = [_said(premise, named) for premise in used]
            conclusions.append(
                Conclusion(program.key, said, premises, _change(said), statement in stated)
            )
    return conclusions


def _said(statement: Statement, named: Mapping[Term, Named]) -> Said:
    subject, predicate, target = statement[:3]
    if type(target) is tuple:
        return Said(named[subject], named[predicate], None, Literal(*target))
    return Said(named[subject], named[predicate], named[target], None)


def _change(said: Said) -> dict[str, Any]:
    def reference(node: Named) -> str:
        return str(node.id) if node.published else node.iri or f"_:{node.id}"

    change: dict[str, Any] = {"op": "add", "subject": reference(said.subject)}
    change["predicate"] = reference(said.predicate)
    if said.value:
        return {**change, "value": literal_to_json(said.value)}
    return {**change, "object": reference(said.object or said.subject)}

"""What advisory rules conclude about one record, and proposing it."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db.models import Q
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from accounts.identity import VISITOR
from accounts.models import EVERYONE, User
from kb.errors import Conflict
from kb.inference.conclusions import Program, Statement
from kb.inference.matcher import TooMany, by_predicate
from kb.inference.programs import is_unused, programs_for
from kb.inference.trials import (
    MOST_MATCHES,
    MOST_TRIED,
    SAYS,
    Conclusion,
    Outline,
    Visible,
    around,
    outline,
    outlines,
    shown,
)
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.proofs.lineage import Proof, why
from kb.lens.proofs.rules import Mode, rules
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.models import Node, Proposal
from kb.models.graph import LITERAL_FIELDS
from kb.moderation.drafting.proposals import propose
from kb.terms import id_for_iri
from kb.values.iris import expand

MAX_SUGGESTIONS = 20
_INFERENCE = "_:inference"
_Application = tuple[int, tuple[Statement, ...]]


@dataclass(frozen=True)
class RuleSuggestion:
    """One application of an advisory rule, with its conclusions that are not yet known."""

    id: str
    rule: Named
    conclusions: list[Conclusion]
    used: tuple[Statement, ...]


def suggestions(lens: Lens, node_key: int, *, limit: int = MAX_SUGGESTIONS) -> list[RuleSuggestion]:
    """Return what advisory rules conclude about one record, from what the reader sees.

    Left out is what is stated, inferred, or waiting in a proposal that the reader knows of.
    """
    advisory = {key: r.content for key, r in rules(lens).items() if r.mode == Mode.ADVISORY}
    if not advisory:
        return []
    source, (programs, unused) = Visible(lens), _programs(advisory)
    found = _applications(source, list(programs.values()), node_key)
    if not found:
        return []
    known = _known(source, [said for made in found.values() for said in made], node_key, unused)
    news: dict[_Application, list[Statement]] = {}
    for application, made in found.items():
        own = {outline(said) for said in made if node_key in (said[0], said[2])}
        if own - known:
            # A new thing comes with all that is said about it, or not at all.
            news[application] = [s for s in made if None in outline(s) or outline(s) not in known]
            known |= own
    news = dict(islice(news.items(), limit))
    told = shown(
        source, {said: (programs[k], used) for (k, used), made in news.items() for said in made}
    )
    named = describe(lens, (key for key, _used in news))
    return [
        RuleSuggestion(_id_of(named[key], used), named[key], [told[said] for said in made], used)
        for (key, used), made in news.items()
        if all(said in told for said in made)
    ]


def _programs(contents: dict[int, Any]) -> tuple[dict[int, Program], dict[str, int]]:
    """Return the rules' programs, and one shared stand-in key for each unpublished term."""
    programs = programs_for(contents)
    lacking = [(expand(r), k) for p in programs.values() for r, k in p.keys.items() if is_unused(k)]
    unused = {iri: lacking[0][1] + number for number, (iri, _key) in enumerate(lacking)}
    for key, program in programs.items():
        keys = {ref: unused.get(expand(ref), node) for ref, node in program.keys.items()}
        if keys != program.keys:
            programs[key] = Program(key, program.rule, keys)
    return programs, unused


def _known(
    source: Visible, said: list[Statement], node_key: int, unused: dict[str, int]
) -> set[Outline]:
    """Return outlines of what is stated, inferred or visibly proposed around these statements."""
    drafted = Node.objects.filter(uuid__in=[id_for_iri(iri) for iri in unused])
    stand_in = {key: unused.get(iri or "") for key, iri in drafted.values_list("pk", "iri")}
    waiting = source.lens.waiting().filter(Q(subject=node_key) | Q(object=node_key))
    proposed = [
        (row[0], stand_in.get(row[1], row[1]), stand_in.get(row[2], row[2]) or row[3:])
        for row in waiting.values_list(*SAYS)[:MOST_MATCHES]
    ]
    return outlines([*source.within(around(said), MOST_MATCHES, False), *proposed])


def _id_of(rule: Named, used: tuple[Statement, ...]) -> str:
    """Return a suggestion's id. It is a keyed hash, as the row keys in it could be guessed."""
    said = repr((rule.id, used))
    return salted_hmac("kb.inference.suggestions", said, algorithm="sha256").hexdigest()[:32]


def _applications(
    source: Visible, programs: list[Program], node_key: int
) -> dict[_Application, dict[Statement, None]]:
    plans = [(program, plan) for program in programs for plan in program.plans.values()]
    sought = [(program.keys, plan.first.atom.predicate) for program, plan in plans]
    about = Q(subject=node_key) | Q(object=node_key)
    if all(isinstance(predicate, str) for _keys, predicate in sought):
        predicates = Q(predicate__in={keys[str(predicate)] for keys, predicate in sought})
        about = Q(predicates, subject=node_key) | Q(predicates, object=node_key)
    own = {
        particular: by_predicate(source.within(about, MOST_TRIED, particular))
        for particular in {plan.first.particular for _program, plan in plans}
    }
    found: dict[_Application, dict[Statement, None]] = defaultdict(dict)
    for program, plan in plans:
        with suppress(TooMany):
            matches = plan.matches(own[plan.first.particular], source, most=MOST_MATCHES)
            for said, used in program.conclusions(plan, matches):
                found[program.key, used][said] = None
    return found


def propose_suggestion(*, lens: Lens, by: User, node_key: int, id: str) -> Proposal:
    """Propose a suggestion's conclusions, with an inference as their source.

    If it could give away a restricted claim, the proposal stays a draft.
    """
    chosen = next((each for each in suggestions(lens, node_key) if each.id == id), None)
    if chosen is None:
        raise Conflict(_("This is no longer suggested. It may have been proposed already."))
    grounds = [claim for premise in chosen.used for claim in _grounds(lens, premise)]
    changes = [conclusion.change for conclusion in chosen.conclusions]
    return propose_inference(by=by, grounds=grounds, changes=changes, rule=chosen.rule)


def propose_inference(
    *,
    by: User,
    grounds: list[Claim],
    changes: list[dict[str, Any]],
    rule: Named | None = None,
    comment: str = "",
) -> Proposal:
    """Propose changes, with a new inference from `grounds` as their source.

    The proposal stays a draft unless everyone can see all the grounds.
    """
    inference: dict[str, Any] = {"antecedents": list(dict.fromkeys(str(c.id) for c in grounds))}
    if rule:
        inference["rule"] = str(rule.id)
    ends = {str(change.get(end)) for change in changes for end in ("subject", "object")}
    nodes: dict[str, Any] = {_INFERENCE: {"inference": inference}}
    nodes |= {end: {"source": _INFERENCE} for end in ends if end.startswith("_:")}
    return propose(
        by=by,
        changes=[{**change, "source": _INFERENCE} for change in changes],
        nodes=nodes,
        comment=comment,
        submit=_are_public(grounds),
    )


def _are_public(grounds: list[Claim]) -> bool:
    visitor, keys = Lens(VISITOR), {claim.key for claim in grounds}
    if visitor.sight.blind:
        return all(claim.read and claim.read.pk == EVERYONE for claim in grounds)
    return visitor.arcs().filter(pk__among=keys).count() == len(keys)


def _grounds(lens: Lens, premise: Statement) -> list[Claim]:
    """An arc that states a premise, or else the stated claims that one proof of it rests on."""
    subject, predicate, target, arc = premise
    value = dict(zip(LITERAL_FIELDS[:4], target, strict=False)) if type(target) is tuple else {}
    scope = Q(subject=subject, predicate=predicate, **(value or {"object": target}))
    stating = lens.arcs().filter(Q(arc=arc) if arc else scope).order_by("pk")
    if stated := claims(lens, stating, limit=1):
        return stated
    fact = next(proved_facts(lens, scope), None)
    return _leaves(why(lens, fact["uuid"])) if fact else []


def _leaves(proof: Proof) -> list[Claim]:
    below = [leaf for premise in proof.premises for leaf in _leaves(premise)]
    return below if proof.rule else [proof.claim]

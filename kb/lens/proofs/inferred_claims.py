"""Listing the inferred claims that a reader can prove, without repeating those that are stated."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from kb.lens.lens import Lens
from kb.lens.moment import active_at
from kb.lens.proofs.prover import Prover, ends_readable, saying_the_same
from kb.lens.records.claims import Claim, uploads_by_id
from kb.lens.records.names import describe
from kb.models import Changeset, Derivation, Fact, State
from kb.models.graph import LITERAL_FIELDS
from kb.values import Kind, Literal

_FIELDS = ("id", "uuid", "subject", "predicate", "object", "audience", "support__opened")
_LARGEST_BATCH = 20_000

# A fact's values for `_FIELDS` and `LITERAL_FIELDS`, with "since": the changeset of its proof.
Proved = dict[str, Any]


def derived_facts(lens: Lens) -> QuerySet[Fact]:
    """The facts that were inferred at the lens's moment. Access is not checked."""
    if lens.as_of is None:
        return Fact.objects.filter(support__isnull=False)
    then = Derivation.objects.filter(active_at(lens.as_of), conclusion=OuterRef("pk"))
    return Fact.objects.filter(Exists(then))


def _candidates(lens: Lens) -> QuerySet[Fact]:
    """Inferred facts with readable ends that the reader does not see stated.

    They are not safe to show or count: their proofs have yet to be checked.
    """
    link, value = saying_the_same(lens.arcs())
    twinless = Q(object__isnull=False) & ~Exists(link) | Q(object=None) & ~Exists(value)
    return derived_facts(lens).filter(ends_readable(lens), twinless, lens.in_language())


def proved_facts(
    lens: Lens, *scope: Q, after: int = 0, batch: int = 500, prover: Prover | None = None
) -> Iterator[Proved]:
    """Yield the facts that the reader can prove and does not see stated, lazily and by key.

    `scope` filters on subject, predicate, object or the value, as it would on a lens's arcs.
    """
    if not lens.inferred:
        return
    prover = prover or Prover(lens)
    facts = _candidates(lens).filter(*scope).order_by("pk")
    while rows := list(facts.filter(pk__gt=after).values(*_FIELDS, *LITERAL_FIELDS)[:batch]):
        yield from _with_proof(prover, rows)
        if len(rows) < batch:
            return
        after, batch = rows[-1]["id"], min(batch * 2, _LARGEST_BATCH)


def _with_proof(prover: Prover, rows: Sequence[Any]) -> Iterator[Proved]:
    sure = prover.sure_audiences(row["audience"] for row in rows)
    proved = prover.prove([row["id"] for row in rows if row["audience"] not in sure])
    for row in rows:
        if row["audience"] in sure:
            yield {**row, "since": row["support__opened"]}
        elif step := proved.get(row["id"]):
            yield {**row, "since": step.opened}


def inferred_claims(
    lens: Lens, *scope: Q, limit: int, after: int = 0, names: bool = True
) -> list[Claim]:
    """Up to `limit` of `proved_facts`, as claims. Pass the last `key` as `after` to go on."""
    facts = proved_facts(lens, *scope, after=after, batch=limit + 1)
    return as_claims(lens, list(islice(facts, limit)), names=names)


def as_claims(lens: Lens, facts: Sequence[Proved], *, names: bool = True) -> list[Claim]:
    """Make proved facts ready to show as claims.

    An inferred claim has no audiences, source, votes or versions. Its `id` and `arc` are both the
    fact's id.
    """
    if not facts:
        return []
    ends = (fact[end] for fact in facts for end in ("subject", "predicate", "object"))
    nodes = describe(lens, ends, names=names)
    moments = Changeset.objects.filter(pk__among={fact["since"] for fact in facts})
    times = dict(moments.values_list("pk", "time"))
    uploads = uploads_by_id(fact["text"] for fact in facts if fact["kind"] == Kind.FILE)
    return [
        Claim(
            key=fact["id"],
            id=fact["uuid"],
            arc=fact["uuid"],
            state=State.ACTIVE,
            subject=nodes[fact["subject"]],
            predicate=nodes[fact["predicate"]],
            object=nodes.get(fact["object"]),
            value=Literal(*(fact[field] for field in LITERAL_FIELDS)) if fact["kind"] else None,
            upload=uploads.get(fact["text"]),
            changeset=fact["since"],
            activated=times[fact["since"]],
            explicit=False,
            inferred=True,
        )
        for fact in facts
    ]


def facts_stated_by(lens: Lens, stated: Sequence[Claim]) -> dict[int, int]:
    """Map the key of each stated claim that rules have also concluded to the key of its fact."""
    active = [claim for claim in stated if claim.explicit and claim.state == State.ACTIVE]
    if not active:
        return {}
    facts = derived_facts(lens).filter(
        subject__among={claim.subject.key for claim in active if claim.subject.key},
        predicate__among={claim.predicate.key for claim in active if claim.predicate.key},
    )
    objects = {claim.object.key for claim in active if claim.object and claim.object.key}
    rows = facts.filter(Q(object=None) | Q(object__among=objects)).values_list(
        "pk", "subject", "predicate", "object", *LITERAL_FIELDS[:4]
    )
    keys = {row[1:]: row[0] for row in rows}
    return {claim.key: keys[_says(claim)] for claim in active if _says(claim) in keys}


def _says(claim: Claim) -> tuple[Any, ...]:
    value = claim.value[:4] if claim.value else ("",) * 4
    return claim.subject.key, claim.predicate.key, claim.object and claim.object.key, *value


def mark_inferred(lens: Lens, stated: Sequence[Claim]) -> None:
    """Set `inferred` on the stated claims that also follow from others that the reader sees."""
    if lens.inferred and (facts := facts_stated_by(lens, stated)):
        proved = Prover(lens).prove(set(facts.values()))
        for claim in stated:
            claim.inferred = claim.inferred or facts.get(claim.key) in proved


def provable(lens: Lens, *scope: Q, prover: Prover) -> QuerySet[Fact] | None:
    """The facts in `scope` that the reader can prove, or None if there is none to look at.

    Some may be stated as well. Proofs are walked only where a fact's audience does not settle it.
    """
    if not lens.inferred:
        return None
    facts = derived_facts(lens).filter(*scope, lens.in_language())
    audiences = set(facts.values_list("audience", flat=True).distinct())
    if not audiences:
        return None
    sure = prover.sure_audiences(audiences)
    facts = facts.filter(ends_readable(lens))
    if sure == audiences:
        return facts
    doubtful = set(facts.exclude(audience__among=sure).values_list("pk", flat=True))
    proved = doubtful & prover.prove(doubtful).keys()
    return facts.filter(Q(audience__among=sure) | Q(pk__among=proved))

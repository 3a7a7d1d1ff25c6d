"""Why a claim holds: one proof as a tree, or everything that the claim rests on.

Only proofs that the reader can read are followed.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.proofs.inferred_claims import as_claims, facts_stated_by, inferred_claims
from kb.lens.proofs.prover import ProofStep, Prover
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.lens.records.record_claims import present
from kb.lens.records.references import id_or_nil
from kb.models import Changeset, Fact, Version
from kb.models.graph import LITERAL_FIELDS

# A tree is cut off below this depth. Asking why of a claim there goes on from it.
MAX_DEPTH = 100


@dataclass
class Proof:
    """A claim, with the rule and the premises from which it follows.

    A stated claim has no rule. `abridged` marks a claim whose premises are left out, because they
    are shown elsewhere in the tree or lie below `MAX_DEPTH`.
    """

    claim: Claim
    rule: Named | None = None
    premises: list["Proof"] = field(default_factory=list)
    abridged: bool = False


@dataclass
class Lineage:
    """All that a claim rests on by any proof, each with its least distance in generations."""

    rules: list[tuple[Named, int]]
    sources: list[tuple[Named, int]]
    messages: list[tuple[UUID, int]]
    claims: list[tuple[Claim, int]]


def find_claim(lens: Lens, reference: str | UUID) -> tuple[Claim, int | None]:
    """The active claim, stated or inferred, with this arc's or version's id, and its fact's key."""
    id = id_or_nil(reference)
    for scope in (Q(arc__uuid=id), Q(uuid=id)):
        if stated := claims(lens, lens.arcs().filter(scope), votes=True):
            return stated[0], facts_stated_by(lens, stated).get(stated[0].key)
    if inferred := inferred_claims(lens.but(inferred=True), Q(uuid=id), limit=1):
        return inferred[0], inferred[0].key
    raise NotFound(_("There is no such claim."))


def why(lens: Lens, reference: str | UUID) -> Proof:
    """One proof of a claim, as a tree down to stated claims."""
    claim, root = find_claim(lens, reference)
    prover = Prover(lens)
    steps = prover.proof_of(root) if root else {}
    if root is None or not steps:
        return Proof(claim)
    claim.inferred = True
    used, level = {root: steps[root]}, [root]
    leaves = set()
    for _depth in range(MAX_DEPTH):
        premises = {premise for fact in level for premise in steps[fact].premises}
        leaves |= {premise for premise in premises if prover.stated(premise)}
        level = sorted(premises - leaves - used.keys())
        used |= {fact: steps[fact] for fact in level}
    shown = claims_for_facts(prover, leaves, used) | {root: claim}
    rules = describe(lens, (step.rule for step in used.values()))
    told: set[int] = set()

    def tree(fact: int, depth: int) -> Proof:
        if fact in leaves:
            return Proof(shown[fact])
        proof = Proof(shown[fact], rules[used[fact].rule])
        proof.abridged = fact in told or depth == MAX_DEPTH
        if not proof.abridged:
            told.add(fact)
            proof.premises = [tree(premise, depth + 1) for premise in used[fact].premises]
        return proof

    return tree(root, 0)


def claims_for_facts(
    prover: Prover, stated: Iterable[int], derived: dict[int, ProofStep]
) -> dict[int, Claim]:
    """Claims by fact key: a stated one for each of `stated`, an inferred one for each `derived`."""
    versions = {fact: prover.stated(fact) or 0 for fact in stated}
    stating = Version.objects.filter(pk__among=versions.values())
    by_key = {claim.key: claim for claim in claims(prover.lens, stating, votes=True)}
    rows = Fact.objects.filter(pk__among=derived).values(
        "id", "uuid", "subject", "predicate", "object", *LITERAL_FIELDS
    )
    inferred = as_claims(prover.lens, [{**row, "since": derived[row["id"]].opened} for row in rows])
    return {claim.key: claim for claim in inferred} | {f: by_key[v] for f, v in versions.items()}


def lineage(lens: Lens, reference: str | UUID) -> Lineage:
    """The rules, sources, messages and stated claims that a claim rests on, by any proof.

    A stated claim is at distance 0 from its own source and message, a premise's are at 1.
    """
    claim, root = find_claim(lens, reference)
    prover = Prover(lens)
    facts: dict[int, int] = {}
    rules: dict[int, int] = {}
    if root and root in prover.prove([root], exhaustively=True):
        holding, level, distance = prover.holding(root), {root}, 0
        while level:
            facts |= dict.fromkeys(level, distance)
            distance += 1
            steps = [s for fact in level for s in prover.steps(fact) if holding >= {*s.premises}]
            rules = dict.fromkeys((step.rule for step in steps), distance) | rules
            level = {premise for step in steps for premise in step.premises} - facts.keys()
    facts.pop(root or 0, None)
    stated = [(claim, 0)] if claim.explicit else []
    stated += _all_stating(prover, facts)
    sources: dict[int | None, tuple[Named, int]] = {}
    changesets: dict[int | None, int] = {}
    for each, distance in stated:
        changesets.setdefault(each.changeset, distance)
        if each.source:
            sources.setdefault(each.source.key, (each.source, distance))
    messages = dict(Changeset.objects.filter(pk__among=changesets).values_list("pk", "message"))
    named = describe(lens, rules)
    return Lineage(
        rules=[(named[key], rules[key]) for key in sorted(rules, key=lambda k: (rules[k], k))],
        sources=list(sources.values()),
        messages=[(messages[number], far) for number, far in changesets.items() if number],
        claims=stated,
    )


def _all_stating(prover: Prover, distances: dict[int, int]) -> list[tuple[Claim, int]]:
    """Every arc that states one of these facts, nearest first: five sources are five grounds."""
    fields = ("subject", "predicate", "object", *LITERAL_FIELDS[:4])
    facts = Fact.objects.filter(pk__among=[fact for fact in distances if prover.stated(fact)])
    wanted = {row[1:]: distances[row[0]] for row in facts.values_list("pk", "arc", *fields)}
    arcs = prover.lens.arcs().filter(
        subject__among={said[1] for said in wanted}, predicate__among={said[2] for said in wanted}
    )
    far = {}
    for key, arc, *said in arcs.values_list("pk", "arc", *fields):
        if found := [wanted[k] for k in ((None, *said), (arc, *said)) if k in wanted]:
            far[key] = min(found)
    stating = present(prover.lens, list(far), votes=True)
    return sorted(((claim, far[claim.key]) for claim in stating), key=lambda pair: pair[1])

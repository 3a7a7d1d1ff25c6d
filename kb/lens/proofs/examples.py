"""Reading a one-off inference as an example of premises and conclusions, to make a rule from."""

from collections.abc import Collection
from dataclasses import dataclass
from graphlib import TopologicalSorter
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_or_nil
from kb.models import Node, NodeKind
from kb.values.rules import MAX_PATTERNS


@dataclass(frozen=True)
class Example:
    """The premises and conclusions of one inference.

    A premise comes after any premise that it is about. `things` are the antecedents that are not
    claims, and `made` the keys of the nodes whose source is the inference.
    """

    things: list[Named]
    premises: list[Claim]
    conclusions: list[Claim]
    made: set[int]


def find_inference(lens: Lens, reference: str | UUID) -> Node:
    """Find an inference that is published, or is cited in a proposal the reader takes part in."""
    wanted = Q(uuid=id_or_nil(reference), kind=NodeKind.INFERENCE)
    if node := lens.nodes().filter(wanted).first():
        return node
    node = Node.objects.filter(wanted, lens.can_read("id")).first()
    if node and lens.waiting().filter(source=node).exists():
        return node
    raise NotFound(_("There is no such inference."))


def example_of(lens: Lens, inference: Node) -> Example:
    """The inference as the reader sees it. Raises `Invalid` if no rule could express it.

    A claim that a conclusion is about counts as a premise.
    """
    conclusions = [
        claim
        for versions in (lens.arcs(), lens.waiting())
        for claim in claims(lens, versions.filter(source=inference), limit=MAX_PATTERNS + 1)
        if _is_whole(claim)
    ]
    conclusions.sort(key=lambda claim: claim.key)
    ends = [end for claim in conclusions for end in (claim.subject, claim.object) if end]
    ids = [id_or_nil(id) for id in (inference.content or {}).get("antecedents", ())]
    ids += [end.id for end in ends if end.is_statement and end.id]
    if len(conclusions) + len(set(ids)) > MAX_PATTERNS:
        message = _("This inference is too large for a rule, which may have %(most)d patterns.")
        raise Invalid(message % {"most": MAX_PATTERNS})
    if {id for claim in conclusions for id in (claim.id, claim.arc)} & {end.id for end in ends}:
        raise Invalid(_("One conclusion is about another, which a rule cannot express."))
    premises = _premises(lens, ids)
    if not premises or not conclusions:
        raise Invalid(_("A rule needs at least one claim to look for and one to conclude."))
    keys = dict(lens.nodes().filter(uuid__among=ids).values_list("uuid", "pk"))
    things = describe(lens, (keys[id] for id in ids if id in keys)).values()
    made = Node.objects.filter(pk__among=[end.key for end in ends], source=inference)
    return Example(
        [thing for thing in things if not thing.is_statement],
        premises,
        conclusions,
        set(made.values_list("pk", flat=True)),
    )


def stated_claims(lens: Lens, ids: Collection[UUID]) -> dict[UUID, Claim]:
    """The claim for each id: an arc's active version, or the very version that is named.

    Removals, and claims with an end that the reader cannot read, are left out.
    """
    by_arc = claims(lens, lens.arcs().filter(arc__uuid__among=ids))
    by_version = claims(lens, lens.history().filter(uuid__among=ids))
    found = {claim.arc: claim for claim in by_arc} | {claim.id: claim for claim in by_version}
    return {id: found[id] for id in ids if id in found and _is_whole(found[id])}


def _premises(lens: Lens, ids: list[UUID]) -> list[Claim]:
    by_arc = {claim.arc: claim for claim in stated_claims(lens, ids).values()}
    arcs = {id: claim.arc for claim in by_arc.values() for id in (claim.arc, claim.id)}
    order: TopologicalSorter[UUID] = TopologicalSorter()
    for arc, claim in by_arc.items():
        about = (end.id for end in (claim.subject, claim.object) if end and end.id)
        order.add(arc, *(arcs[id] for id in about if id in arcs))
    return [by_arc[arc] for arc in order.static_order()]


def _is_whole(claim: Claim) -> bool:
    ends = (claim.subject, claim.predicate, claim.object)
    return not claim.is_removal and not any(end and end.restricted for end in ends)

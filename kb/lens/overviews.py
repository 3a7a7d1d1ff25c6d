"""Small facts that the API gives beside nodes, versions and proposals."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kb.lens.claims import Claim
from kb.lens.lens import Lens
from kb.lens.proposals import versions_in
from kb.models import Changeset, Node, NodeKind, Proposal
from kb.terms import Term


def type_id_of(lens: Lens, node: Node) -> int:
    """A built-in kind, or for a plain object the first user-defined type that the reader sees."""
    if node.kind != NodeKind.OBJECT:
        return node.kind
    typed = lens.arcs().filter(subject=node, predicate=Term.TYPE, object__isnull=False)
    typed = typed.exclude(object__in=list(Term))
    return typed.order_by("arc").values_list("object", flat=True).first() or node.kind


def activators(listed: Iterable[Claim]) -> dict[int, str | None]:
    """Who cast the last vote, by the number of the changeset."""
    numbers = {claim.changeset for claim in listed if claim.changeset is not None}
    if not numbers:
        return {}
    changesets = Changeset.objects.filter(number__among=numbers)
    return dict(changesets.values_list("number", "activated_by__username"))


class Opening(NamedTuple):
    keys: list[int]
    size: int


def openings(lens: Lens, listed: Sequence[Proposal], limit: int) -> dict[int, Opening]:
    """By proposal, the first `limit` versions of the reader's part, and the size of that part."""
    keys: dict[int, list[int]] = {proposal.pk: [] for proposal in listed}
    for proposal, key in versions_in(lens, *listed).values_list("proposal", "pk"):
        keys[proposal].append(key)
    return {proposal: Opening(own[:limit], len(own)) for proposal, own in keys.items()}

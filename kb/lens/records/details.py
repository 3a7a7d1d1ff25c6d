"""A node's numeric type id, and the first versions of each proposal in a list.

The nodes and proposals passed in must have been found through the lens.
"""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Count, Window
from django.db.models.functions import RowNumber

from kb.lens.lens import Lens
from kb.lens.review.proposals import versions_in
from kb.models import Node, NodeKind, Proposal
from kb.terms import Term

# The largest whole number that JavaScript holds exactly.
_LARGEST_TYPE_ID = 2**53 - 1


def type_id_of(lens: Lens, node: Node) -> int:
    """A node's numeric type: positive for the first type that users gave it, or else its kind.

    Built-in kinds are negative. The positive number is made from the type's id, since a row key
    would tell how many nodes, hidden ones too, preceded it.
    """
    if node.kind != NodeKind.OBJECT:
        return int(node.kind)
    typed = lens.arcs().filter(subject=node, predicate=Term.TYPE, object__kind=NodeKind.OBJECT)
    theirs = typed.exclude(object__in=list(Term)).order_by("arc_id")
    first = theirs.values_list("object__uuid", flat=True).first()
    return first.int % _LARGEST_TYPE_ID + 1 if first else int(node.kind)


class Opening(NamedTuple):
    keys: list[int]
    size: int


def openings(lens: Lens, listed: Sequence[Proposal], each: int) -> dict[int, Opening]:
    """By proposal: the keys of the first versions that the reader sees, and how many they see."""
    numbered = versions_in(lens, *listed).annotate(
        place=Window(RowNumber(), partition_by="proposal", order_by="pk"),
        total=Window(Count("pk"), partition_by="proposal"),
    )
    found = {proposal.pk: Opening([], 0) for proposal in listed}
    rows = numbered.filter(place__lte=each).values_list("proposal", "pk", "total")
    for proposal, key, total in sorted(rows):
        found[proposal].keys.append(key)
        found[proposal] = found[proposal]._replace(size=total)
    return found

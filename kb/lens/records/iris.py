"""Which node an IRI means to one reader.

Nearly always one node has an IRI, and its id is made from the IRI. But a hidden record cannot keep
an IRI from others, so several nodes may share one. The first has the IRI's id, and the rest have
ids of their own.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from uuid import UUID

from django.db.models import Exists, OuterRef

from accounts.models import SYSADMINS_PRINCIPAL
from kb.lens.lens import Lens
from kb.models import Node
from kb.terms import id_for_iri
from kb.values.iris import in_known_vocabulary


def ids_of_iris(lens: Lens, iris: Iterable[str]) -> dict[str, UUID]:
    """For each IRI, the id of the node that the reader means by it, whether or not there is one."""
    ids = {iri: id_for_iri(iri) for iri in iris}
    # The shared vocabularies are the sysadmins', so nobody else can have taken their terms.
    if not (open_to_all := [iri for iri in ids if not in_known_vocabulary(iri)]):
        return ids
    holders = Node.objects.filter(iri__among=open_to_all).values_list("iri", "uuid")
    if not (shared := {iri for iri, id in holders if id != ids[iri or ""]}):
        return ids
    by_iri: dict[str, dict[int, UUID]] = defaultdict(dict)
    for iri, key, id in lens.nodes().filter(iri__among=shared).values_list("iri", "pk", "uuid"):
        by_iri[iri or ""][key] = id
    ranks = preference(lens, [key for seen in by_iri.values() for key in seen])
    return ids | {iri: seen[min(seen, key=ranks.__getitem__)] for iri, seen in by_iri.items()}


def preference(lens: Lens, keys: Collection[int]) -> dict[int, tuple[bool, bool, bool, float, int]]:
    """A sort key for nodes that share an IRI.

    The reader's own record comes first, then one that they see described, then one that everyone
    can read, then the one that was published first.
    """
    described = Exists(lens.unsliced().arcs().filter(subject=OuterRef("pk")))
    rows = Node.objects.filter(pk__among=keys).values_list(
        "pk", "owner", "read", "created", described
    )
    return {
        key: (
            owner == SYSADMINS_PRINCIPAL or not lens.policy.owns([owner]),
            not is_described,
            read is not None,
            created or math.inf,
            key,
        )
        for key, owner, read, created, is_described in rows
    }

"""The records that a text mentions by name or by id, as one reader may know them."""

from collections import defaultdict
from collections.abc import Collection
from uuid import UUID

from kb.lens.lens import Lens
from kb.models import NodeKind
from kb.terms import NAMING, Term


def records_called(lens: Lens, folded: Collection[str]) -> dict[str, set[UUID]]:
    """The ids of the records with each folded name. A main name goes before an alternative one."""
    if not folded:
        return {}
    names = lens.arcs().filter(
        predicate__in=NAMING, folded__among=folded, subject__kind=NodeKind.OBJECT
    )
    main: dict[str, set[UUID]] = defaultdict(set)
    other: dict[str, set[UUID]] = defaultdict(set)
    for name, predicate, id in names.values_list("folded", "predicate", "subject__uuid"):
        (main if predicate < Term.ALT_LABEL else other)[name].add(id)
    return {**other, **main}


def keys_of_ids(lens: Lens, ids: Collection[UUID]) -> dict[UUID, int]:
    """The key of each of these records that the reader may open."""
    if not ids:
        return {}
    return dict(lens.nodes().filter(uuid__among=ids).values_list("uuid", "pk"))

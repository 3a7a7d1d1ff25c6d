"""The records that a text mentions by name or by id, as one reader may know them."""

from collections import defaultdict
from collections.abc import Collection
from uuid import UUID

from django.db.models import Exists, OuterRef

from kb.lens.lens import Lens
from kb.models import NodeKind
from kb.models.takedowns import STANDING, TakenClaim
from kb.terms import NAMING, Term


def records_called(lens: Lens, folded: Collection[str]) -> dict[str, set[UUID]]:
    """The ids of the records with each folded name.

    A main name goes before an alternative one, and that before a name that a record once had.
    """
    if not folded:
        return {}
    names = lens.arcs().filter(
        predicate__in=NAMING, folded__among=folded, subject__kind=NodeKind.OBJECT
    )
    main: dict[str, set[UUID]] = defaultdict(set)
    other: dict[str, set[UUID]] = defaultdict(set)
    for name, predicate, id in names.values_list("folded", "predicate", "subject__uuid"):
        (main if predicate < Term.ALT_LABEL else other)[name].add(id)
    found = {**other, **main}
    return found | _once_called(lens, set(folded) - found.keys())


def _once_called(lens: Lens, folded: Collection[str]) -> dict[str, set[UUID]]:
    """Renamed records, by the past names that the reader may read and that only one has had."""
    if not folded:
        return {}
    past = lens.history().filter(
        *lens.slice_filters(),
        # Owners can still read what was taken down.
        ~Exists(TakenClaim.objects.filter(STANDING, arc=OuterRef("arc"))),
        predicate__in=NAMING,
        folded__among=folded,
        closed__isnull=False,
        subject__kind=NodeKind.OBJECT,
    )
    if not (rows := list(past.values_list("folded", "subject", "subject__uuid"))):
        return {}
    names = lens.arcs().filter(subject__among={row[1] for row in rows}, predicate__in=NAMING)
    still_named = set(names.values_list("subject", flat=True))
    found: dict[str, set[UUID]] = defaultdict(set)
    for name, key, id in rows:
        if key in still_named:
            found[name].add(id)
    return {name: ids for name, ids in found.items() if len(ids) == 1}


def keys_of_ids(lens: Lens, ids: Collection[UUID]) -> dict[UUID, int]:
    """The key of each of these records that the reader may open."""
    if not ids:
        return {}
    return dict(lens.nodes().filter(uuid__among=ids).values_list("uuid", "pk"))

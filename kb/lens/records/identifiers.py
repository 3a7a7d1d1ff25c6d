"""Converting between nodes' keys and the IRIs or ids by which they are known outside."""

from collections.abc import Collection
from uuid import UUID

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.models import Node


def identifiers(keys: Collection[int]) -> list[tuple[int, str | None, UUID, bool]]:
    """Each node's key, IRI, id and whether it is blank.

    This checks no access, so the keys must have come from a lens.
    """
    return list(Node.objects.filter(pk__among=keys).values_list("pk", "iri", "uuid", "blank"))


def named_by(lens: Lens, iris: Collection[str], ids: Collection[UUID]) -> dict[str | UUID, Named]:
    """The node for each IRI and id, leaving out those that name nothing the reader can read."""
    nodes = lens.nodes()
    keys: dict[str | UUID, int] = {}
    for field, wanted in (("iri", iris), ("uuid", ids)):
        if wanted:
            rows = nodes.filter(**{f"{field}__among": wanted, f"{field}__isnull": False})
            keys.update(rows.values_list(field, "pk"))
    described = describe(lens, keys.values())
    return {name: described[key] for name, key in keys.items()}

"""Finding the nodes that a belief set hides indirectly, such as one whose source is disbelieved.

Disbelief spreads only along what the reader can read, so its effect reveals nothing hidden.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Protocol
from uuid import UUID

from django.db.models import QuerySet

from accounts.identity import Identity
from kb.lens.access.sight import Condition, Sight
from kb.lens.moment import happened_by_sql
from kb.models import Footing, Node, NodeKind, Version
from kb.storage.sql import fetch
from kb.terms import Term


class UnslicedLens(Protocol):
    """What is needed of a `Lens` to work out its beliefs. `Lens` itself builds on this module."""

    @property
    def reader(self) -> Identity: ...

    @property
    def as_of(self) -> int | None: ...

    @property
    def sight(self) -> Sight: ...

    def can_read(self, field: str) -> Condition: ...

    def nodes(self) -> QuerySet[Node]: ...

    def arcs(self) -> QuerySet[Version]: ...

    def history(self) -> QuerySet[Version]: ...


def fallen_nodes(lens: UnslicedLens, nodes: set[int], arcs: set[int]) -> set[int]:
    """The keys of the disbelieved `nodes`, and of all nodes that rest on them or on `arcs`.

    The reader must be able to read `nodes`, and `lens` must have no belief set.
    """
    if not nodes and not arcs:
        return set()
    resting: dict[int | None, list[int]] = defaultdict(list)
    readable = Node.objects.filter(lens.can_read("id"), created__isnull=False)
    new = set(nodes)
    if arcs:
        new |= set(readable.filter(arc__among=arcs).values_list("pk", flat=True))
    for inference, arc, grounds in _grounds_of_inferences(lens):
        if arc in arcs:
            new.add(inference)
        for ground in grounds:
            resting[ground].append(inference)
    for handle, source in _sources_of_handles(lens):
        resting[source].append(handle)
    provenance = _Provenance(lens, arcs)

    fallen: set[int] = set()
    while new:
        level, unasked = new, set()
        while level:
            fallen |= level
            unasked |= level
            above = {node for ground in level for node in resting.get(ground, ())}
            level = (above | provenance.orphaned(level, fallen)) - fallen
        handles = Footing.objects.filter(lens.can_read("handle"), ground__among=unasked)
        new = set(readable.filter(source__among=unasked).values_list("pk", flat=True))
        new = (new | set(handles.values_list("handle", flat=True))) - fallen
    return fallen


def _grounds_of_inferences(
    lens: UnslicedLens,
) -> Iterator[tuple[int, int | None, tuple[int | None, ...]]]:
    """For each antecedent or rule: its inference, its arc if it has one, and the nodes it needs."""
    citing = defaultdict(list)
    inferences = lens.nodes().filter(kind=NodeKind.INFERENCE, content__isnull=False)
    for key, content in inferences.values_list("pk", "content"):
        assert content is not None
        for id in filter(None, [*content.get("antecedents", ()), content.get("rule")]):
            citing[UUID(id)].append(key)
    if not citing:
        return
    needs: dict[UUID, tuple[int | None, tuple[int | None, ...]]] = {
        id: (None, (key,))
        for id, key in lens.nodes().filter(uuid__among=citing).values_list("uuid", "pk")
    }
    said = lens.history().exclude(predicate=None).order_by("revision")
    for field in ("arc__uuid", "uuid"):
        rows = said.filter(**{f"{field}__among": citing}).values_list(
            field, "arc", "subject", "predicate", "object", "source"
        )
        needs |= {row[0]: (row[1], row[2:]) for row in rows}
    for id, (arc, grounds) in needs.items():
        for inference in citing[id]:
            yield inference, arc, grounds


def _sources_of_handles(lens: UnslicedLens) -> list[tuple[int, int]]:
    """Pairs of a readable handle's key and the source of the claim that it stands for.

    The SQL is written by hand, since building it through the ORM takes longer than running it.
    """
    then = "" if lens.as_of is None else f"AND {happened_by_sql('hv.opened_id', lens.as_of)}"
    source = (
        "SELECT hv.source_id FROM kb_version hv WHERE hv.arc_id = hn.arc_id"
        f" AND hv.revision IS NOT NULL AND hv.predicate_id IS NOT NULL {then}"
        f" AND (hn.kind = {int(NodeKind.ARC)} OR hv.uuid = hn.uuid)"
        " ORDER BY hv.revision DESC LIMIT 1"
    )
    # As a range, the test is one that both planners answer from the index of handles.
    handles = f"hn.arc_id BETWEEN 1 AND {2**62} AND {lens.sight.node('hn')}"
    rows = fetch(f"SELECT hn.id, ({source}) FROM kb_node hn WHERE {handles}")
    return [row for row in rows if row[1]]


class _Provenance:
    """Which sources were derived from which, by the links that are not themselves doubted."""

    def __init__(self, lens: UnslicedLens, doubted: set[int]) -> None:
        self.origins: dict[int, set[int]] = defaultdict(set)
        self.copies: dict[int, set[int]] = defaultdict(set)
        links = lens.arcs().filter(predicate=Term.DERIVED_FROM)
        for arc, copy, origin in links.values_list("arc", "subject", "object"):
            if origin and arc not in doubted:
                self.origins[copy].add(origin)
                self.copies[origin].add(copy)

    def orphaned(self, lost: set[int], fallen: set[int]) -> set[int]:
        """The sources derived from `lost` ones that have no believed origin left.

        Sources that are derived from each other in a circle do not keep each other believed.
        """
        at_risk: set[int] = set()
        level = lost
        while level := self._copies_of(level) - at_risk - fallen:
            at_risk |= level
        level = {copy for copy in at_risk if self.origins[copy] - at_risk - fallen}
        while level:
            at_risk -= level
            level = self._copies_of(level) & at_risk
        return at_risk

    def _copies_of(self, sources: set[int]) -> set[int]:
        return {copy for source in sources for copy in self.copies.get(source, ())}

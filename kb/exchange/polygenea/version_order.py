"""Telling which `update-of` Connections say that one claim is a later version of another."""

from graphlib import CycleError, TopologicalSorter
from uuid import UUID

from kb.exchange.formats import polygenea
from kb.exchange.polygenea.keys import UPDATE_OF

STATEMENTS = ("Property", "Connection", "Match")


def ends_of(node: polygenea.PolygeneaNode) -> tuple[UUID, UUID | None]:
    if node.kind == "Match":
        return node.fields["things"][0], node.fields["things"][1]
    return node.fields["of"], node.fields.get("target")


def key_of(node: polygenea.PolygeneaNode) -> str | None:
    return node.fields.get("key", node.fields.get("label"))


def version_steps(nodes: polygenea.Nodes) -> dict[UUID, tuple[UUID, UUID]]:
    """Map each `update-of` Connection that links two versions of a claim to (new, old).

    Any other `update-of` is an ordinary claim.
    """
    spoken_of = {reference for node in nodes.values() for reference in node.references()}
    return {
        uuid: (node.fields["of"], node.fields["target"])
        for uuid, node in nodes.items()
        if node.kind == "Connection"
        and key_of(node) == UPDATE_OF
        and "source" not in node.fields
        and uuid not in spoken_of
        and _continues(nodes[node.fields["of"]], nodes[node.fields["target"]], nodes)
    }


def _continues(
    new: polygenea.PolygeneaNode, old: polygenea.PolygeneaNode, nodes: polygenea.Nodes
) -> bool:
    """Whether `new` can be a later version of `old`.

    A version keeps its predicate and one end, and is never moved onto another claim.
    """
    if new == old or not {new.kind, old.kind} <= set(STATEMENTS) or key_of(new) != key_of(old):
        return False
    moved = [now for now, was in zip(ends_of(new), ends_of(old), strict=True) if now != was]
    reworded = not ends_of(new)[1] and new.fields["value"] != old.fields.get("value")
    changes = sum(map(bool, moved)) + reworded
    return changes <= 1 and not any(end and nodes[end].kind in STATEMENTS for end in moved)


def old_before_new(nodes: polygenea.Nodes, steps: dict[UUID, tuple[UUID, UUID]]) -> list[UUID]:
    """Return the UUIDs in the file's order, re-sorted if a version precedes one it replaces."""
    places = {uuid: place for place, uuid in enumerate(nodes)}
    if all(places[old] < places[new] for new, old in steps.values()):
        return list(nodes)
    sorter = TopologicalSorter({uuid: list(node.references()) for uuid, node in nodes.items()})
    for new, old in steps.values():
        sorter.add(new, old)
    try:
        return list(sorter.static_order())
    except CycleError:  # A claim went back to an earlier wording, so only the order can tell.
        return list(nodes)

"""Handles: the nodes that stand for arcs and versions about which something is said.

A published handle mirrors the audiences of what it stands for, and its footing lists all that it
rests on. That lets one flat SQL test decide who may read an arc about an arc about an arc.
"""

from collections.abc import Iterable

from django.db.models import Exists, F, OuterRef, QuerySet, Value
from django.db.models.functions import Coalesce

from kb.models import PUBLISHED, Footing, Node, NodeKind, Version

MAX_DEPTH = 16


def handle_for(version: Version, kind: NodeKind) -> Node:
    """The handle of this version, or of its arc, made if need be. Hold the write lock."""
    of_arc = kind == NodeKind.ARC
    uuid = version.arc.uuid if of_arc else version.uuid
    handle = Node.objects.filter(uuid=uuid).first()
    if handle is None:
        handle = Node(uuid=uuid, kind=kind, arc_id=version.arc_id)
        published = Version.objects.filter(PUBLISHED, arc=version.arc_id).order_by("revision")
        if of_arc and (opened := list(published.values_list("opened", flat=True))):
            handle.created_id, handle.revision = opened[0], len(opened)
        elif not of_arc and version.opened_id:
            handle.created_id, handle.revision = version.opened_id, 1
        handle.save()
        refresh([handle])
    return handle


def meant_by(handle: Node) -> Version | None:
    """The version that a handle stands for now. None if that was a draft, since deleted."""
    versions = Version.objects.filter(arc=handle.arc_id)
    if handle.kind == NodeKind.VERSION:
        return versions.filter(uuid=handle.uuid).first()
    return versions.order_by(F("revision").desc(nulls_last=True)).first()


def advance(incoming: QuerySet[Version], number: int) -> list[Node]:
    """Move on the handles of versions about to be activated. Returns those to `refresh` after."""
    spoken_about = incoming.filter(Exists(Node.objects.filter(arc=OuterRef("arc"))))
    touched = dict(spoken_about.values_list("uuid", "arc"))
    if not touched:
        return []
    handles = Node.objects.filter(arc__among=touched.values())
    moving = handles.filter(kind=NodeKind.ARC) | handles.filter(uuid__among=touched)
    moving.update(created=Coalesce(F("created"), Value(number)), revision=F("revision") + 1)
    resting = Footing.objects.filter(ground__in=handles).values("handle")
    return list({*handles, *Node.objects.filter(pk__in=resting)})


def refresh(handles: Iterable[Node]) -> None:
    for handle in handles:
        version = meant_by(handle) if handle.created_id else None
        if version is None:
            continue
        handle.read_id, handle.write_id = version.read_id, version.write_id
        handle.save(update_fields=["read", "write"])
        if handle.kind == NodeKind.VERSION:
            # The arc's latest audience governs its old versions, and its handle carries that.
            handle_for(version, NodeKind.ARC)
        Footing.objects.filter(handle=handle).delete()
        Footing.objects.bulk_create(
            Footing(handle=handle, ground_id=ground, is_end=is_end)
            for ground, is_end in grounds_of(handle).items()
        )


def grounds_of(handle: Node) -> dict[int, bool]:
    """All that a handle rests on, by key, and whether each is reached as an end."""
    grounds: dict[int, bool] = {}
    frontier, seen = [handle], {handle.pk}
    while frontier:
        current = frontier.pop()
        version = meant_by(current) if current.created_id else None
        if version is None:
            continue
        grounds.setdefault(version.arc.predicate_id, False)
        ends = [end for end in (version.subject, version.object) if end]
        if current.kind == NodeKind.VERSION:
            ends += Node.objects.filter(arc=version.arc_id, kind=NodeKind.ARC)
        for end in ends:
            grounds[end.pk] = True
            if end.is_handle and end.pk not in seen:
                seen.add(end.pk)
                frontier.append(end)
    return grounds

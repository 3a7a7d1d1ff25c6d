"""Handles: the nodes that stand for arcs and versions about which something is said.

A published handle mirrors the audiences of what it stands for, and its footing lists all that it
rests on. That lets one flat SQL test decide who may read an arc about an arc about an arc.
"""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.db.models import Exists, F, Max, Min, OuterRef, QuerySet, Value
from django.db.models.functions import Coalesce

from kb.models import PUBLISHED, Footing, Node, NodeKind, Version
from kb.storage.lookups import among_sql
from kb.storage.sql import execute
from kb.terms import Term

MAX_DEPTH = 16
_BATCH = 2_000
# For a row of kb_footing: a plain node that the handle, and each claim beneath it, has at most as
# an object that was open to links. Its owner agreed to none of them, and so does not read them.
IS_LENT = f"""kb_footing.is_end
AND (SELECT g.owner_id FROM kb_node g WHERE g.id = kb_footing.ground_id) IS NOT NULL
AND (SELECT 1 FROM kb_node h JOIN kb_version v ON v.arc_id = h.arc_id
  WHERE h.id IN (SELECT kb_footing.handle_id UNION ALL
    SELECT b.ground_id FROM kb_footing b WHERE b.handle_id = kb_footing.handle_id)
  AND (v.uuid = h.uuid OR (h.kind = {NodeKind.ARC:d} AND v.revision = h.revision))
  AND (v.subject_id = kb_footing.ground_id OR (v.object_id = kb_footing.ground_id
    AND (COALESCE(v.predicate_id, 0) = {Term.MATCH:d} OR (SELECT 1 FROM kb_noderevision r
      WHERE r.node_id = v.object_id AND r.revision = v.object_revision AND r.open_to_links
    ) IS NULL))) LIMIT 1) IS NULL"""


def handle_for(version: Version, kind: NodeKind) -> Node:
    """The handle of this version, or of its arc, made if need be. Hold the write lock."""
    return next(iter(handles_for([version], kind).values()))


def handles_for(versions: Iterable[Version], kind: NodeKind) -> dict[UUID, Node]:
    """As `handle_for` for many versions, by the id of the arc or version."""
    of_arc = kind == NodeKind.ARC
    wanted = {version.arc.uuid if of_arc else version.uuid: version for version in versions}
    if not wanted:
        return {}
    found = {handle.uuid: handle for handle in Node.objects.filter(uuid__among=wanted)}
    if not (missing := {uuid: v for uuid, v in wanted.items() if uuid not in found}):
        return found
    if of_arc:
        published = Version.objects.filter(
            PUBLISHED, arc__among=[version.arc_id for version in missing.values()]
        )
        spans = published.values_list("arc__uuid").annotate(Min("opened"), Max("revision"))
        history = {uuid: (first, revision) for uuid, first, revision in spans}
    else:
        history = {uuid: (v.opened_id, 1) for uuid, v in missing.items() if v.opened_id}
    for uuid, version in missing.items():
        created, revision = history.get(uuid, (None, 0))
        found[uuid] = Node(
            uuid=uuid, kind=kind, arc_id=version.arc_id, created_id=created, revision=revision
        )
    refresh(Node.objects.bulk_create([found[uuid] for uuid in missing], batch_size=_BATCH))
    return found


def meant_by(handle: Node) -> Version | None:
    """The version that a handle stands for now. None if that was a draft, since deleted."""
    return meanings([handle]).get(handle.pk)


def meanings(handles: Iterable[Node]) -> dict[int, Version]:
    """The version that each handle stands for now, by the handle's key."""
    if not (handles := list(handles)):
        return {}
    versions = Version.objects.filter(arc__among={handle.arc_id for handle in handles})
    by_id = {}
    for version in versions.select_related("arc").order_by(F("revision").asc(nulls_first=True)):
        by_id[version.uuid] = by_id[version.arc.uuid] = version
    return {handle.pk: by_id[handle.uuid] for handle in handles if handle.uuid in by_id}


def advance(incoming: QuerySet[Version], number: int) -> list[Node]:
    """Publish or revise the handles of versions that are about to be activated.

    Returns the handles to pass to `refresh` once the versions are active.
    """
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
    """Bring the audiences and footings of published handles up to date with their claims."""
    published = [handle for handle in handles if handle.created_id]
    if not (meant := meanings(published)):
        return
    alike = defaultdict(list)
    for handle in published:
        handle.read_id, handle.write_id = meant[handle.pk].read_id, meant[handle.pk].write_id
        alike[handle.read_id, handle.write_id].append(handle.pk)
    for (read, write), keys in alike.items():
        Node.objects.filter(pk__among=keys).update(read=read, write=write)
    # The arc's latest audience governs its old versions, and its handle carries that.
    handles_for((meant[h.pk] for h in published if h.kind == NodeKind.VERSION), NodeKind.ARC)
    Footing.objects.filter(handle__among=meant).delete()
    Footing.objects.bulk_create(
        (
            Footing(handle_id=key, ground_id=ground, is_end=is_end)
            for key, grounds in footings(published).items()
            for ground, is_end in grounds.items()
        ),
        batch_size=_BATCH,
    )
    among, params = among_sql("handle_id", meant)
    execute(f"UPDATE kb_footing SET lent = TRUE WHERE {among} AND {IS_LENT}", params)


def footings(handles: list[Node]) -> dict[int, dict[int, bool]]:
    """For each handle, the keys of all that it rests on, and whether each is reached as an end."""
    direct = _direct_grounds(handles)
    result = {}
    for handle in handles:
        grounds: dict[int, bool] = {}
        frontier = [handle.pk]
        while frontier:
            predicate, ends = direct[frontier.pop()]
            grounds.setdefault(predicate, False)
            frontier += [end for end in ends if end in direct and not grounds.get(end)]
            grounds |= dict.fromkeys(ends, True)
        result[handle.pk] = grounds
    return result


def _direct_grounds(level: list[Node]) -> dict[int, tuple[int, set[int]]]:
    """The predicate and ends of these handles, and of each published handle beneath them."""
    direct: dict[int, tuple[int, set[int]]] = {}
    while meant := meanings(level):
        of_arcs = Node.objects.filter(arc__among={h.arc_id for h in level}, kind=NodeKind.ARC)
        arc_handles = dict(of_arcs.values_list("arc", "pk"))
        for key, version in meant.items():
            ends = (version.subject_id, version.object_id, arc_handles.get(version.arc_id))
            direct[key] = version.arc.predicate_id, {end for end in ends if end and end != key}
        below = {end for key in meant for end in direct[key][1]} - direct.keys()
        level = list(Node.objects.filter(pk__among=below, owner=None, created__isnull=False))
    return direct

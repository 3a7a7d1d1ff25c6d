"""Storing the nodes in a peer's message.

A node that is here already keeps its content and its owner. Its audience can be narrowed, but only
if it came from this peer.
"""

from collections.abc import Iterable
from uuid import UUID

from accounts.models import EVERYONE, SYSADMINS_PRINCIPAL
from kb.exchange.replication.arrival import Arrival, MustWait
from kb.exchange.replication.wire import ACCOUNT_KINDS, Json
from kb.models import Arc, Document, Node, NodeKind, Upload, Version
from kb.models.fields import new_id
from kb.models.replication import SightingKind
from kb.moderation.admission.iri_holders import used_by
from kb.moderation.admission.records import publish_records
from kb.moderation.admission.shared_terms import SHARED_ACCESS, is_shared_term
from kb.moderation.drafting.digests import digest_of
from kb.moderation.drafting.new_nodes import file_content
from kb.values.iris import in_known_vocabulary

_BATCH = 2_000


def store_nodes(arrival: Arrival, items: list[Json]) -> None:
    """Create the nodes that are new here. They stay unpublished until their message is."""
    wanted = {UUID(item["id"]): item for item in items}
    _move_drafts_aside(wanted.keys())
    for model in (Node, Arc, Version):
        for id in model.objects.filter(uuid__among=list(wanted)).values_list("uuid", flat=True):
            del wanted[id]
    exposures = arrival.exposures(SightingKind.NODE, wanted.values(), "id")
    new = []
    for id, item in wanted.items():
        if item["file"] and not arrival.has_file(item["file"]):
            arrival.skip(item)
        else:
            new.append(_node(arrival, item, exposures[id]))
    if arrival.erased and (gone := arrival.erased.among_nodes(new)):
        arrival.skipped += map(str, gone)
        new = [node for node in new if node.uuid not in gone]
    Node.objects.bulk_create(new, batch_size=_BATCH)
    arrival.bring(SightingKind.NODE, [node.uuid for node in new if not _is_vocabulary(node)])
    for node in new:
        item = wanted[node.uuid]
        if item["source"] and not _is_vocabulary(node):
            arrival.cited[node.pk] = UUID(item["source"])
        if node.kind == NodeKind.DOCUMENT and item["document"]:
            arrival.documents.append(_document(node, **item["document"]))
        if node.kind == NodeKind.INFERENCE:
            arrival.premises.update(map(UUID, node.content["antecedents"]))


def _move_drafts_aside(ids: Iterable[UUID]) -> None:
    """Give a new id to any record with one of these ids that is only in a member's proposal.

    It keeps its IRI, and the peer's record gets the id.
    """
    members = Version.objects.filter(proposal__author__isnull=False)
    drafted = Node.objects.filter(uuid__among=ids, created=None, kind=NodeKind.OBJECT)
    drafted = drafted.filter(used_by(members), iri__isnull=False)
    for key in drafted.exclude(**SHARED_ACCESS).values_list("pk", flat=True):
        Node.objects.filter(pk=key).update(uuid=new_id())


def _is_vocabulary(node: Node) -> bool:
    is_term = in_known_vocabulary(node.iri or "") or is_shared_term(node)
    return node.kind == NodeKind.OBJECT and is_term


def _node(arrival: Arrival, item: Json, exposure: int) -> Node:
    peer = arrival.peer
    node = Node(uuid=UUID(item["id"]), kind=item["kind"], iri=item["iri"], blank=item["blank"])
    node.implied = bool(node.iri and item["implied"])
    if in_known_vocabulary(node.iri or "") or (node.implied and item.get("shared_term")):
        # Any site has such terms from their first use, so no peer can close or capture them.
        node.kind, node.owner_id, node.open_to_links = NodeKind.OBJECT, SYSADMINS_PRINCIPAL, True
        return node
    read = arrival.audiences.narrowed(None, exposure)
    node.owner_id = SYSADMINS_PRINCIPAL if node.kind == NodeKind.RULE else peer.owner_id
    node.read_id = None if read == EVERYONE else read
    node.write_id = None if item["writable"] else peer.audience_id
    node.open_to_links = item["open_to_links"] and peer.trusted
    node.content = item["content"]
    if item["file"]:
        node.content = file_content(Upload.objects.get(uuid=item["file"]["id"]))
    if node.content:
        node.digest = digest_of(node.kind, node.content)
    return node


def _document(node: Node, name: str, format: str) -> Document:
    if Document.objects.filter(name=name).exists():
        name = f"{name[:160]}-{node.uuid}"
    return Document.objects.create(node=node, name=name, format=format)


def cite_sources(arrival: Arrival) -> None:
    """Set the sources of a message's new nodes, once all are stored. Cycles are left out."""
    found = Node.objects.filter(uuid__among=set(arrival.cited.values()), owner__isnull=False)
    sources = {node.uuid: node for node in found.exclude(kind__in=ACCOUNT_KINDS)}
    arrival.check_usable(sources.values())
    chain: dict[int, int] = {}
    for key, id in arrival.cited.items():
        if source := sources.get(id):
            step, length = source.pk, 0
            while step in chain and length < _BATCH:
                step, length = chain[step], length + 1
            if step != key and step not in chain:
                chain[key] = source.pk
    cited = [Node(pk=key, source_id=source) for key, source in chain.items()]
    Node.objects.bulk_update(cited, ["source"], batch_size=500)


def publish_nodes(arrival: Arrival, items: list[Json]) -> bool:
    """Publish the records of a message without claims, and return whether there were any.

    Making a record needs no review, for a peer as for a member: it claims nothing.
    """
    exposures = arrival.exposures(SightingKind.NODE, items, "id")
    found = Node.objects.filter(uuid__among=exposures, owner__isnull=False)
    nodes = list(found.exclude(kind__in=ACCOUNT_KINDS))
    brought, revised = arrival.brought(SightingKind.NODE, exposures), []
    for node in nodes:
        if node.uuid in brought:
            read = arrival.audiences.narrowed(node.read_id, exposures[node.uuid])
            node.read_id = node.read_id if read == EVERYONE else read
            revised.append(node)
        elif arrival.peer.trusted if node.created_id else _is_vocabulary(node):
            revised.append(node)
    sources = Node.objects.filter(pk__among={node.source_id for node in revised} - {None})
    if sources.filter(created=None).exclude(pk__among=[node.pk for node in revised]).exists():
        raise MustWait
    if revised:
        proposal = arrival.proposal(atomic=True)
        publish_records(revised, by=None, comment=proposal.comment, proposal=proposal)
    return bool(revised)

"""Narrowing the audiences of copied records and claims when the peer has narrowed its own."""

from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import EVERYONE
from kb.exchange.replication.access import PeerAudiences
from kb.exchange.replication.proposals import Heads, restate
from kb.models import Node, Proposal, ProposalKind, Version
from kb.models.replication import Peer, SightingKind
from kb.moderation.admission.records import close_waiting, publish_records
from kb.storage.lock import make_way, write_lock

_BATCH = 2_000


def narrow(peer: Peer) -> int:
    """Narrow here what the peer has narrowed, and return the number of records and claims.

    This needs no review. Its changesets are the site's own notes, which the feed leaves out.
    """
    count, audiences = 0, PeerAudiences(peer)
    due = peer.sightings.filter(narrowed=True)
    while due.exists():
        with write_lock():
            batch = list(due[:_BATCH])
            for kind, close in ((SightingKind.NODE, _nodes), (SightingKind.ARC, _arcs)):
                exposures = {s.uuid: s.exposure for s in batch if s.brought and s.kind == kind}
                count += close(exposures, audiences)
            due.filter(pk__among=[sighting.pk for sighting in batch]).update(narrowed=False)
        make_way()
    return count


def _carrier() -> Proposal:
    comment = _("No longer as open on the site that it came from.")
    return Proposal.objects.create(kind=ProposalKind.NOTE, atomic=True, comment=comment)


def _nodes(exposures: dict[UUID, int], audiences: PeerAudiences) -> int:
    revised = []
    for node in Node.objects.filter(uuid__among=exposures, owner__isnull=False):
        read = audiences.narrowed(node.read_id, exposures[node.uuid])
        if read != (node.read_id or EVERYONE):
            node.read_id = read
            if node.created_id:
                revised.append(node)
            else:
                node.save(update_fields=["read"])
    if revised:
        carrier = _carrier()
        publish_records(revised, by=None, comment=carrier.comment, proposal=carrier)
    return len(revised)


def _arcs(exposures: dict[UUID, int], audiences: PeerAudiences) -> int:
    waiting = Version.objects.filter(arc__uuid__among=exposures, opened=None, proposal__author=None)
    rows = waiting.values_list("pk", "arc__uuid")
    close_waiting((key, audiences.limit(exposures[arc])) for key, arc in rows)
    heads = Heads(exposures)
    reads = {
        arc: read
        for arc, head in heads.latest.items()
        if (read := audiences.narrowed(head.read_id, exposures[arc])) != head.read_id
    }
    if reads:
        restate(heads, reads, _carrier())
    return len(reads)

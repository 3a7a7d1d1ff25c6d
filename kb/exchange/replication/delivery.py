"""Turning parcels into proposals, a message at a time and in the peer's order."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from uuid import UUID

from django.db.models import Min
from django.utils.translation import gettext as _

from kb.exchange.replication import records, rivals
from kb.exchange.replication.access import PeerAudiences
from kb.exchange.replication.arrival import Arrival, MustWait
from kb.exchange.replication.claims import Claims, find_nodes
from kb.exchange.replication.lost_access import narrow
from kb.exchange.replication.proposals import send_drafts
from kb.exchange.replication.wire import Json, derived_id
from kb.models import Changeset, ChangesetKind, Node, Proposal
from kb.models.exchange import Message, MessageKind
from kb.models.replication import Delivery, Peer
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.storage.lock import write_lock


@dataclass
class DeliveryReport:
    """What a delivery did. `stored`, `proposed` and `held` count messages."""

    stored: int = 0
    proposed: int = 0
    held: int = 0
    narrowed: int = 0
    skipped: list[str] = field(default_factory=list)
    erased: int = 0

    def __str__(self) -> str:
        text = _(
            "Messages stored: %(stored)d, proposed: %(proposed)d, waiting for earlier ones:"
            " %(held)d. Records and claims closed: %(narrowed)d."
        )
        if self.erased:
            text += " " + _("Erased there, and listed under Erasures to decide on: %(erased)d.")
        if not self.skipped:
            return text % vars(self)
        more = _("Changes that cannot be made here: %(count)d, such as %(id)s.")
        return f"{text % vars(self)} {more % {'count': len(self.skipped), 'id': self.skipped[0]}}"


def deliver(peer: Peer, on_step: Callable[[], None] = lambda: None) -> DeliveryReport:
    """Store or propose each of a peer's messages that is ready. This needs no network.

    Each message is one transaction, which also deletes its parcels.
    """
    tally, audiences = DeliveryReport(), PeerAudiences(peer)
    held: set[str] = set()
    with write_lock():
        rivals.propose_again(peer)
        contested = peer.rivals.filter(settled_by=None).exists()
        passed_over = rivals.follow_decisions(peer, _newest(peer)) if contested else set()
    ready = peer.parcels.filter(ready=True).values_list("message").annotate(first=Min("pk"))
    for id, _first in list(ready.order_by("first")):
        try:
            with write_lock():
                _deliver(Arrival(peer, audiences, id, "", held, passed_over), tally)
        except MustWait:
            tally.held += 1
            held |= _new_ids(peer, id)
        on_step()
    tally.narrowed = narrow(peer)
    with write_lock():
        rivals.announce_decisions(peer, held)
        rivals.propose_again(peer)
    return tally


def _parts(peer: Peer, message: UUID | None = None) -> Iterator[Json]:
    parcels = peer.parcels.filter(ready=True)
    wanted = parcels.filter(message=message) if message else parcels
    for key in list(wanted.order_by("pk").values_list("pk", flat=True)):
        yield from map(json.loads, parcels.filter(pk=key).values_list("body", flat=True))


def _newest(peer: Peer) -> dict[str, Json]:
    return {v["arc"]: v for part in _parts(peer) for v in part["versions"] if v["after"]}


def _new_ids(peer: Peer, message: UUID) -> set[str]:
    """Return the ids that a held message brings. Later messages that use them must wait."""
    ids: set[str] = set()
    for part in _parts(peer, message):
        nodes = {UUID(node["id"]) for node in part["nodes"]}
        nodes -= set(Node.objects.filter(uuid__among=nodes).values_list("uuid", flat=True))
        ids.update(map(str, nodes), (v[key] for v in part["versions"] for key in ("id", "arc")))
    return ids


def _deliver(arrival: Arrival, tally: DeliveryReport) -> None:
    peer, id = arrival.peer, arrival.id
    claims, bare = Claims(arrival), []
    for part in _parts(peer, id):
        arrival.comment = arrival.comment or part["comment"]
        records.store_nodes(arrival, part["nodes"])
        claims.store(part["versions"])
        if part["kind"] == ChangesetKind.NODE:
            bare += part["nodes"]
    if not arrival.held.isdisjoint(map(str, (*arrival.premises, *arrival.cited.values()))):
        raise MustWait
    if arrival.cited:
        records.cite_sources(arrival)
    if arrival.premises:
        find_nodes(arrival.premises)
    if bare and not Changeset.objects.filter(message=id).exists():
        tally.stored += records.publish_nodes(arrival, bare)
    _send(arrival, claims, tally)
    tally.skipped += arrival.skipped
    peer.parcels.filter(message=id, ready=True).delete()


def _send(arrival: Arrival, claims: Claims, tally: DeliveryReport) -> None:
    accept = arrival.peer.trusted and not claims.touches_private
    if claims.drafted:
        _record_document(arrival, claims.proposal)
        if accept:
            send_drafts(claims.proposal, claims.proposal.versions.all(), accept=True)
        else:
            _ask_owners(arrival, claims.proposal, _("From %(url)s. %(comment)s"))
    if claims.rivals:
        if claims.drafted:
            claims.rival_proposal.message = derived_id("rivals", arrival.id)
        why = _("From %(url)s, where this was edited at the same time as here. %(comment)s")
        _ask_owners(arrival, claims.rival_proposal, why)
    if claims.rivals or (claims.drafted and not accept):
        tally.proposed += 1
    elif claims.drafted:
        tally.stored += 1


def _ask_owners(arrival: Arrival, proposal: Proposal, why: str) -> None:
    comment = why % {"url": arrival.peer.url, "comment": arrival.comment}
    proposal.comment = comment.strip()[:MAX_COMMENT_LENGTH]
    proposal.save(update_fields=["comment", "message"])
    Delivery.objects.create(proposal=proposal, peer=arrival.peer)
    send_drafts(proposal, proposal.versions.all(), accept=False)


def _record_document(arrival: Arrival, proposal: Proposal) -> None:
    """Record a `Message` for a new document, so that it is published even if nothing cites it."""
    if arrival.documents and not Message.objects.filter(uuid=arrival.id).exists():
        Message.objects.create(
            uuid=arrival.id,
            document=arrival.documents[0],
            kind=MessageKind.PUT,
            proposal=proposal,
            basis=Changeset.objects.latest("number").number,
        )

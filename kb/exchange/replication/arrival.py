"""The state that is shared while one of a peer's messages is being stored."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from uuid import UUID

from django.utils.functional import cached_property

from accounts.models import SYSADMINS_PRINCIPAL
from kb.exchange.replication.access import PeerAudiences
from kb.exchange.replication.intake import exposure_of
from kb.exchange.replication.wire import Json
from kb.models import Document, Node, Proposal, ProposalKind
from kb.models.replication import Peer, SightingKind
from kb.moderation.admission.erased import ErasedThings, erased_things


class MustWait(Exception):
    """The message rests on something that still waits, so it waits too."""


@dataclass
class Arrival:
    """One message from a peer, while it is being stored.

    `held` has the ids in earlier messages that wait. `passed_over` has those of versions that lost
    to a rival edit.
    """

    peer: Peer
    audiences: PeerAudiences
    id: UUID
    comment: str
    held: set[str]
    passed_over: set[str]
    skipped: list[str] = field(default_factory=list)
    cited: dict[int, UUID] = field(default_factory=dict)
    premises: set[UUID] = field(default_factory=set)
    documents: list[Document] = field(default_factory=list)

    @cached_property
    def erased(self) -> ErasedThings | None:
        return erased_things()

    def proposal(self, *, atomic: bool) -> Proposal:
        return Proposal.objects.create(
            kind=ProposalKind.IMPORT, atomic=atomic, comment=self.comment, message=self.id
        )

    def skip(self, item: Json) -> None:
        self.skipped.append(item["id"])

    def exposures(self, kind: str, items: Iterable[Json], key: str) -> dict[UUID, int]:
        """Return each item's exposure by id: the lower of the feed's and the inventory's since."""
        said: dict[UUID, int] = {UUID(item[key]): exposure_of(item) for item in items}
        since = self.peer.sightings.filter(kind=kind, uuid__among=said)
        for id, exposure in since.values_list("uuid", "exposure"):
            said[id] = min(said[id], exposure)
        return said

    def bring(self, kind: str, ids: list[UUID]) -> None:
        """Record that these nodes or arcs came to this site from this peer."""
        self.peer.sightings.filter(kind=kind, uuid__among=ids).update(brought=True)

    def brought(self, kind: str, ids: Iterable[UUID]) -> set[UUID]:
        sightings = self.peer.sightings.filter(kind=kind, uuid__among=set(ids), brought=True)
        return set(sightings.values_list("uuid", flat=True))

    def has_file(self, file: Json) -> bool:
        return self.peer.sightings.filter(kind=SightingKind.FILE, uuid=file["id"]).exists()

    def check_usable(self, nodes: Iterable[Node]) -> None:
        """Raise `MustWait` if any node is unpublished and did not come from this peer.

        Using a node publishes it, which a peer may not do to one in somebody's draft.
        """
        unpublished = {
            node.uuid
            for node in nodes
            if not (node.created_id or node.is_handle)
            and not (node.iri and node.open_to_links and node.owner_id == SYSADMINS_PRINCIPAL)
        }
        if unpublished and unpublished - self.brought(SightingKind.NODE, unpublished):
            raise MustWait

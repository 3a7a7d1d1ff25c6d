"""The audiences of what comes from a peer. They only ever get narrower."""

from collections.abc import Iterable
from uuid import UUID

from accounts.algebra import AudienceAlgebra
from accounts.identity import VISITOR
from accounts.models import EVERYONE, SYSADMINS_AUDIENCE
from kb.lens.access.sight import VERSION, Condition, Sight, on_version
from kb.models import Node, Version
from kb.models.replication import Peer, PeerExposure


class PeerAudiences:
    def __init__(self, peer: Peer) -> None:
        self._for = {
            PeerExposure.PUBLIC.value: EVERYONE,
            PeerExposure.RESTRICTED.value: peer.audience_id,
            PeerExposure.HIDDEN.value: SYSADMINS_AUDIENCE,
        }
        self._algebra = AudienceAlgebra()

    def limit(self, exposure: int) -> int:
        """Return the widest audience here for something with this exposure at the peer."""
        return self._for[exposure]

    def narrowed(self, audience: int | None, exposure: int) -> int:
        """Return `audience`, narrowed to the `limit` for this exposure at the peer."""
        return self._algebra.both(audience, self.limit(exposure))


def private_nodes(keys: Iterable[int]) -> set[UUID]:
    """Return the ids of the given nodes that visitors could not read even on an open site."""
    is_open = Condition(Sight(VISITOR).node_with_key("{id}"), ["id"])
    return set(Node.objects.filter(~is_open, pk__among=set(keys)).values_list("uuid", flat=True))


def private_arcs(version_keys: Iterable[int]) -> set[UUID]:
    is_open = on_version(Sight(VISITOR).past(VERSION))
    closed = Version.objects.filter(~is_open, pk__among=set(version_keys))
    return set(closed.values_list("arc__uuid", flat=True))

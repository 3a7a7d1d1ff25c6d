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
        """Those to whom something so exposed at the peer may be shown."""
        return self._for[exposure]

    def narrowed(self, audience: int | None, exposure: int) -> int:
        """Those who pass `audience`, and to whom something so exposed at the peer may be shown."""
        return self._algebra.both(audience, self.limit(exposure))


def private_nodes(keys: Iterable[int]) -> set[UUID]:
    """Those that are kept from visitors by more than the site's being closed."""
    is_open = Condition(Sight(VISITOR).node_with_key("{id}"), ["id"])
    return set(Node.objects.filter(~is_open, pk__among=set(keys)).values_list("uuid", flat=True))


def private_arcs(version_keys: Iterable[int]) -> set[UUID]:
    is_open = on_version(Sight(VISITOR).past(VERSION))
    closed = Version.objects.filter(~is_open, pk__among=set(version_keys))
    return set(closed.values_list("arc__uuid", flat=True))

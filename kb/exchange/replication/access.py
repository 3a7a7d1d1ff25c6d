"""The audiences of what comes from a peer. They only ever get narrower."""

from collections.abc import Iterable
from uuid import UUID

from accounts.audiences import audience_for
from accounts.errors import AccountError
from accounts.identity import VISITOR
from accounts.models import EVERYONE, SYSADMINS_AUDIENCE, Audience
from kb.lens.sight import VERSION, Condition, Sight, on_version
from kb.models import Node, Version
from kb.models.replication import Exposure, Peer


class Audiences:
    def __init__(self, peer: Peer) -> None:
        self._for = {
            Exposure.PUBLIC.value: EVERYONE,
            Exposure.RESTRICTED.value: peer.audience_id,
            Exposure.HIDDEN.value: SYSADMINS_AUDIENCE,
        }
        self._both: dict[tuple[int, int], int] = {}

    def narrowed(self, audience: int | None, exposure: int) -> int:
        """Those who pass `audience`, and to whom something so exposed at the peer may be shown."""
        pair = (audience or EVERYONE, self._for[exposure])
        if SYSADMINS_AUDIENCE in pair:
            return SYSADMINS_AUDIENCE
        if len(limits := set(pair) - {EVERYONE}) < 2:
            return limits.pop() if limits else EVERYONE
        if pair not in self._both:
            formulas = (f"({each.reference})" for each in Audience.objects.filter(pk__in=pair))
            try:
                self._both[pair] = audience_for(" AND ".join(formulas)).pk
            except AccountError:
                self._both[pair] = SYSADMINS_AUDIENCE
        return self._both[pair]


def private_nodes(keys: Iterable[int]) -> set[UUID]:
    """Those that are kept from visitors by more than the site's being closed."""
    is_open = Condition(Sight(VISITOR).node_with_key("{id}"), ["id"])
    return set(Node.objects.filter(~is_open, pk__among=set(keys)).values_list("uuid", flat=True))


def private_arcs(version_keys: Iterable[int]) -> set[UUID]:
    is_open = on_version(Sight(VISITOR).past(VERSION))
    closed = Version.objects.filter(~is_open, pk__among=set(version_keys))
    return set(closed.values_list("arc__uuid", flat=True))

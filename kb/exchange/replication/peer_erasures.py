"""Telling a peer which of the things that it copied were erased here, and being told the same.

The asker names the ids, so the site that erased needs only their keyed hashes.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import NotAllowed, OverLimit, Refusal
from kb.exchange.replication import client
from kb.exchange.replication.wire import read_erased
from kb.lens import Lens
from kb.models import Arc, Node
from kb.models.replication import Peer, PeerErasure, PeerExposure, Sighting, SightingKind
from kb.moderation.actor import acting
from kb.moderation.admission.erased import erased_things

MAX_ASKED = 80
_REQUESTS_PER_PULL = 25


def erased_among(lens: Lens, ids: Iterable[str]) -> list[str]:
    """Those of these ids that were published here and then erased."""
    if len(asked := set(ids)) > MAX_ASKED:
        message = _("Ask about at most %(limit)d ids at once.")
        raise OverLimit(message % {"limit": MAX_ASKED}, field="ids")
    erased = None if lens.sight.blind else erased_things()
    return sorted(erased.to_tell(asked)) if erased else []


def _still_here() -> QuerySet[Sighting]:
    arc = Exists(Arc.objects.filter(uuid=OuterRef("uuid")))
    node = Exists(Node.objects.filter(uuid=OuterRef("uuid")))
    return Sighting.objects.filter(Q(arc, kind=SightingKind.ARC) | Q(node, kind=SightingKind.NODE))


def ask_about_lost(peer: Peer, on_step: Callable[[], None]) -> int:
    """Ask the peer whether it erased what it no longer shows, and return how many it did.

    With very many, each pull asks about a sample. A peer of an earlier release has no answer.
    """
    lost = _still_here().filter(peer=peer, exposure=PeerExposure.HIDDEN, erased=PeerErasure.NONE)
    ids = list(lost.order_by("?").values_list("uuid", flat=True)[: MAX_ASKED * _REQUESTS_PER_PULL])
    told = 0
    with suppress(Refusal):
        for start in range(0, len(ids), MAX_ASKED):
            asked = ",".join(map(str, ids[start : start + MAX_ASKED]))
            answer: list[UUID] = client.ask(peer, "erased", read_erased, ids=asked)["erased"]
            told += lost.filter(uuid__among=answer).update(erased=PeerErasure.TOLD)
            on_step()
    return told


def undecided(lens: Lens) -> QuerySet[Sighting]:
    """What peers have erased and this site still holds. Nodes come first, as arcs go with them."""
    told = _still_here().filter(erased=PeerErasure.TOLD).select_related("peer")
    return told.order_by("-kind", "pk") if lens.policy.may_erase else told.none()


def keep(*, by: User, ids: Iterable[UUID]) -> None:
    """Decide to keep these, though a peer has erased them."""
    with acting(by) as actor:
        if not actor.policy.may_erase:
            raise NotAllowed(_("Only a sysadmin can decide this."))
        told = Sighting.objects.filter(erased=PeerErasure.TOLD, uuid__among=ids)
        told.update(erased=PeerErasure.KEPT)

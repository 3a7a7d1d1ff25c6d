"""Reading a peer's feed into parcels, and comparing its inventory with what it showed before."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db.models import Sum
from django.utils.translation import gettext as _

from kb.errors import Conflict, OverLimit
from kb.exchange.replication import client
from kb.exchange.replication.erased_items import leave_out_erased
from kb.exchange.replication.wire import Json, read_inventory, read_page
from kb.models import Node, Version
from kb.models.replication import Parcel, Peer, PeerExposure, Sighting, SightingKind
from kb.storage.lock import write_lock

MAX_PAGES = 10_000
MAX_HELD_BYTES = 2 * 2**30


def take_in(peer: Peer, on_step: Callable[[], None], *, page_size: int | None = None) -> None:
    """Save a peer's new messages as parcels, and mark them ready for delivery.

    If older things have become visible to our token, the feed is read again from its start.
    """
    try:
        _read_feed(peer, on_step, page_size)
        behind = _compare(peer, on_step, stop_if_behind=True)
    except client.UnknownCursor:
        behind = True
    if behind:
        with _moving(peer, to=""):
            peer.parcels.all().delete()
        _read_feed(peer, on_step, page_size)
        _compare(peer, on_step, stop_if_behind=False)
    with _moving(peer, to=peer.cursor):
        peer.parcels.filter(ready=False).update(ready=True)


@contextmanager
def _moving(peer: Peer, *, to: str) -> Iterator[None]:
    """Move the peer's cursor, in the same transaction as the block that stores what it covers."""
    with write_lock():
        if not Peer.objects.filter(pk=peer.pk, cursor=peer.cursor).update(cursor=to):
            raise Conflict(_("Another pull from %(url)s is under way.") % {"url": peer.url})
        yield
    peer.cursor = to


def _read_feed(peer: Peer, on_step: Callable[[], None], page_size: int | None) -> None:
    held = peer.parcels.aggregate(bytes=Sum("size"))["bytes"] or 0
    for _page in range(MAX_PAGES):
        page = client.ask(peer, "feed", read_page, cursor=peer.cursor, limit=page_size)
        if page["cursor"] == peer.cursor and (page["more"] or page["messages"]):
            raise client.PeerFailed(_("The feed of %(url)s does not move on.") % {"url": peer.url})
        sightings = _sightings(peer, page["messages"])
        leave_out_erased(page["messages"])
        parcels = []
        for message in page["messages"]:
            body = json.dumps(message)
            parcels.append(Parcel(peer=peer, message=message["id"], body=body, size=len(body)))
        if (held := held + sum(parcel.size for parcel in parcels)) > MAX_HELD_BYTES:
            message = _("More than %(limit)d MB of changes from %(url)s would be waiting.")
            raise OverLimit(message % {"limit": MAX_HELD_BYTES // 2**20, "url": peer.url})
        _fetch_files(peer, page["messages"], on_step)
        with _moving(peer, to=page["cursor"]):
            Parcel.objects.bulk_create(parcels, batch_size=200)
            Sighting.objects.bulk_create(sightings, batch_size=2_000, ignore_conflicts=True)
        on_step()
        if not page["more"]:
            return
    raise _endless(peer)


def _endless(peer: Peer) -> OverLimit:
    message = _("%(url)s has more than %(limit)d pages for one pull.")
    return OverLimit(message % {"url": peer.url, "limit": MAX_PAGES})


def exposure_of(item: Json) -> PeerExposure:
    return PeerExposure.PUBLIC if item["public"] else PeerExposure.RESTRICTED


def _sightings(peer: Peer, messages: list[Json]) -> list[Sighting]:
    shown: dict[tuple[str, str], PeerExposure] = {}
    for message in messages:
        shown |= {(SightingKind.NODE, node["id"]): exposure_of(node) for node in message["nodes"]}
        shown |= {(SightingKind.ARC, v["arc"]): exposure_of(v) for v in message["versions"]}
    return [
        Sighting(peer=peer, kind=kind, uuid=id, exposure=exposure)
        for (kind, id), exposure in shown.items()
    ]


def _fetch_files(peer: Peer, messages: list[Json], on_step: Callable[[], None]) -> None:
    for item in (i for m in messages for i in (*m["nodes"], *m["versions"]) if i["file"]):
        fetched = {"kind": SightingKind.FILE, "uuid": item["file"]["id"]}
        holders = Version.objects if "arc" in item else Node.objects
        if holders.filter(uuid=item["id"]).exists() or peer.sightings.filter(**fetched).exists():
            continue
        if client.download(peer, item["id"], item["file"]):
            peer.sightings.get_or_create(**fetched, defaults={"exposure": exposure_of(item)})
        on_step()


def _compare(peer: Peer, on_step: Callable[[], None], *, stop_if_behind: bool) -> bool:
    """Compare the peer's inventory with what it showed before, and note changed exposures.

    With `stop_if_behind`, returns True as soon as it lists something that the feed had left out.
    """
    for kind in (SightingKind.NODE, SightingKind.ARC):
        after: UUID | None = None
        for _page in range(MAX_PAGES):
            page = client.ask(
                peer, "inventory", read_inventory, kind=kind.value, through=peer.cursor, after=after
            )
            now = dict.fromkeys(page["public"], PeerExposure.PUBLIC)
            now |= dict.fromkeys(page["restricted"], PeerExposure.RESTRICTED)
            if (page["more"] and not now) or (after and now and min(now) <= after):
                message = _("The inventory of %(url)s is out of order.")
                raise client.PeerFailed(message % {"url": peer.url})
            last = max(now) if page["more"] else None
            known = peer.sightings.filter(kind=kind)
            known = known.filter(uuid__gt=after) if after else known
            known = known.filter(uuid__lte=last) if last else known
            before = dict(known.values_list("uuid", "exposure"))
            # Stopping before anything is noted lets the next pull find the same, if this is killed.
            if stop_if_behind and not all(map(before.get, now)):
                return True
            _note(peer, kind, before, now)
            on_step()
            if (after := last) is None:
                break
        else:
            raise _endless(peer)
    return False


def _note(peer: Peer, kind: str, before: dict[UUID, int], now: dict[UUID, PeerExposure]) -> None:
    changed = defaultdict(list)
    for id, was in before.items():
        if (exposure := now.get(id, PeerExposure.HIDDEN)) != was:
            changed[exposure, exposure < was].append(id)
    for (exposure, narrowed), ids in changed.items():
        with _moving(peer, to=peer.cursor):
            sightings = peer.sightings.filter(kind=kind, uuid__among=ids)
            sightings.update(exposure=exposure, **({"narrowed": True} if narrowed else {}))

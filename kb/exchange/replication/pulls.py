"""One pull from start to end: on request, on a schedule, or to go on after a vote."""

import time
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from kb.background.jobs import enqueue, report_progress
from kb.errors import Refusal
from kb.exchange.replication.delivery import DeliveryReport, deliver
from kb.exchange.replication.intake import take_in
from kb.exchange.replication.peer_erasures import ask_about_lost
from kb.models import Job, JobState, Version
from kb.models.replication import Delivery, Parcel, Peer, Rival
from kb.storage.lock import write_lock

_PULL, _DELIVER = "pull", "deliver-pulled"
_PROGRESS_SECONDS = 5


def pull(
    *, peer: Peer, page_size: int | None = None, on_step: Callable[[], None] = lambda: None
) -> DeliveryReport:
    """Fetch a peer's new messages, deliver them, and save the result on the peer.

    If it fails or is killed, the next pull goes on from the last page that was stored.
    """
    peer.refresh_from_db()
    row = Peer.objects.filter(pk=peer.pk)
    try:
        take_in(peer, on_step, page_size=page_size)
        tally = deliver(peer, on_step)
        tally.erased = ask_about_lost(peer, on_step)
    except Refusal as refusal:
        row.update(pulled=timezone.now(), result=str(refusal))
        raise
    row.update(pulled=timezone.now(), result=str(tally))
    return tally


def queue_pull(peer: Peer) -> None:
    _queue(_PULL, peer, unless=(JobState.QUEUED, JobState.RUNNING))


def _queue(kind: str, peer: Peer, *, unless: tuple[str, ...] = (JobState.QUEUED,)) -> None:
    with write_lock():
        same = Job.objects.filter(kind=kind, state__in=unless, arguments__peer=str(peer.uuid))
        if not same.exists():
            enqueue(kind, peer=str(peer.uuid))


def queue_due(job: Job) -> None:
    now = timezone.now()
    for peer in Peer.objects.exclude(interval_minutes=None):
        if not peer.pulled or peer.pulled + timedelta(minutes=peer.interval_minutes or 0) <= now:
            queue_pull(peer)
    go_on(0, 0)  # A refusal makes no changeset, so the log does not tell of it.


def go_on(after: int, through: int) -> None:
    """Queue a delivery for each peer that has something waiting.

    This follows the log, since a new changeset may be what a peer's messages were waiting for.
    """
    drafts = Version.objects.filter(proposal=OuterRef("proposal"), review=None)
    waiting = (
        Exists(Parcel.objects.filter(peer=OuterRef("pk"), ready=True)),
        Exists(Rival.objects.filter(peer=OuterRef("pk"), settled_by=None)),
        Exists(Delivery.objects.filter(Exists(drafts), peer=OuterRef("pk"))),
    )
    for peer in Peer.objects.filter(Q(*waiting, _connector=Q.OR)):
        _queue(_DELIVER, peer)


def pull_as_job(job: Job) -> dict[str, Any]:
    peer = Peer.objects.filter(uuid=job.arguments["peer"]).first()
    return {"summary": str(pull(peer=peer, on_step=_renewing(job)))} if peer else {}


def deliver_as_job(job: Job) -> dict[str, Any]:
    peer = Peer.objects.filter(uuid=job.arguments["peer"]).first()
    return {"summary": str(deliver(peer, _renewing(job)))} if peer else {}


def _renewing(job: Job) -> Callable[[], None]:
    last = time.monotonic()

    def renew() -> None:
        nonlocal last
        if time.monotonic() > last + _PROGRESS_SECONDS:
            report_progress(job, job.done + 1)
            last = time.monotonic()

    return renew

"""Long and scheduled work, kept as rows."""

import logging
from datetime import timedelta
from typing import Any

from django.db.models import F, Max, Q
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background.registry import JOBS, SCHEDULE
from kb.errors import Refusal
from kb.ledger.signals import wake_workers
from kb.models import Job, JobState
from kb.storage.lock import write_lock

_logger = logging.getLogger(__name__)
LEASE = timedelta(minutes=5)
MAX_ATTEMPTS = 3


def enqueue(kind: str, *, user: User | None = None, **arguments: Any) -> Job:
    job = Job.objects.create(kind=kind, user=user, arguments=arguments)
    wake_workers()
    return job


def report_progress(job: Job, done: int, total: int | None = None) -> None:
    """Also renews the lease, so a long job should call this now and then."""
    job.done, job.total = done, job.total if total is None else total
    job.lease = timezone.now() + LEASE
    job.save(update_fields=["done", "total", "lease"])


def retry(job: Job) -> None:
    failed = Job.objects.filter(pk=job.pk, state=JobState.FAILED)
    failed.update(state=JobState.QUEUED, attempts=0, error="", finished=None)
    wake_workers()


def enqueue_due() -> None:
    if _due():
        with write_lock():
            Job.objects.bulk_create(Job(kind=kind) for kind in _due())


def _due() -> list[str]:
    scheduled = Job.objects.filter(kind__in=SCHEDULE, user=None)
    last = dict(scheduled.values_list("kind").annotate(Max("created")).order_by())
    now = timezone.now()
    return [
        kind for kind, every in SCHEDULE.items() if kind not in last or last[kind] + every < now
    ]


def run_next() -> bool:
    now = timezone.now()
    free = Job.objects.filter(Q(state=JobState.QUEUED) | Q(state=JobState.RUNNING, lease__lt=now))
    if (job := free.order_by("pk").first()) is None:
        return False
    taken = free.filter(pk=job.pk, attempts=job.attempts).update(
        state=JobState.RUNNING, lease=now + LEASE, attempts=F("attempts") + 1
    )
    if taken:
        # If the lease ran out meanwhile, the outcome is for the worker that took over to give.
        still_ours = Job.objects.filter(pk=job.pk, attempts=job.attempts + 1)
        still_ours.update(**_outcome(job), finished=timezone.now(), lease=None)
    return True


def _outcome(job: Job) -> dict[str, Any]:
    if job.attempts >= MAX_ATTEMPTS:
        return {"state": JobState.FAILED, "error": _("Its worker stopped each time that it ran.")}
    try:
        return {"state": JobState.DONE, "result": import_string(JOBS[job.kind])(job)}
    except Refusal as refusal:
        return {"state": JobState.FAILED, "error": str(refusal)}
    except Exception:
        _logger.exception("The job %s (%s) failed.", job.uuid, job.kind)
        return {"state": JobState.FAILED, "error": _("A fault in the site. The log has details.")}

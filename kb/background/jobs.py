"""Queueing and running jobs: long or scheduled work, kept as rows of the job table."""

import logging
from datetime import timedelta
from typing import Any

from django.db.models import F, Max, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background import heartbeat
from kb.background.registry import JOBS, SCHEDULE
from kb.errors import Refusal
from kb.ledger.signals import wake_workers
from kb.models import Job, JobState
from kb.storage.lock import write_lock
from kb.storage.outages import is_outage

_logger = logging.getLogger(__name__)
LEASE = timedelta(seconds=10)  # From when a job is taken, and from each heartbeat.
MAX_ATTEMPTS = 3


def enqueue(kind: str, *, user: User | None = None, **arguments: Any) -> Job:
    job = Job.objects.create(kind=kind, user=user, arguments=arguments)
    wake_workers()
    return job


def report_progress(job: Job, done: int, total: int | None = None) -> None:
    job.done, job.total = done, job.total if total is None else total
    job.save(update_fields=["done", "total"])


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
    """Run the oldest job that is queued or abandoned, and say whether there was one."""
    now = timezone.now()
    free = Job.objects.filter(Q(state=JobState.QUEUED) | Q(state=JobState.RUNNING, lease__lt=now))
    if (job := _first_unattended(free)) is None:
        return False
    # Taking the job and finishing it may each wait long for the write lock, so it beats for both.
    with heartbeat.beating(job):
        taken = free.filter(pk=job.pk, attempts=job.attempts).update(
            state=JobState.RUNNING, lease=now + LEASE, attempts=F("attempts") + 1
        )
        if taken:
            # If the lease ran out meanwhile, the outcome is for the worker that took over to give.
            still_ours = Job.objects.filter(pk=job.pk, attempts=job.attempts + 1)
            still_ours.update(**_outcome(job), finished=timezone.now(), lease=None)
    return True


def _first_unattended(free: QuerySet[Job]) -> Job | None:
    running = free.filter(state=JobState.RUNNING)
    alive = [job.pk for job in running if heartbeat.heard_within(job, LEASE)]
    return free.exclude(pk__in=alive).order_by("pk").first()


def _outcome(job: Job) -> dict[str, Any]:
    if job.attempts >= MAX_ATTEMPTS:
        return {
            "state": JobState.FAILED,
            "error": _("Its worker or the database stopped each time."),
        }
    try:
        return {"state": JobState.DONE, "result": import_string(JOBS[job.kind])(job)}
    except Refusal as refusal:
        return {"state": JobState.FAILED, "error": str(refusal)}
    except Exception as error:
        if is_outage(error):
            raise  # The database's fault, not the job's: it is taken up again when its lease ends.
        _logger.exception("The job %s (%s) failed.", job.uuid, job.kind)
        return {"state": JobState.FAILED, "error": _("A fault in the site. The log has details.")}

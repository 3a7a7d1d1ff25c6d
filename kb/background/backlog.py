"""Counts of waiting proposals, jobs and changesets across the whole site.

For sysadmins only: they include what others may not see.
"""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, Min

from kb.background.registry import CONSUMERS
from kb.ledger.moments import head
from kb.models import Changeset, Cursor, Job, JobState, Review, ReviewState


@dataclass(frozen=True)
class Waiting:
    count: int
    since: datetime | None


def proposals_waiting() -> Waiting:
    waiting = Review.objects.filter(state=ReviewState.WAITING)
    return Waiting(
        **waiting.aggregate(
            count=Count("proposal", distinct=True), since=Min("proposal__submitted")
        )
    )


def jobs_waiting() -> Waiting:
    queued = Job.objects.filter(state=JobState.QUEUED)
    return Waiting(**queued.aggregate(count=Count("pk"), since=Min("created")))


def job_counts() -> dict[tuple[str, str], int]:
    """The number of jobs, by kind and state."""
    rows = Job.objects.values_list("kind", "state").annotate(Count("pk")).order_by()
    return {(kind, state): count for kind, state, count in rows}


def consumer_lags() -> dict[str, Waiting]:
    """How many changesets each consumer has yet to read, and since when, even if it never ran."""
    positions, latest = dict(Cursor.objects.values_list("name", "position")), head()
    lags = {}
    for name in CONSUMERS:
        position = positions.get(name, 0)
        unread = Changeset.objects.filter(number=position + 1).values_list("time", flat=True)
        lags[name] = Waiting(latest - position, unread.first())
    return lags


def failing_consumers() -> set[str]:
    return set(Cursor.objects.filter(failed__isnull=False).values_list("name", flat=True))

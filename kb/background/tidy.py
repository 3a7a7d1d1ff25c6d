"""The scheduled job that deletes expired housekeeping data."""

from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone

from kb.background import heartbeat
from kb.models import Job, JobState, Reply

REPLIES_KEPT = timedelta(days=7)
JOBS_KEPT = timedelta(days=30)


def tidy(job: Job) -> None:
    """Delete old replies, completed jobs, expired sign-ins and heartbeats. History is kept."""
    now = timezone.now()
    Reply.objects.filter(created__lt=now - REPLIES_KEPT).delete()
    Job.objects.filter(state=JobState.DONE, finished__lt=now - JOBS_KEPT).delete()
    Session.objects.filter(expire_date__lt=now).delete()
    heartbeat.forget_older_than(timedelta(hours=1))

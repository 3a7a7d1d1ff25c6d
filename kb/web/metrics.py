"""`/metrics`, for Prometheus. The figures come from the database, so any process gives the same."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from prometheus_client import CollectorRegistry, Gauge, generate_latest
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from accounts.tokens import TokenAuthentication
from kb.background import backlog
from kb.background.registry import JOBS
from kb.ledger.moments import head
from kb.lens import Lens
from kb.models import JobState

_ONLY_SYSADMINS = "Send a sysadmin's token as `Authorization: Token KEY`.\n"


def metrics(request: HttpRequest) -> HttpResponse:
    try:
        signed_in = TokenAuthentication().authenticate(Request(request))
    except AuthenticationFailed:
        signed_in = None
    if signed_in is None:
        challenge = {"WWW-Authenticate": "Token"}
        return HttpResponse(_ONLY_SYSADMINS, "text/plain", status=401, headers=challenge)
    if not Lens.of(signed_in[0]).reader.is_sysadmin:
        return HttpResponse(_ONLY_SYSADMINS, "text/plain", status=403)
    return HttpResponse(generate_latest(_measure()), CONTENT_TYPE_PLAIN_0_0_4)


def _measure() -> CollectorRegistry:
    registry = CollectorRegistry()

    def gauge(name: str, meaning: str, *labels: str) -> Gauge:
        return Gauge(name, meaning, labels, namespace="claimbook", registry=registry)

    gauge("latest_changeset", "The number of the latest changeset.").set(head())

    length = gauge("queue_length", "Proposals waiting for review, or jobs for a worker.", "queue")
    age = gauge("queue_age_seconds", "How long the oldest of them has waited.", "queue")
    queues = {"review": backlog.proposals_waiting(), "jobs": backlog.jobs_waiting()}
    for name, waiting in queues.items():
        length.labels(name).set(waiting.count)
        age.labels(name).set(_seconds(waiting))

    unread = gauge("consumer_lag_changesets", "Changesets not yet read.", "consumer")
    lag = gauge("consumer_lag_seconds", "The age of the oldest unread changeset.", "consumer")
    failing = gauge("consumer_failing", "1 if its last attempt failed.", "consumer")
    failed = backlog.failing_consumers()
    for name, waiting in backlog.consumer_lags().items():
        unread.labels(name).set(waiting.count)
        lag.labels(name).set(_seconds(waiting))
        failing.labels(name).set(name in failed)

    jobs = gauge("jobs", "Jobs on record.", "kind", "state")
    # A series that starts at zero lets an alert see the first failure.
    none = {(kind, state): 0 for kind in JOBS for state in JobState.values}
    for labels, count in (none | backlog.job_counts()).items():
        jobs.labels(*labels).set(count)
    return registry


def _seconds(waiting: backlog.Waiting) -> float:
    return max(0, (timezone.now() - waiting.since).total_seconds()) if waiting.since else 0

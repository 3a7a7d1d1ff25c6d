"""The workers' status, and retrying failed jobs and stopped rules.

This is for sysadmins, since it counts what other readers may not see.
"""

import datetime
from dataclasses import dataclass, field
from uuid import UUID

from django.db.models import Count, Min
from django.utils.translation import gettext as _

from accounts.identity import Identity
from accounts.models import User
from kb.background.jobs import retry
from kb.errors import Conflict, NotAllowed
from kb.inference.budget_stops import Stop, any_has_room, stops
from kb.ledger.moments import head
from kb.ledger.signals import wake_workers
from kb.lens import Lens
from kb.lens.proofs.prover import CURSOR, unprocessed
from kb.lens.records.names import Named, describe
from kb.lens.review.jobs import find_job
from kb.models import Changeset, ChangesetKind, Cursor, Held, Job, JobState, RuleRun, Tally
from kb.moderation.actor import acting
from kb.storage.lock import write_lock

MAX_FAILED_JOBS = 100


@dataclass(frozen=True)
class Lag:
    changesets: int
    since: datetime.datetime | None


def lag() -> Lag:
    return Lag(**unprocessed().aggregate(changesets=Count("pk"), since=Min("time")))


@dataclass(frozen=True)
class WorkerStatus:
    lag: Lag
    consumers: list[tuple[Cursor, int]]
    queued_jobs: int
    failed_jobs: list[Job]
    paused_rules: list[tuple[Named, RuleRun]]
    stops: list[Stop] = field(default_factory=list)


def status(lens: Lens) -> WorkerStatus:
    """Return the workers' lag, jobs, paused rules and stops. Only a sysadmin may ask.

    Each consumer of the log comes with the number of changesets that it has yet to read.
    """
    _only_sysadmins(lens.reader)
    paused = {key: run for key, run in runs().items() if run.paused}
    named, latest = describe(lens, paused), head()
    failed = Job.objects.filter(state=JobState.FAILED).select_related("user").order_by("-pk")
    return WorkerStatus(
        lag=lag(),
        consumers=[(each, latest - each.position) for each in Cursor.objects.order_by("name")],
        queued_jobs=Job.objects.filter(state__in=[JobState.QUEUED, JobState.RUNNING]).count(),
        failed_jobs=list(failed[:MAX_FAILED_JOBS]),
        paused_rules=[(named[key], run) for key, run in paused.items()],
        stops=stops(lens),
    )


def retry_job(lens: Lens, reference: str | UUID) -> None:
    _only_sysadmins(lens.reader)
    job = find_job(lens, reference)
    if job.state != JobState.FAILED:
        raise Conflict(_("This job has not failed."))
    retry(job)


def _only_sysadmins(reader: Identity) -> None:
    if not reader.is_sysadmin:
        raise NotAllowed(_("Only a sysadmin can do this."))


def runs() -> dict[int, RuleRun]:
    """Return each rule's run by the rule's key: its count of derivations, and any pause."""
    return RuleRun.objects.order_by("pk").in_bulk()


def resume(*, rule_key: int, by: User) -> None:
    """Let the workers try a paused rule again, and all that its budgets hold back."""
    with acting(by) as actor:
        _only_sysadmins(actor.identity)
        paused = RuleRun.objects.filter(rule=rule_key, paused__isnull=False).delete()[0]
        stopped = Tally.objects.filter(rule=rule_key, stopped__isnull=False)
        stopped.update(crowded=False)
        if Held.objects.filter(tally__in=stopped).update(due=True) or paused:
            _look_again()


def resume_where_room(job: Job) -> None:
    """Wake the engine if a stopped budget has room again.

    A budget can grow without a changeset, which the workers would otherwise wait for.
    """
    if any_has_room():
        with write_lock():
            _look_again()


def _look_again() -> None:
    """Wake the engine by moving its cursor back. It keeps its own place, so nothing is redone."""
    latest = Changeset.objects.exclude(kind=ChangesetKind.INFERENCE).latest("number").number
    Cursor.objects.filter(name=CURSOR, position__gte=latest).update(position=latest - 1)
    wake_workers()

import sys
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from kb.background import jobs, registry
from kb.models import Job


@pytest.fixture
def enqueue(db, monkeypatch):
    def enqueue(work, **state):
        monkeypatch.setitem(sys.modules, "chores", SimpleNamespace(work=work, __spec__=None))
        monkeypatch.setitem(registry.JOBS, "chore", "chores.work")
        Job.objects.filter(pk=jobs.enqueue("chore").pk).update(**state)

    return enqueue


def running(minutes_left, attempts=1):
    lease = timezone.now() + timedelta(minutes=minutes_left)
    return {"state": "running", "lease": lease, "attempts": attempts}


def outcome():
    return Job.objects.values_list("state", "result").get()


def test_a_job_runs_once_and_keeps_its_result(enqueue):
    enqueue(lambda job: 42)
    assert [jobs.run_next(), jobs.run_next()] == [True, False]
    assert outcome() == ("done", 42)


@pytest.mark.parametrize("minutes_left, expected", [(1, ("running", None)), (-1, ("done", 42))])
def test_a_job_is_taken_up_again_once_its_lease_has_run_out(enqueue, minutes_left, expected):
    enqueue(lambda job: 42, **running(minutes_left))
    jobs.run_next()
    assert outcome() == expected


def test_a_job_that_keeps_killing_its_worker_fails_until_it_is_retried(enqueue):
    enqueue(lambda job: 42, **running(-1, attempts=jobs.MAX_ATTEMPTS))
    jobs.run_next()
    assert outcome() == ("failed", None)
    jobs.retry(Job.objects.get())
    jobs.run_next()
    assert outcome() == ("done", 42)


def test_a_worker_that_was_overtaken_does_not_overwrite_the_outcome(enqueue):
    def slow_at_first(job):
        if job.attempts:
            return "second"
        Job.objects.update(lease=timezone.now() - timedelta(minutes=1))
        jobs.run_next()
        return "first"

    enqueue(slow_at_first)
    jobs.run_next()
    assert outcome() == ("done", "second")


def test_a_fault_fails_the_job_without_showing_its_details(enqueue):
    enqueue(lambda job: {}["secret"])
    jobs.run_next()
    assert outcome() == ("failed", None)
    assert "secret" not in Job.objects.get().error


def test_scheduled_work_is_queued_once_for_each_period(db):
    jobs.enqueue_due()
    jobs.enqueue_due()
    assert Job.objects.filter(kind="tidy").count() == 1
    Job.objects.update(created=timezone.now() - registry.SCHEDULE["tidy"] * 2)
    jobs.enqueue_due()
    assert Job.objects.filter(kind="tidy").count() == 2

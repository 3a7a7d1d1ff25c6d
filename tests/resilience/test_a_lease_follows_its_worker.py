import os
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from kb.background import heartbeat, jobs, registry, tidy
from kb.models import Job
from kb.storage.lock import write_lock
from tests.support.outages import meet_a_busy_database
from tests.support.processes import wait_for


@pytest.fixture
def enqueue(db, monkeypatch):
    def enqueue(work):
        monkeypatch.setattr(tidy, "chore", work, raising=False)
        monkeypatch.setitem(registry.JOBS, "chore", "kb.background.tidy.chore")
        return jobs.enqueue("chore")

    monkeypatch.setattr(heartbeat, "BEAT_SECONDS", 0.01)
    return enqueue


def outlast_the_first_lease(job):
    Job.objects.update(lease=timezone.now() - timedelta(hours=1))
    wait_for(lambda: heartbeat.heard_within(job, jobs.LEASE), what="a heartbeat")


def test_a_job_that_holds_the_write_lock_keeps_its_lease(enqueue):
    def work(job):
        with write_lock():
            outlast_the_first_lease(job)
            return {"taken by a rival": jobs.run_next()}

    enqueue(work)
    jobs.run_next()
    assert Job.objects.values_list("result", "attempts").get() == ({"taken by a rival": False}, 1)


def test_a_job_cut_off_from_the_database_runs_again_once_its_heartbeat_is_old(enqueue, settings):
    def work(job):
        if not job.attempts:
            outlast_the_first_lease(job)
            meet_a_busy_database()

    job = enqueue(work)
    with pytest.raises(OperationalError):
        jobs.run_next()
    assert not jobs.run_next()
    os.utime(settings.CLAIMBOOK_DATA / "heartbeats" / str(job.uuid), (0, 0))
    assert jobs.run_next()
    assert Job.objects.get().state == "done"


def test_old_heartbeats_are_tidied_away(db, settings):
    folder = settings.CLAIMBOOK_DATA / "heartbeats"
    folder.mkdir(exist_ok=True)
    for name in ("old", "new"):
        (folder / name).touch()
    os.utime(folder / "old", (0, 0))
    tidy.tidy(Job())
    assert [(folder / name).exists() for name in ("old", "new")] == [False, True]

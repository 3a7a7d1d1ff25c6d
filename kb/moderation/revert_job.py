"""Reverting a changeset that is too long for one request."""

from typing import Any

from kb.background.jobs import report_progress
from kb.models import Job
from kb.moderation.revert import revert
from kb.storage.lock import write_lock

JOB_KIND = "revert"


def revert_as_job(job: Job) -> dict[str, Any]:
    """The result is stored with the proposal itself, so a rerun does not propose again."""
    assert job.user is not None
    with write_lock():
        job.refresh_from_db(fields=["result"])
        if not job.result:
            proposal = revert(by=job.user, **job.arguments)
            job.result = {"url": f"/proposals/{proposal.uuid}/" if proposal else "/changes/"}
            job.save(update_fields=["result"])
            report_progress(job, 1, 1)
    return dict(job.result)

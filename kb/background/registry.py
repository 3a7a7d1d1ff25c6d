"""What runs in the background. Names are stored in the database, so they never change."""

from datetime import timedelta

from kb.background.areas import asking, documents, matches, replication, sparql

# Called as f(after, through) under the write lock, for the changesets in that range. One that
# stops elsewhere than `through` returns the position that it reached.
CONSUMERS = {
    "inference": "kb.inference.engine.consume",
    "rechecks": "kb.moderation.rechecks.queue_rechecks",
}

# Called as f(job), outside any transaction. What it returns is kept as the job's result.
JOBS = {
    "audit-inference": "kb.inference.audit.audit_sample",
    "accept": "kb.moderation.ballots.accept_as_job",
    "digest": "kb.notifications.digest.send_digests",
    "revert": "kb.moderation.revert_job.revert_as_job",
    "tidy": "kb.background.tidy.tidy",
}

SCHEDULE = {
    "audit-inference": timedelta(hours=1),
    "digest": timedelta(days=1),
    "tidy": timedelta(hours=6),
}

for _area in (asking, documents, matches, replication, sparql):
    CONSUMERS |= _area.CONSUMERS
    JOBS |= _area.JOBS
    SCHEDULE |= _area.SCHEDULE

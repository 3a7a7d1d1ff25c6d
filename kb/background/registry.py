"""What runs in the background. Names are stored in the database, so they never change."""

from datetime import timedelta

# Called as f(after, through) under the write lock, for the changesets in that range. One that
# stops elsewhere than `through` returns the position that it reached.
CONSUMERS = {
    "inference": "kb.inference.engine.consume",
    "patterns": "kb.moderation.exposures.find_exposures",
    "rechecks": "kb.moderation.rechecks.queue_rechecks",
    "replication": "kb.exchange.replication.pulling.go_on",
}

# Called as f(job), outside any transaction. What it returns is kept as the job's result.
JOBS = {
    "accept": "kb.moderation.ballots.accept_as_job",
    "audit-inference": "kb.inference.audit.audit_sample",
    "delete-document": "kb.exchange.importing.delete_as_job",
    "deliver-pulled": "kb.exchange.replication.pulling.deliver_as_job",
    "digest": "kb.notifications.digest.send_digests",
    "file-names": "kb.evidence.name_blocks.file_names",
    "import": "kb.exchange.pending.import_as_job",
    "preview-import": "kb.exchange.pending.preview_as_job",
    "pull": "kb.exchange.replication.pulling.pull_as_job",
    "pull-peers": "kb.exchange.replication.pulling.queue_due",
    "refresh-document": "kb.exchange.refreshing.refresh_as_job",
    "refresh-documents": "kb.exchange.refreshing.queue_due",
    "resume-inference": "kb.inference.status.resume_where_room",
    "revert": "kb.moderation.revert_job.revert_as_job",
    "tidy": "kb.background.tidy.tidy",
    "tidy-imports": "kb.exchange.pending.tidy",
}

SCHEDULE = {
    "audit-inference": timedelta(hours=1),
    "digest": timedelta(days=1),
    "file-names": timedelta(minutes=10),
    "pull-peers": timedelta(minutes=5),
    "refresh-documents": timedelta(minutes=15),
    "resume-inference": timedelta(minutes=10),
    "tidy": timedelta(hours=6),
    "tidy-imports": timedelta(days=1),
}

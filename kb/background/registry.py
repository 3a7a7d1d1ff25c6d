"""What runs in the background. Names are stored in the database, so they never change."""

from datetime import timedelta

# Called as f(after, through) under the write lock, for the changesets in that range. One that
# stops elsewhere than `through` returns the position that it reached.
CONSUMERS = {
    "inference": "kb.inference.engine.consume",
    "patterns": "kb.moderation.administration.late_types.find_exposures",
    "rechecks": "kb.moderation.review.rechecks.queue_rechecks",
    "replication": "kb.exchange.replication.pulls.go_on",
}

# Called as f(job), outside any transaction. What it returns is kept as the job's result.
JOBS = {
    "accept": "kb.moderation.review.ballots.accept_as_job",
    "audit-inference": "kb.inference.audit.audit_sample",
    "delete-document": "kb.exchange.documents.imports.delete_as_job",
    "deliver-pulled": "kb.exchange.replication.pulls.deliver_as_job",
    "digest": "kb.notifications.digest.send_digests",
    "file-names": "kb.evidence.name_blocks.file_names",
    "finish-erasures": "kb.erasure.disk.finish_as_job",
    "import": "kb.exchange.documents.pending_imports.import_as_job",
    "prepare-files": "kb.media.preparing.prepare_files",
    "preview-import": "kb.exchange.documents.pending_imports.preview_as_job",
    "pull": "kb.exchange.replication.pulls.pull_as_job",
    "pull-peers": "kb.exchange.replication.pulls.queue_due",
    "refresh-document": "kb.exchange.documents.refreshes.refresh_as_job",
    "refresh-documents": "kb.exchange.documents.refreshes.queue_due",
    "resume-inference": "kb.inference.status.resume_where_room",
    "revert": "kb.moderation.drafting.reverts.revert_as_job",
    "take-down": "kb.moderation.takedown.takedowns.take_down_as_job",
    "tidy": "kb.background.tidy.tidy",
    "tidy-copies": "kb.media.tidying.tidy_copies",
    "tidy-imports": "kb.exchange.documents.pending_imports.tidy",
    "undo-takedown": "kb.moderation.takedown.undoing.undo_as_job",
}

SCHEDULE = {
    "audit-inference": timedelta(hours=1),
    "digest": timedelta(days=1),
    "file-names": timedelta(minutes=10),
    "finish-erasures": timedelta(hours=1),
    "prepare-files": timedelta(hours=1),
    "pull-peers": timedelta(minutes=5),
    "refresh-documents": timedelta(minutes=15),
    "resume-inference": timedelta(minutes=10),
    "tidy": timedelta(hours=6),
    "tidy-copies": timedelta(days=1),
    "tidy-imports": timedelta(days=1),
}

"""What runs in the background. Names are stored in the database, so they never change."""

from datetime import timedelta

# Called as f(after, through) under the write lock, for the changesets in that range.
CONSUMERS = {
    "rechecks": "kb.moderation.rechecks.queue_rechecks",
}

# Called as f(job), outside any transaction. What it returns is kept as the job's result.
JOBS = {
    "tidy": "kb.background.tidy.tidy",
}

SCHEDULE = {
    "tidy": timedelta(hours=6),
}

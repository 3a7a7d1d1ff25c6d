"""Work that follows the changeset log or the clock. Any of it can be run twice, or be killed."""

from kb.background import consumers, jobs


def run_pending() -> bool:
    """Do one slice of each kind of work, and say whether there was any."""
    jobs.enqueue_due()
    return any([consumers.consume_all(), jobs.run_next()])

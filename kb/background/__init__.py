"""Background work: consumers, which follow the changeset log, and jobs, which are queued rows.

Any of it must be safe to run twice, or to kill. Start with `registry.py`, which lists all the work
and where its code is. `consumers.py` and `jobs.py` run it.
"""

from kb.background import consumers, jobs


def run_pending() -> bool:
    """Do one slice of each kind of work, and say whether there was any."""
    jobs.enqueue_due()
    return any([consumers.consume_all(), jobs.run_next()])

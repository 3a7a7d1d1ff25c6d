"""The signal that tells background workers to look for work, once a transaction commits."""

from django.db import transaction
from django.dispatch import Signal

# Only a hint to look now: the log and the job rows are the real queue.
work_waiting = Signal()


def wake_workers() -> None:
    transaction.on_commit(lambda: work_waiting.send_robust(sender=None))

"""Runs background work without Celery, by watching the database."""

import logging
import threading

from django.db import connections

from kb.background import run_pending

_logger = logging.getLogger(__name__)
_IDLE_SECONDS = 1
_LONGEST_PAUSE_SECONDS = 60


def work_until(stop: threading.Event) -> None:
    """Run background work until `stop` is set. Failed work is tried again, ever less often."""
    pause = _IDLE_SECONDS
    while not stop.is_set():
        try:
            busy = run_pending()
        except Exception:
            _logger.exception("Background work failed. Trying again in %d s.", pause)
            connections.close_all()
            stop.wait(pause)
            pause = min(pause * 2, _LONGEST_PAUSE_SECONDS)
        else:
            pause = _IDLE_SECONDS
            if not busy:
                stop.wait(_IDLE_SECONDS)

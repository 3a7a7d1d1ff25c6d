"""The one Celery task, which runs whatever background work waits in the database."""

import logging
import time

from kb.background import run_pending
from kb.site.celery import LOOK_NOW, app
from kb.site.wakeup import wake_workers

_logger = logging.getLogger(__name__)
_TURN_SECONDS = 5


@app.task(name=LOOK_NOW)
def look_now() -> None:
    """Work for a short turn, then ask for another, so that a worker can always stop soon."""
    end = time.monotonic() + _TURN_SECONDS
    try:
        while run_pending():
            if time.monotonic() > end:
                wake_workers()
                return
    except Exception:
        # Celery's own report would put the exception's words, which may be private, in the message.
        _logger.exception("Background work failed. Trying again at the next beat.")

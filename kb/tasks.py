"""Celery tasks."""

import time

from kb.background import run_pending
from kb.site.celery import LOOK_NOW, app, send_look_now

_TURN_SECONDS = 5


@app.task(name=LOOK_NOW)
def look_now() -> None:
    """Work for a short turn, then ask for another, so that a worker can always stop soon."""
    end = time.monotonic() + _TURN_SECONDS
    while run_pending():
        if time.monotonic() > end:
            send_look_now()
            return

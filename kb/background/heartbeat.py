"""Heartbeats, which show that the worker running a job is still alive.

A heartbeat is a file's time and not a row, since no row can be written while the job, or anybody
else, holds SQLite's write lock. Every process of a site shares the data folder.
"""

import logging
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings

from kb.models import Job

_logger = logging.getLogger(__name__)
BEAT_SECONDS = 2.0


@contextmanager
def beating(job: Job) -> Iterator[None]:
    """Touch the job's heartbeat file from a thread, for as long as the block runs."""
    stop = threading.Event()
    thread = threading.Thread(target=_beat, args=[_path(job), stop], name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def heard_within(job: Job, period: timedelta) -> bool:
    return _age(_path(job)) < period.total_seconds()


def forget_older_than(period: timedelta) -> None:
    for path in _folder().glob("*"):
        if _age(path) > period.total_seconds():
            path.unlink(missing_ok=True)


def _beat(path: Path, stop: threading.Event) -> None:
    while not stop.wait(BEAT_SECONDS):
        try:
            path.parent.mkdir(exist_ok=True)
            path.touch()
        except OSError as error:
            _logger.warning("A job's heartbeat was not noted, so it may be run twice: %s", error)


def _age(path: Path) -> float:
    # Opening the file makes a network file system fetch its time afresh.
    with suppress(FileNotFoundError), path.open("rb") as file:
        return time.time() - os.fstat(file.fileno()).st_mtime
    return float("inf")


def _folder() -> Path:
    return Path(settings.CLAIMBOOK_DATA, "heartbeats")


def _path(job: Job) -> Path:
    return _folder() / str(job.uuid)

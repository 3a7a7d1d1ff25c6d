"""A job's progress, kept in a file.

An import is one transaction, so what it wrote to its job's row would be seen only at its end.
"""

import json
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings

from kb.exchange.reader_context import Progress
from kb.models import Job

_EVERY_SECONDS = 0.2


@contextmanager
def noting_progress(job: Job) -> Iterator[Progress]:
    path, last_stage, noted = _path(job), "", 0.0
    path.parent.mkdir(parents=True, exist_ok=True)

    def note(stage: str, done: int, total: int | None) -> None:
        nonlocal last_stage, noted
        now = time.monotonic()
        if stage != last_stage or now - noted > _EVERY_SECONDS or done == total:
            last_stage, noted = stage, now
            partial = path.with_suffix(".partial")
            partial.write_text(json.dumps([str(stage), done, total]))
            partial.replace(path)

    try:
        yield note
    finally:
        path.unlink(missing_ok=True)


def progress_of(job: Job) -> tuple[str, int, int | None] | None:
    with suppress(OSError, ValueError):
        stage, done, total = json.loads(_path(job).read_text())
        return stage, done, total
    return None


def _path(job: Job) -> Path:
    return Path(settings.MEDIA_ROOT, "imports", f"{job.uuid}.progress")

"""Running `kb.decoding` in a child process, a few at a time across the whole site."""

import fcntl
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from kb.decoding import limits
from kb.errors import TooManyRequests
from kb.media.folders import cache_folder

MAX_DECODERS = 2
MAX_WAIT_SECONDS = 60
_STOPPED_BY_A_CAP = (
    limits.OUT_OF_MEMORY_STATUS,
    *(-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGALRM),
)
_STOPPED_WITH_THE_SITE = (-signal.SIGTERM, -signal.SIGINT, -signal.SIGHUP)


class DecodersBusy(TooManyRequests):
    """No turn came in time. That says nothing about the file."""


class DecoderFailed(RuntimeError):
    """The child could not start, or was told to stop. That says nothing about the file."""


def decode(task: str, path: Path, **arguments: Any) -> dict[str, Any]:
    """Do a task on a file. The answer has a `problem` if the file is at fault."""
    caps = {
        "memory": limits.MAX_MEMORY_BYTES,
        "processor_seconds": limits.MAX_PROCESSOR_SECONDS,
        "seconds": limits.MAX_SECONDS,
    }
    order = {"task": task, "path": str(path.absolute()), "caps": caps, **arguments}
    with turn([f"decoder-{number}" for number in range(MAX_DECODERS)]):
        child = subprocess.run(
            [sys.executable, "-P", "-m", "kb.decoding"],
            input=json.dumps(order).encode(),
            capture_output=True,
            env=_environment(),
            check=False,
        )
    lines = child.stdout.split(b"\n")[:-1]
    path.stat()  # It raises if the file was erased meanwhile, which explains any failure.
    if not lines or child.returncode in _STOPPED_WITH_THE_SITE:
        said = child.stderr.decode(errors="replace")[-2_000:]
        raise DecoderFailed(f"The decoder ended with status {child.returncode}. {said}")
    answer = {key: value for line in lines for key, value in json.loads(line).items()}
    if child.returncode:
        capped = child.returncode in _STOPPED_BY_A_CAP
        answer.setdefault("problem", limits.TOO_COSTLY if capped else limits.DAMAGED)
    return answer


@contextmanager
def turn(locks: Sequence[str]) -> Iterator[None]:
    """Hold whichever of these locks is free first. A process that dies lets go of its lock."""
    folder, end = cache_folder() / "locks", time.monotonic() + MAX_WAIT_SECONDS
    while time.monotonic() < end:
        folder.mkdir(parents=True, exist_ok=True)
        for name in locks:
            with (folder / name).open("a") as lock:
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    continue
                yield
                return
        time.sleep(0.02)
    raise DecodersBusy(_("The site is busy with other pictures. Try again in a minute."))


def _environment() -> dict[str, str]:
    """What Python needs to find its libraries, and none of the site's secrets."""
    kept = {k: v for k, v in os.environ.items() if k.startswith(("PYTHON", "LD_", "DYLD_"))}
    # This code may have been found by way of the current folder, which the child ignores.
    home = str(Path(limits.__file__).parents[2])
    paths = os.pathsep.join(filter(None, sys.path if home in sys.path else [home, *sys.path]))
    # Each further arena would take address space, which is what the cap on memory counts.
    return {**kept, "PYTHONPATH": paths, "MALLOC_ARENA_MAX": "1"}

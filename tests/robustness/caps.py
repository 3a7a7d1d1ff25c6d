"""Caps that turn a hang or a flood of memory into a failure. Neither depends on the clock."""

import resource
import signal
from contextlib import contextmanager
from pathlib import Path

import pytest

_USAGE = Path("/proc/self/statm")


@contextmanager
def processor_seconds(limit):
    def stop(number, frame):
        pytest.fail(f"This took more than {limit} seconds of processor time.")

    before = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, limit)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


@contextmanager
def more_megabytes(limit):
    """Allocating more than this raises MemoryError. Only Linux enforces it."""
    if not _USAGE.exists():
        yield
        return
    used = int(_USAGE.read_text().split()[0]) * resource.getpagesize()
    before = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (used + limit * 2**20, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


@contextmanager
def refused(error, words):
    with processor_seconds(10), more_megabytes(500), pytest.raises(error, match=words):
        yield

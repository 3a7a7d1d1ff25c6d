"""Capping the memory and time of this process."""

import os
import resource
import signal
import sys
import threading
import time
from contextlib import suppress

from kb.decoding.limits import OUT_OF_MEMORY_STATUS


def cap(*, memory: int, processor_seconds: int, seconds: int) -> None:
    """Have the process end when it passes a cap, even if its parent has died meanwhile."""
    for limit, most in (
        (resource.RLIMIT_CORE, 0),  # A dump would be a copy of the file that no erasure finds.
        (resource.RLIMIT_CPU, processor_seconds),
        (resource.RLIMIT_AS, memory),
    ):
        with suppress(ValueError, OSError):  # A lower cap is in force, or the system has none.
            resource.setrlimit(limit, (most, most))
    signal.alarm(seconds)
    # macOS does not enforce a cap on memory. The decoders let other threads run as they work.
    if sys.platform == "darwin":
        threading.Thread(target=_watch, args=(memory,), daemon=True).start()


def _watch(memory: int) -> None:
    while resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < memory:  # In bytes, on macOS.
        time.sleep(0.02)
    os._exit(OUT_OF_MEMORY_STATUS)

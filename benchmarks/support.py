"""What the benchmarks share: the corpus, scratch sites, and measuring a whole process."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.support.site import Site

DATABASE = "PostgreSQL" if os.environ.get("DATABASE_URL") else "SQLite"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def corpus_file(name: str) -> Path:
    if not os.environ.get("CLAIMBOOK_CORPUS"):
        sys.exit("Set CLAIMBOOK_CORPUS to the real files: see docs/operators/performance.md.")
    return Path(os.environ["CLAIMBOOK_CORPUS"], name).resolve()


@contextmanager
def scratch_site() -> Iterator[Site]:
    """An empty, migrated site, on PostgreSQL if DATABASE_URL is set."""
    with tempfile.TemporaryDirectory() as folder, closing(Site(Path(folder))) as site:
        site.run("work", "--once")
        yield site


def cost_of(command: Sequence[str], env: Mapping[str, str] | None = None) -> Cost:
    """Wall time from start to exit, and the process's peak resident memory."""
    started = time.perf_counter()
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _pid, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed.")
    kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return Cost(time.perf_counter() - started, kilobytes / 1024, output.strip())


def seconds(action: Callable[[], object]) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def medians(*actions: Callable[[], object], rounds: int = 31) -> list[float]:
    """In milliseconds. The actions take turns, so that a busy moment weighs on all alike."""
    times = [[seconds(action) for action in actions] for _ in range(rounds)]
    return [median(each) * 1000 for each in zip(*times, strict=True)]


def report(what: str, ours: float, theirs: float, *, unit: str, at_most: float) -> None:
    ratio = ours / theirs
    verdict = "met" if ratio <= at_most else "MISSED"
    print(
        f"  {what}: {ours:.4g} {unit} against {theirs:.4g} {unit}"
        f" = {ratio:.3g} (at most {at_most:.3g}: {verdict})",
        flush=True,
    )

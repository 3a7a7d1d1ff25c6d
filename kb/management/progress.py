"""Progress bars for long commands."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskID, TaskProgressColumn, TimeElapsedColumn


@contextmanager
def progress_bars(*, enabled: bool = True) -> Iterator[Callable[[str, int, int | None], None]]:
    """Yield `report(stage, done, total)`, which draws a bar for each stage.

    The bars go to standard error, and only if that is a terminal.
    """
    bars = Progress(
        "{task.description:<11}",
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not (enabled and sys.stderr.isatty()),
    )
    stages: dict[str, TaskID] = {}

    def report(stage: str, done: int, total: int | None) -> None:
        if stage not in stages:
            stages[stage] = bars.add_task(stage, total=total)
        bars.update(stages[stage], completed=done, total=total)

    with bars if not bars.disable else nullcontext():
        yield report

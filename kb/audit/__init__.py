"""The checks behind the `verify` command, which looks for inconsistencies in the stored tables.

Start with `problems` below. `history.py` checks the invariants of published history, and
`derived.py` recomputes the data that is stored only for speed.
"""

from collections.abc import Iterator

from accounts.checks import access_problems
from kb.audit import derived, history
from kb.inference.audit import problems as inference_problems


def problems() -> Iterator[str]:
    """Run every check, and yield a message for each problem found."""
    yield from history.problems()
    yield from derived.problems()
    yield from inference_problems()
    yield from access_problems()

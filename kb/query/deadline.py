"""Stopping a query that runs too long, also while the database is busy with it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import OperationalError, connection
from django.utils.translation import gettext as _

from kb.errors import OverLimit
from kb.storage.lock import snapshot
from kb.storage.timeouts import statement_timeout


@contextmanager
def time_limit(seconds: float) -> Iterator[Callable[[], None]]:
    """Run the block in one snapshot, and raise `OverLimit` if it takes longer than `seconds`.

    SQL is checked automatically. Long loops in Python must call the function that this yields.
    """
    end = time.monotonic() + seconds

    def is_late() -> bool:
        return time.monotonic() >= end

    def check() -> None:
        if is_late():
            message = _("The query was stopped after %(limit)g seconds. Ask something narrower.")
            raise OverLimit(message % {"limit": seconds})

    def checked(run: Callable[..., Any], *statement: Any) -> Any:
        check()  # The databases stop one slow statement, but not many quick ones.
        return run(*statement)

    try:
        with snapshot(), statement_timeout(seconds, is_late), connection.execute_wrapper(checked):
            yield check
    except OperationalError:
        check()
        raise

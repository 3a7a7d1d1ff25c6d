"""Stopping a query that runs too long, also while the database is busy with it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import OperationalError, connection, transaction
from django.utils.translation import gettext as _

from kb.errors import OverLimit
from kb.storage import on_postgresql
from kb.storage.lock import snapshot
from kb.storage.sql import execute

_INSTRUCTIONS_BETWEEN_CHECKS = 100_000


@contextmanager
def time_limit(seconds: float) -> Iterator[Callable[[], None]]:
    """Reads inside see one moment. Long loops call what this yields, which raises when late."""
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

    stopping = _postgresql(seconds) if on_postgresql() else _sqlite(is_late)
    try:
        with snapshot(), stopping, connection.execute_wrapper(checked):
            yield check
    except OperationalError:
        check()
        raise


@contextmanager
def _sqlite(is_late: Callable[[], bool]) -> Iterator[None]:
    connection.ensure_connection()
    connection.connection.set_progress_handler(is_late, _INSTRUCTIONS_BETWEEN_CHECKS)
    try:
        yield
    finally:
        connection.connection.set_progress_handler(None, 0)


@contextmanager
def _postgresql(seconds: float) -> Iterator[None]:
    with transaction.atomic():
        limit = str(int(seconds * 1000) + 1)
        execute("SELECT set_config('statement_timeout', %s, true)", [limit])
        yield
        # Only reads have happened, and going back to the savepoint restores the setting.
        transaction.set_rollback(True)

"""Making the database give up on a slow statement."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager

from django.db import connection, transaction

from kb.storage import on_postgresql
from kb.storage.sql import execute

_INSTRUCTIONS_BETWEEN_CHECKS = 100_000


def statement_timeout(seconds: float, is_late: Callable[[], bool]) -> AbstractContextManager[None]:
    """A context in which a slow statement is stopped with `OperationalError`. For reads only.

    PostgreSQL gives each statement `seconds`, and SQLite asks `is_late` as it goes.
    """
    return _postgresql(seconds) if on_postgresql() else _sqlite(is_late)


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

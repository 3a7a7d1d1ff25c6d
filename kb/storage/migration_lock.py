"""The lock that lets one process at a time bring the database up to date."""

import fcntl
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from django.conf import settings
from django.core.management import CommandError
from django.db import connection

from kb.storage import on_postgresql

_ADVISORY_LOCK = int.from_bytes(b"cb:setup")


def migration_lock() -> AbstractContextManager[None]:
    return _server_lock() if on_postgresql() else _folder_lock()


@contextmanager
def _folder_lock() -> Iterator[None]:
    with (settings.CLAIMBOOK_DATA / "prepare.lock").open("a") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


@contextmanager
def _server_lock() -> Iterator[None]:
    """Connect directly: the pool would hide the cause of a failure behind a timeout."""
    import psycopg

    try:
        direct = psycopg.connect(**connection.get_connection_params(), autocommit=True)
    except psycopg.Error as error:
        reason = str(error).splitlines()[0].removeprefix("connection failed: ")
        raise CommandError(f"Cannot reach the database in DATABASE_URL: {reason}") from error
    with direct:
        direct.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        yield

import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

from kb.storage import on_postgresql
from kb.storage.sql import execute

_LOCK_KEY = int.from_bytes(b"claimbk")


@contextmanager
def write_lock() -> Iterator[None]:
    """A transaction that no other writer of the graph runs beside. It can be nested."""
    with transaction.atomic():
        # SQLite's transactions are IMMEDIATE, so there the transaction is the lock.
        if on_postgresql():
            execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_KEY])
        yield


def make_way() -> None:
    """Between the batches of a long task, let waiting writers in.

    PostgreSQL queues them. SQLite's only try again, every tenth of a second at the longest.
    """
    if not on_postgresql() and not connection.in_atomic_block:
        time.sleep(0.11)


@contextmanager
def rehearsal() -> Iterator[None]:
    """Let writes happen so that their effect can be looked at, then undo them all."""
    with write_lock():
        yield
        transaction.set_rollback(True)


@contextmanager
def snapshot() -> Iterator[None]:
    """Let several reads see one moment, without holding up any writer."""
    if connection.in_atomic_block:
        yield
    elif on_postgresql():
        with transaction.atomic():
            execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            yield
    else:
        execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.connection.rollback()

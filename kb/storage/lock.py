"""Transactions: one writer at a time, and readers who see one moment."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from django.db import connection, transaction

from kb.storage import on_postgresql
from kb.storage.sql import execute

_LOCK_KEY = int.from_bytes(b"claimbk")
_WRITE = re.compile(r"\s*(INSERT|UPDATE|DELETE|REPLACE|CREATE|ALTER|DROP)\b", re.IGNORECASE)


class WriteInSnapshot(RuntimeError):
    """A fault in the calling code: what it read may be out of date, even under the lock."""


@contextmanager
def write_lock() -> Iterator[None]:
    """Open a transaction that holds the site's one write lock. It can be nested."""
    if _in_snapshot():
        raise WriteInSnapshot("The write lock cannot be taken inside a snapshot.")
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
    """Let several reads see one moment, without holding up any writer. It can be nested.

    Writing inside it raises `WriteInSnapshot`, and so do `write_lock` and `rehearsal`. That holds
    within another transaction too, so a test that is wrapped in one fails where a site would.
    """
    with ExitStack() as stack:
        if not connection.in_atomic_block:
            stack.enter_context(_reading_transaction())
        if not _in_snapshot():
            stack.enter_context(connection.execute_wrapper(_refuse_writes))
        yield


@contextmanager
def _reading_transaction() -> Iterator[None]:
    """A transaction that sees one moment and takes no write lock.

    Django opens it, so that an `atomic` inside knows to make a savepoint.
    """
    with ExitStack() as stack:
        if on_postgresql():
            stack.enter_context(transaction.atomic())
            execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        else:
            with _sqlite_begins_without_the_lock():
                stack.enter_context(transaction.atomic())
        yield


@contextmanager
def _sqlite_begins_without_the_lock() -> Iterator[None]:
    sqlite: Any = connection
    sqlite.ensure_connection()  # Connecting sets the mode anew.
    usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
    try:
        yield
    finally:
        sqlite.transaction_mode = usual


def _in_snapshot() -> bool:
    return _refuse_writes in connection.execute_wrappers


def _refuse_writes(run: Callable[..., Any], sql: str, *rest: Any) -> Any:
    # SQLite's own switch for this would throw away its prepared statements at each use.
    if write := _WRITE.match(sql):
        raise WriteInSnapshot(f"{write[1].upper()} inside a snapshot, which only reads.")
    return run(sql, *rest)

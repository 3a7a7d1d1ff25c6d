"""Running plain SQL, for paths on which the ORM takes longer than the database."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Any
from uuid import UUID

from django.db import connection

from kb.storage import on_postgresql


def fetch(sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall()


def execute(sql: str, params: Sequence[Any] = ()) -> int:
    """Run a statement, and return the number of rows written."""
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return int(cursor.rowcount)


def read_uuid(stored: UUID | str) -> UUID:
    """A UUID from a raw column, which SQLite gives as hex digits."""
    return stored if isinstance(stored, UUID) else UUID(stored)


def read_time(stored: datetime) -> datetime:
    """An aware time from a raw column, which SQLite gives without its zone."""
    return stored if stored.tzinfo else stored.replace(tzinfo=UTC)


def stored_time(iso: str) -> str | None:
    """A time in ISO 8601, as the database takes it in a parameter."""
    if on_postgresql():
        return iso
    return connection.ops.adapt_datetimefield_value(datetime.fromisoformat(iso))


def stored_duration(microseconds: int) -> timedelta | int:
    """A duration, as the database takes it in a parameter."""
    return timedelta(microseconds=microseconds) if on_postgresql() else microseconds

"""Running plain SQL, for paths on which the ORM takes longer than the database."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from django.db import connection


def fetch(sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall()


def execute(sql: str, params: Sequence[Any] = ()) -> int:
    """Returns the number of rows written."""
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return int(cursor.rowcount)


def read_uuid(stored: UUID | str) -> UUID:
    """SQLite gives the digits."""
    return stored if isinstance(stored, UUID) else UUID(stored)


def read_time(stored: datetime) -> datetime:
    """SQLite gives the time without its zone."""
    return stored if stored.tzinfo else stored.replace(tzinfo=UTC)

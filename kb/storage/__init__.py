"""Everything that is said differently to SQLite and to PostgreSQL."""

from django.db import connection


def on_postgresql() -> bool:
    return connection.vendor == "postgresql"

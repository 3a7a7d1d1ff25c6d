"""Telling a database that cannot answer from one that was asked something wrong.

Both drivers raise `OperationalError` for either, so only the error's code can tell.
"""

import sqlite3

from django.db import Error

_SQLITE_OUTAGES = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_NOTADB,
    sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
}
# The beginnings of SQLSTATE codes.
_POSTGRESQL_OUTAGES = (
    "08",  # The connection failed.
    "25006",  # It only reads, as a standby does.
    "53",  # It is out of disk, memory or connections.
    "55P03",  # A lock was not given in time.
    "57",  # It is starting or stopping, or its operator stopped the query.
    "58",  # Its files cannot be read.
)
# The driver gives no code for a lost connection, nor for these mistakes in using a sound one.
_DRIVER_MISUSE = ("another command is already in progress", "number of parameters must be")


def is_outage(error: BaseException | None) -> bool:
    """Whether the database is down, busy or out of room. Anything else is a fault in our code."""
    # Django wraps the driver's error, and undoing the transaction can add more on top.
    while isinstance(error, Error):
        error = error.__cause__ or error.__context__
    if isinstance(error, sqlite3.Error):
        code = getattr(error, "sqlite_errorcode", 0)
        # That kind of "busy" means writing from an old snapshot, and no waiting would help.
        return code != sqlite3.SQLITE_BUSY_SNAPSHOT and code & 0xFF in _SQLITE_OUTAGES
    return type(error).__module__.startswith("psycopg") and _is_postgresql_outage(error)


def _is_postgresql_outage(error: BaseException | None) -> bool:
    import psycopg  # Slow to load, and a site on SQLite never needs it.

    if state := getattr(error, "sqlstate", None):
        return bool(state.startswith(_POSTGRESQL_OUTAGES))
    misused = any(words in str(error) for words in _DRIVER_MISUSE)
    return isinstance(error, psycopg.OperationalError) and not misused

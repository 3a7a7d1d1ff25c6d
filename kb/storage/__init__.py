"""Everything that is said differently to SQLite and to PostgreSQL.

No other package may branch on the database. Start with `lock.py`, for the write lock and snapshots.
`sql.py`, `lookups.py` and `bulk.py` help with hand-written SQL, `guards.py` has the triggers that
protect history, and `names.py` reads the search indexes.
"""

from django.db import connection


def on_postgresql() -> bool:
    return connection.vendor == "postgresql"

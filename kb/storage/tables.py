"""Whole tables: dropping them, and the counters from which their keys are drawn."""

from collections.abc import Collection

from django.db import connection

from kb.storage import on_postgresql


def drop_tables(prefixes: Collection[str]) -> None:
    """Shorter names go first: dropping a full-text table takes its helper tables with it."""
    names = [n for n in connection.introspection.table_names() if n.startswith(tuple(prefixes))]
    cascade = " CASCADE" if on_postgresql() else ""
    with connection.schema_editor() as editor:
        for name in sorted(names, key=len):
            editor.execute(f"DROP TABLE IF EXISTS {editor.quote_name(name)}{cascade}")


def last_key(table: str, column: str) -> int:
    """The highest key ever given out, which a deleted row may have had."""
    with connection.cursor() as cursor:
        if on_postgresql():
            sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)"
            cursor.execute(sql, [table, column])
        else:
            cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [table])
        return int(cursor.fetchone()[0] or 0)


def set_last_key(table: str, column: str, key: int) -> None:
    with connection.cursor() as cursor:
        if on_postgresql():
            sql = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, %s)"
            cursor.execute(sql, [table, column, max(key, 1), key > 0])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, key])

"""Whole tables: dropping them, and the counters from which their keys are drawn."""

from collections.abc import Collection

from django.db import connection

from kb.storage import on_postgresql
from kb.storage.sql import execute, fetch


def drop_tables(prefixes: Collection[str]) -> None:
    """Drop every table whose name starts with one of the prefixes.

    Shorter names go first: dropping a full-text table takes its helper tables with it.
    """
    names = [n for n in connection.introspection.table_names() if n.startswith(tuple(prefixes))]
    cascade = " CASCADE" if on_postgresql() else ""
    with connection.schema_editor() as editor:
        for name in sorted(names, key=len):
            editor.execute(f"DROP TABLE IF EXISTS {editor.quote_name(name)}{cascade}")


def last_key(table: str, column: str) -> int:
    """The highest key ever given out, which a deleted row may have had."""
    if on_postgresql():
        sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)"
        return int(fetch(sql, [table, column])[0][0] or 0)
    return int(fetch("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [table])[0][0] or 0)


def set_last_key(table: str, column: str, key: int) -> None:
    if on_postgresql():
        sql = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, %s)"
        execute(sql, [table, column, max(key, 1), key > 0])
    elif not execute("UPDATE sqlite_sequence SET seq = %s WHERE name = %s", [key, table]):
        execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, key])

"""Writing many rows without making a model instance for each."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from django.db import connection
from django.db.models import Model, QuerySet

from kb.storage import on_postgresql

_VALUES_PER_STATEMENT = 20_000  # SQLite allows 32,766.


def reserve_keys(model: type[Model], count: int) -> int:
    """The first of `count` consecutive primary keys. Hold the write lock until they are used."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if on_postgresql():
            cursor.execute(
                "SELECT setval(s, nextval(s) + %s) - %s FROM pg_get_serial_sequence(%s, 'id') s",
                [count, count, table],
            )
        else:
            cursor.execute(
                "SELECT COALESCE(MAX(seq), 0) + 1 FROM sqlite_sequence WHERE name = %s", [table]
            )
        return int(cursor.fetchone()[0])


def insert_rows(
    model: type[Model],
    columns: Sequence[str],
    rows: Iterable[tuple[Any, ...]],
    *,
    shared: Mapping[str, int | str | None] | None = None,
) -> None:
    """Rows hold plain values, with ids as 32 hex digits. Producing them must run no query.

    `shared` gives the columns that are the same in every row.
    """
    shared = shared or {}
    target, same = _target(model, (*columns, *shared)), tuple(shared.values())
    with connection.cursor() as wrapper, connection.wrap_database_errors:
        if on_postgresql():
            with wrapper.cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row + same)
            return
        # Many rows to a statement: SQLite opens every index anew for each statement that it runs.
        marks = f"({', '.join('?' * len(columns))})"
        stream = iter(rows)
        while batch := list(islice(stream, min(1000, _VALUES_PER_STATEMENT // len(columns)))):
            values = ", ".join([marks] * len(batch))
            connection.connection.execute(
                f"INSERT INTO {target} SELECT *{', ?' * len(same)} FROM (VALUES {values})",
                [*same, *chain.from_iterable(batch)],
            )


def insert_selected(model: type[Model], columns: Sequence[str], rows: QuerySet[Any, Any]) -> int:
    """INSERT ... SELECT from a `values_list`, which keeps the rows inside the database."""
    sql, params = rows.query.sql_with_params()
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {_target(model, columns)} {sql}", params)
        return int(cursor.rowcount)


def refresh_statistics(*models: type[Model]) -> None:
    """After a bulk write, PostgreSQL would otherwise plan for the tables as they were."""
    if on_postgresql():
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL default_statistics_target = 20")
            cursor.execute(f"ANALYZE {', '.join(model._meta.db_table for model in models)}")


def _target(model: type[Model], columns: Sequence[str]) -> str:
    return f"{model._meta.db_table} ({', '.join(map(connection.ops.quote_name, columns))})"

"""Writing many rows without making a model instance for each."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from django.db import connection
from django.db.models import Model, QuerySet

from kb.storage import on_postgresql
from kb.storage.sql import execute, fetch
from kb.storage.tables import last_key, set_last_key

_VALUES_PER_STATEMENT = 20_000  # SQLite allows 32,766.


def reserve_keys(model: type[Model], count: int) -> int:
    """Reserve `count` consecutive primary keys, and return the first."""
    table = model._meta.db_table
    if on_postgresql():
        sql = "SELECT setval(s, nextval(s) + %s) - %s FROM pg_get_serial_sequence(%s, 'id') s"
        return int(fetch(sql, [count, count, table])[0][0])
    last = last_key(table, "id")
    set_last_key(table, "id", last + count)
    return last + 1


def insert_rows(
    model: type[Model],
    columns: Sequence[str],
    rows: Iterable[tuple[Any, ...]],
    *,
    shared: Mapping[str, int | str | None] | None = None,
) -> None:
    """Insert many rows into a model's table.

    Rows hold plain values, with ids as 32 hex digits. Producing them must run no query.

    `shared` gives the columns that are the same in every row.
    """
    shared = shared or {}
    insert_into(model._meta.db_table, (*columns, *shared), rows, tuple(shared.values()))


def insert_into(
    table: str, columns: Sequence[str], rows: Iterable[tuple[Any, ...]], same: tuple[Any, ...] = ()
) -> None:
    """As `insert_rows`, for any table. `same` holds every row's values for the last columns."""
    target, width = _target(table, columns), len(columns) - len(same)
    with connection.cursor() as wrapper, connection.wrap_database_errors:
        if on_postgresql():
            with wrapper.cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row + same)
            return
        # Many rows to a statement: SQLite opens every index anew for each statement that it runs.
        marks = f"({', '.join('?' * width)})"
        stream = iter(rows)
        while batch := list(islice(stream, min(1000, _VALUES_PER_STATEMENT // width))):
            values = ", ".join([marks] * len(batch))
            connection.connection.execute(
                f"INSERT INTO {target} SELECT *{', ?' * len(same)} FROM (VALUES {values})",
                [*same, *chain.from_iterable(batch)],
            )


def insert_selected(model: type[Model], columns: Sequence[str], rows: QuerySet[Any, Any]) -> int:
    """INSERT ... SELECT from a `values_list`, which keeps the rows inside the database."""
    sql, params = rows.query.sql_with_params()
    return execute(f"INSERT INTO {_target(model._meta.db_table, columns)} {sql}", params)


def refresh_statistics(*models: type[Model]) -> None:
    """Analyse these tables after a bulk write, or PostgreSQL would plan for them as they were."""
    if on_postgresql():
        execute("SET LOCAL default_statistics_target = 20")
        execute(f"ANALYZE {', '.join(model._meta.db_table for model in models)}")


def _target(table: str, columns: Sequence[str]) -> str:
    return f"{table} ({', '.join(map(connection.ops.quote_name, columns))})"

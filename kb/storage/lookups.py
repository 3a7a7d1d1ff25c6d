"""Looking rows up by many keys, spelt so that each database follows an index.

`field__among=values` is like `__in`, but one parameter however many values there are. The rest
are pieces of hand-written SQL.
"""

import json
from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID

from django.db.models import Field, ForeignObject, Lookup, UUIDField

from kb.storage import on_postgresql


def among_sql(
    column: str, values: Iterable[Any], sql_type: str = "bigint"
) -> tuple[str, list[Any]]:
    """SQL and parameters that test whether `column` is one of `values`: integers, text or UUIDs."""
    plain = [value.hex if isinstance(value, UUID) else value for value in values]
    if on_postgresql():
        # The driver takes many times longer over a list than over its spelling.
        is_bare = sql_type in ("bigint", "uuid") and None not in plain
        array = "{" + ",".join(map(str, plain)) + "}" if is_bare else plain
        return f"{column} = ANY(%s::{sql_type}[])", [array]
    return f"{column} IN (SELECT value FROM json_each(%s))", [json.dumps(plain)]


def table_sql(rows: Sequence[Sequence[int]], names: Sequence[str]) -> tuple[str, list[Any]]:
    """Rows of integers as a table called `wanted`, to put before a CROSS JOIN."""
    if on_postgresql():
        arrays = ", ".join(["%s::bigint[]"] * len(names))
        columns = [list(column) for column in zip(*rows, strict=True)]
        return f"unnest({arrays}) AS wanted({', '.join(names)})", columns
    fields = (f"json_extract(value, '$[{place}]') AS {name}" for place, name in enumerate(names))
    return f"(SELECT {', '.join(fields)} FROM json_each(%s)) wanted", [json.dumps(rows)]


def for_each_sql(table: str, alias: str, test: str) -> str:
    """A join that looks rows up once for each row before it, whatever the statistics say."""
    if on_postgresql():
        rows = f"SELECT * FROM {table} {alias} WHERE {test} OFFSET 0"
        return f"CROSS JOIN LATERAL ({rows}) {alias} WHERE TRUE"
    return f"CROSS JOIN {table} {alias} WHERE {test}"


def in_subquery_sql(column: str, subquery: str) -> str:
    """`column IN (subquery)` for a correlated subquery, spelt so as to use the column's index."""
    return f"{column} = ANY(ARRAY({subquery}))" if on_postgresql() else f"{column} IN ({subquery})"


def keys_sql(keys: Iterable[int]) -> str:
    """A query that gives these integers in the column `k`, and needs no parameters."""
    numbers = ",".join(str(int(key)) for key in keys)
    if on_postgresql():
        return f"SELECT unnest('{{{numbers}}}'::bigint[]) AS k"
    return f"SELECT value AS k FROM json_each('[{numbers}]')"


def indexed_equals_sql(column: str, key: str) -> str:
    """`column = key`, for a query that has a limit and is sorted by `column`."""
    # A range makes PostgreSQL follow the index, and not scan in hope of an early match.
    return f"{column} BETWEEN {key} AND {key}" if on_postgresql() else f"{column} = {key}"


def in_index_order_sql(column: str, key: str, row_id: str) -> str:
    """`column = key` and an ORDER BY that the column's index gives, to put before a LIMIT."""
    return f"{indexed_equals_sql(column, key)} ORDER BY {column if on_postgresql() else row_id}"


def by_id_sql(row_id: str, *, index_ends_in_id: bool) -> str:
    """What to sort by for the lowest ids, without tempting the planner to walk the primary key.

    SQLite reads them in order from an index of just the columns that the query fixes.
    """
    return row_id if index_ends_in_id and not on_postgresql() else f"{row_id} + 0"


def picked_rows_sql(table: str, alias: str, ids: str) -> str:
    """What follows CROSS JOIN to run the subquery `ids` once for each row before it.

    It ends the query, and only `alias.id` may be selected from it.
    """
    if on_postgresql():
        return f"LATERAL ({ids}) {alias}"
    return f"{table} {alias} WHERE {alias}.id IN ({ids})"


class Among(Lookup):
    lookup_name = "among"
    prepare_rhs = False

    def __init__(self, lhs: Any, rhs: Iterable[Any]) -> None:
        super().__init__(lhs, tuple(rhs))

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, params = self.process_lhs(compiler, connection)
        field, wanted = self.lhs.output_field, self.rhs
        if isinstance(field, UUIDField):  # SQLite holds the bare digits.
            wanted = [id.replace("-", "") if isinstance(id, str) else id for id in wanted]
        sql, values = among_sql(column, wanted, field.cast_db_type(connection))
        return sql, (*params, *values)


def register() -> None:
    Field.register_lookup(Among)
    ForeignObject.register_lookup(Among)

"""SQL that fetches the first few versions of many groups, however large each group is.

The ORM cannot put a limit on each group, so this wraps the SQL of a lens's own queryset.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.core.exceptions import EmptyResultSet
from django.db.models import QuerySet

from kb.models import Version
from kb.storage import sql
from kb.storage.lookups import in_index_order_sql, keys_sql, picked_rows_sql

_COLUMNS = (
    *("id", "subject_id", "predicate_id", "object_id", "source_id", "opened_id", "lang"),
    "proposal_id",
)


class Sql(NamedTuple):
    text: str
    params: tuple[Any, ...] = ()


_ANY = Sql("1 = 1")


def rows_of(versions: QuerySet[Version]) -> Sql:
    """A lens's versions as a table for the functions below, in whose tests it is called `x`."""
    try:
        return Sql(*versions.values(*_COLUMNS).query.sql_with_params())
    except EmptyResultSet:
        return Sql(f"SELECT {', '.join(_COLUMNS)} FROM kb_version WHERE 1 = 0")


def listed(keys: Iterable[int]) -> str:
    """SQL for the `groups` of `first_of_each`, from keys that are already known."""
    return keys_sql(keys)


def predicates_where(test: str, table: str = "kb_version") -> str:
    """SQL for the distinct predicates of the rows that pass `test`, as `first_of_each` groups.

    It hops through an index from one predicate to the next.
    """
    return _distinct("predicate_id", table, test)


def proposals_with_drafts() -> str:
    """SQL for the keys of the proposals that have drafts, in the column `k`.

    It reads neither finished proposals nor every draft.
    """
    return _distinct("proposal_id", "kb_version", "h.review_id IS NULL")


def _distinct(column: str, table: str, test: str) -> str:
    lowest = f"SELECT MIN(h.{column}) FROM {table} h WHERE {test} AND h.{column} >"
    return (
        f"WITH RECURSIVE hop(k) AS (SELECT ({lowest} 0) UNION ALL"
        f" SELECT ({lowest} hop.k) FROM hop WHERE k IS NOT NULL)"
        " SELECT k FROM hop WHERE k IS NOT NULL"
    )


def in_group(column: str) -> str:
    """SQL that tests `column` against the group's key `g.k`, then an ORDER BY. Add a LIMIT."""
    return in_index_order_sql(column, "g.k", "x.id")


def first_of_each(
    rows: Sql, groups: str, field: str, test: Sql = _ANY, *, limit: int, tag: str = "g.k"
) -> Sql:
    """SQL for up to `limit` of `rows` in each group, as pairs of `tag` and a version's key.

    `groups` is a query that gives keys in the column `k`. A row is in a group if it passes `test`
    and its `field` holds that key, `g.k`.
    """
    picked = f"SELECT x.id FROM ({rows.text}) x WHERE {test.text} AND {in_group(f'x.{field}_id')}"
    joined = picked_rows_sql("kb_version", "v", f"{picked} LIMIT {int(limit)}")
    text = f"SELECT {tag}, v.id FROM ({groups}) g CROSS JOIN {joined}"
    return Sql(text, (*rows.params, *test.params))


def fetch(*parts: Sql) -> list[tuple[Any, ...]]:
    """Run the parts as one query, joined by UNION ALL, and return its rows."""
    text = " UNION ALL ".join(part.text for part in parts)
    return sql.fetch(text, [value for part in parts for value in part.params])

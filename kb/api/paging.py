"""Paging by key, so that a late page costs what the first does and no row is skipped."""

import base64
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from kb.lens.access.cursor_keys import masked, unmasked

DEFAULT_LIMIT = 100
MAX_LIMIT = 1000
_KEY_BYTES = 6

Json = dict[str, Any]
_Row = TypeVar("_Row")
_Stored = TypeVar("_Stored", bound=Model)


def cursor_after(key: int) -> str:
    return base64.urlsafe_b64encode(masked(key).to_bytes(_KEY_BYTES)).decode()


def key_in(cursor: str) -> int:
    return unmasked(int.from_bytes(base64.urlsafe_b64decode(cursor)))


def link_after(request: Request, address: str, key: int) -> str:
    return replace_query_param(request.build_absolute_uri(address), "cursor", cursor_after(key))


@dataclass(frozen=True)
class Pager:
    request: Request
    after: int
    limit: int

    def rest(self, rows: QuerySet[_Stored], by: str = "pk") -> QuerySet[_Stored]:
        """The rows from this page on, in order."""
        # Kept on the first page too: without a bound, SQLite may sort the whole table.
        return rows.filter(**{f"{by}__gt": self.after}).order_by(by)

    def page(
        self,
        rows: QuerySet[_Stored],
        present: Callable[[Sequence[_Stored]], list[Json]],
        by: str = "pk",
    ) -> Json:
        fetched = list(self.rest(rows, by)[: self.limit + 1])
        return self.cut(fetched, present, lambda row: getattr(row, by))

    def cut(
        self,
        fetched: Sequence[_Row],
        present: Callable[[Sequence[_Row]], list[Json]],
        key: Callable[[_Row], int],
    ) -> Json:
        """`fetched` holds one row more than the limit if there is a further page."""
        shown, further = fetched[: self.limit], None
        if len(fetched) > self.limit:
            further = link_after(self.request, self.request.get_full_path(), key(shown[-1]))
        return {"results": present(shown), "next": further}


def each(present: Callable[[_Row], Json]) -> Callable[[Sequence[_Row]], list[Json]]:
    return lambda rows: [present(row) for row in rows]

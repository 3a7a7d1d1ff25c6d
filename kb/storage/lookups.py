"""`field__among=values`: like `__in`, but one parameter however many values there are."""

import json
from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.db.models import Field, ForeignObject, Lookup

from kb.storage import on_postgresql


def among_sql(
    column: str, values: Iterable[Any], sql_type: str = "bigint"
) -> tuple[str, list[Any]]:
    """The same test for hand-written SQL. Values are integers, text or UUIDs."""
    plain = [value.hex if isinstance(value, UUID) else value for value in values]
    if on_postgresql():
        return f"{column} = ANY(%s::{sql_type}[])", [plain]
    return f"{column} IN (SELECT value FROM json_each(%s))", [json.dumps(plain)]


class Among(Lookup):
    lookup_name = "among"
    prepare_rhs = False

    def __init__(self, lhs: Any, rhs: Iterable[Any]) -> None:
        super().__init__(lhs, tuple(rhs))

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, params = self.process_lhs(compiler, connection)
        sql, values = among_sql(column, self.rhs, self.lhs.output_field.cast_db_type(connection))
        return sql, (*params, *values)


def register() -> None:
    Field.register_lookup(Among)
    ForeignObject.register_lookup(Among)

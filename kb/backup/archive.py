"""What saving and restoring agree on: the archive's layout, and each column's form in JSON."""

import datetime
import json
from base64 import b64decode, b64encode
from collections.abc import Callable
from typing import Any

from django.apps.registry import Apps
from django.db.models import Model

from kb.storage.sql import stored_duration, stored_time

FORMAT = "claimbook-backup"
FORMAT_VERSION = 1
MANIFEST = "manifest.json"
ROWS_PER_LINE = 2_000
# Sign-ins belong to the secret key, which a backup leaves out.
_LEFT_OUT = {"django_session"}

Convert = Callable[[Any], Any]


def member_for_table(table: str) -> str:
    return f"tables/{table}.jsonl"


def member_for_file(digest: str) -> str:
    return f"files/{digest}"


def models_by_table(apps: Apps) -> dict[str, type[Model]]:
    models = apps.get_models(include_auto_created=True)
    stored = {model._meta.db_table: model for model in models if not model._meta.proxy}
    return {table: model for table, model in stored.items() if table not in _LEFT_OUT}


def columns_of(model: type[Model]) -> dict[str, Any]:
    return {field.column: field for field in model._meta.local_concrete_fields if field.column}


def counter_of(model: type[Model]) -> str | None:
    """The column whose values the database counts up, if there is one."""
    counted = model._meta.auto_field
    return counted.column if counted and counted.column in columns_of(model) else None


def _kind(field: Any) -> str:
    while field.is_relation:
        field = field.target_field
    return str(field.get_internal_type())


def to_json(field: Any) -> Convert | None:
    """The function that converts this field's values for JSON, or None if none is needed."""
    converters: dict[str, Convert] = {
        "BinaryField": lambda data: b64encode(data).decode(),
        "DateField": datetime.date.isoformat,
        "DateTimeField": datetime.datetime.isoformat,
        "DecimalField": str,
        "DurationField": lambda span: span // datetime.timedelta(microseconds=1),
        "JSONField": json.dumps,
        "UUIDField": lambda uuid: uuid.hex,
    }
    return converters.get(_kind(field))


def to_database(field: Any) -> Convert | None:
    """The function that converts this field's JSON values for storing, or None if not needed."""
    converters: dict[str, Convert] = {
        "BinaryField": b64decode,
        "DateTimeField": stored_time,
        "DurationField": stored_duration,
    }
    return converters.get(_kind(field))


def converted(rows: list[Any], converters: list[Convert | None]) -> list[tuple[Any, ...]]:
    columns = [
        [None if value is None else convert(value) for value in column] if convert else column
        for convert, column in zip(converters, zip(*rows, strict=True), strict=True)
    ]
    return list(zip(*columns, strict=True))

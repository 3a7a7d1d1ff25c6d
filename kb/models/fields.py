"""Helpers for the models' columns: time-ordered ids, and foreign keys for very large tables."""

import os
import time
import uuid
from collections.abc import Iterator
from typing import Any

from django.db import models

_COUNTER_BITS = 30


def new_id() -> uuid.UUID:
    """A version 7 UUID: ids made later sort later, which keeps their indexes cheap to extend."""
    noise = int.from_bytes(os.urandom(10))
    millis = time.time_ns() // 1_000_000
    # One clear bit lets a bulk write count upwards from this id without touching the variant.
    tail = noise & (2**62 - 1) & ~(1 << _COUNTER_BITS)
    return uuid.UUID(int=millis << 80 | 7 << 76 | (noise >> 68) << 64 | 2 << 62 | tail)


def hex_ids() -> Iterator[str]:
    """Consecutive new ids, as the 32 digits that bulk writes take."""
    first = new_id().int
    return map("{:032x}".format, range(first, first + 2**_COUNTER_BITS))


def bulk_key(to: str, **options: Any) -> "models.ForeignKey[Any, Any]":
    """A foreign key on a table that takes millions of rows at once.

    The database does not check it row by row, which would multiply an import's time on
    PostgreSQL. Triggers keep published rows from being deleted, and `verify` looks for strays.
    """
    options.setdefault("related_name", "+")
    return models.ForeignKey(to, models.DO_NOTHING, db_constraint=False, db_index=False, **options)

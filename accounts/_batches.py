"""Splits long lists of keys for database queries."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

_KEYS = 500
_Key = TypeVar("_Key", int, str)


def in_batches(keys: Iterable[_Key]) -> Iterator[list[_Key]]:
    """Split keys into lists for `__in` filters, as SQLite limits the variables in a statement."""
    remaining = iter(keys)
    while batch := list(islice(remaining, _KEYS)):
        yield batch

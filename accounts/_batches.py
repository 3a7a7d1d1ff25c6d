"""Splits long lists of keys for database queries."""

from collections.abc import Iterable, Iterator
from itertools import islice

_KEYS = 500


def in_batches(keys: Iterable[int]) -> Iterator[list[int]]:
    """Split keys into lists for `__in` filters, as SQLite limits the variables in a statement."""
    remaining = iter(keys)
    while batch := list(islice(remaining, _KEYS)):
        yield batch

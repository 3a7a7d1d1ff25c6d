from collections.abc import Iterable, Iterator
from itertools import islice

_KEYS = 500


def in_batches(keys: Iterable[int]) -> Iterator[list[int]]:
    """For `__in` filters on any number of keys: SQLite limits the variables in one statement."""
    remaining = iter(keys)
    while batch := list(islice(remaining, _KEYS)):
        yield batch

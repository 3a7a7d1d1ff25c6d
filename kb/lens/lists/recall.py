"""Keeping the dear readings of a large collection until the next changeset.

A reading is kept for one view: the reader with their groups, the moment and the slices. All that
changes stated claims or their access is a changeset, so a kept reading is never out of date.
Inferred claims and belief sets move without one, and are never kept.
"""

from collections.abc import Callable, Hashable, Sized
from threading import Lock
from typing import Any, TypeVar

from django.conf import settings
from django.utils.translation import get_language

from kb.lens.lens import Lens
from kb.models import Changeset

WORTH_KEEPING = 1_000
_MOST_ROWS = 500_000
_Reading = TypeVar("_Reading", bound=Sized)
_kept: dict[tuple[Any, ...], Any] = {}
_turn = Lock()


class Recall:
    """The kept readings for one lens, for the length of one request."""

    def __init__(self, lens: Lens) -> None:
        self._head = Changeset.objects.order_by("-number").values_list("number", "message").first()
        self._view = None if lens.beliefs else (lens, settings.CLAIMBOOK_CLOSED, get_language())
        self._mine: dict[Hashable, Any] = {}

    def get(self, name: Hashable, read: Callable[[], _Reading]) -> _Reading:
        """What `read` returns. `name` must tell it from every other reading. Do not change it."""
        if name not in self._mine:
            key = (self._head, self._view, name)
            with _turn:
                found = _kept.pop(key, None)
            self._mine[name] = found = read() if found is None else found
            if self._view and WORTH_KEEPING <= len(found) <= _MOST_ROWS:
                _keep(key, found)
        return self._mine[name]


def _keep(key: tuple[Any, ...], reading: Sized) -> None:
    with _turn:
        for old in [old for old in _kept if old[0] != key[0]]:
            del _kept[old]
        _kept[key] = reading
        rows = sum(map(len, _kept.values()))
        while rows > _MOST_ROWS:
            rows -= len(_kept.pop(next(iter(_kept))))

"""Keeping the dear readings of a large collection until the next changeset.

A reading is kept for one view: the reader with their groups, the moment and the slices. All that
changes stated claims or their access is a changeset, so a kept reading is never out of date.
Inferred claims and belief sets move without one, and are never kept.
"""

from collections.abc import Callable, Collection, Hashable, Sized
from threading import Lock
from typing import Any, TypeVar

from django.conf import settings
from django.utils.translation import get_language

from kb.lens.lens import Lens
from kb.models import Changeset

WORTH_KEEPING = 1_000
_MOST_ROWS = 500_000
_Reading = TypeVar("_Reading", bound=Sized)
_kept: dict[tuple[Any, ...], tuple[Any, int]] = {}
_turn = Lock()


class Recall:
    """The kept readings for one lens, for the length of one request."""

    def __init__(self, lens: Lens) -> None:
        self._head = Changeset.objects.order_by("-number").values_list("number", "message").first()
        self._view = None if lens.beliefs else (lens, settings.CLAIMBOOK_CLOSED, get_language())
        self._mine: dict[Hashable, Any] = {}

    def get(
        self, name: Hashable, read: Callable[[], _Reading], about: Collection[int] = ()
    ) -> _Reading:
        """What `read` returns, which must not be changed.

        `name`, with the keys of the records that it is `about`, must tell it from all others.
        """
        key = (self._head, self._view, name, frozenset(about))
        if key not in self._mine:
            self._mine[key] = found = kept[0] if (kept := _kept.get(key)) else read()
            if self._view and WORTH_KEEPING <= (size := len(found) + len(about)) <= _MOST_ROWS:
                _keep(key, found, size)
        return self._mine[key]


def _keep(key: tuple[Any, ...], reading: Sized, size: int) -> None:
    """Keep it as the newest, and drop those of other changesets and then the longest unused."""
    with _turn:
        for old in [old for old in _kept if old[0] != key[0]]:
            del _kept[old]
        _kept.pop(key, None)
        _kept[key] = reading, size
        rows = sum(size for _reading, size in _kept.values())
        while rows > _MOST_ROWS:
            rows -= _kept.pop(next(iter(_kept)))[1]

"""How much waits for a reader, counted only as far as the menu has room to say."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from kb.lens.lens import Lens
from kb.lens.review.inbox import notices
from kb.lens.review.pattern_notices import unseen_pattern_notices
from kb.lens.review.proposals import queue
from kb.models import PatternNotice

MAX_COUNTED = 99


@dataclass(frozen=True, slots=True)
class MenuCounts:
    """Each is empty for none, and ends in `+` past `MAX_COUNTED`."""

    proposals: str
    notices: str


def menu_counts(lens: Lens) -> MenuCounts:
    """News of watched records is left out, since finding it costs as much as there is."""
    unread = _count(notices(lens).filter(seen=None))
    if PatternNotice.objects.exists():
        unread += _count(unseen_pattern_notices(lens))
    return MenuCounts(_figure(_count(queue(lens))), _figure(unread))


def _count(rows: QuerySet[Any]) -> int:
    return len(rows.order_by().values_list("pk")[: MAX_COUNTED + 1])


def _figure(count: int) -> str:
    return f"{MAX_COUNTED}+" if count > MAX_COUNTED else str(count or "")

"""How much waits for a reader, counted only as far as the menu has room to say."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Exists, IntegerField, QuerySet, Subquery

from accounts.models import User
from kb.lens.lens import Lens
from kb.lens.review.inbox import notices
from kb.lens.review.pattern_notices import unseen_pattern_notices
from kb.lens.review.proposals import queue
from kb.lens.review.takedowns import open_reports, takedown_notices
from kb.lens.review.visitor_suggestions import visitor_suggestions
from kb.models import PatternNotice
from kb.models.takedowns import AbuseReport

MAX_COUNTED = 99


@dataclass(frozen=True, slots=True)
class MenuCounts:
    """Each is empty for none, and ends in `+` past `MAX_COUNTED`."""

    proposals: str
    notices: str
    reports: str


def menu_counts(lens: Lens) -> MenuCounts:
    """News of watched records is left out, since finding it costs as much as there is."""
    reader = User.objects.filter(pk=lens.reader.user_id or 0)
    counts = reader.values_list(
        _Counted(queue(lens)),
        _Counted(notices(lens).filter(seen=None)),
        _Counted(takedown_notices(lens).filter(seen=None)),
        _Counted(visitor_suggestions(lens)),
        Exists(PatternNotice.objects.all()),
        Exists(AbuseReport.objects.all()),
    )
    proposals, *for_inbox, has_pattern_notices, has_reports = counts.first() or (0,) * 6
    unread = sum(for_inbox)
    if has_pattern_notices:
        unread += unseen_pattern_notices(lens)[: MAX_COUNTED + 1].count()
    reports = open_reports(lens)[: MAX_COUNTED + 1].count() if has_reports else 0
    return MenuCounts(_figure(proposals), _figure(unread), _figure(reports))


class _Counted(Subquery):
    """The number of rows, up to one more than `MAX_COUNTED`."""

    template = "(SELECT COUNT(*) FROM (%(subquery)s) counted)"
    empty_result_set_value = 0

    def __init__(self, rows: QuerySet[Any]) -> None:
        super().__init__(rows.order_by().values("pk")[: MAX_COUNTED + 1], IntegerField())


def _figure(count: int) -> str:
    return f"{MAX_COUNTED}+" if count > MAX_COUNTED else str(count or "")

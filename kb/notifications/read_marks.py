"""Marking a user's inbox as read."""

import datetime

from django.db import transaction
from django.utils import timezone

from accounts.models import User
from kb.ledger.moments import changeset_at
from kb.lens import Lens
from kb.lens.review.pattern_notices import unseen_pattern_notices
from kb.models import Notice, PatternNotice, Watch
from kb.models.takedowns import TakedownNotice


@transaction.atomic
def mark_read(*, by: User, through: datetime.datetime | None = None) -> None:
    """Mark the user's notices and watched changes as read, up to `through` or else up to now.

    `through` is the time of the newest entry that was shown: anything later stays unread.
    """
    now = timezone.now()
    through = min(through or now, now)
    Notice.objects.filter(user=by, seen=None, time__lte=through).update(seen=now)
    TakedownNotice.objects.filter(user=by, seen=None, time__lte=through).update(seen=now)
    number = changeset_at(through)
    Watch.objects.filter(user=by, seen__lt=number).update(seen=number)
    shown = unseen_pattern_notices(Lens.of(by)).filter(time__lte=through)
    seen = PatternNotice.seen_by.through
    seen.objects.bulk_create(
        (seen(patternnotice=notice, user=by) for notice in shown), ignore_conflicts=True
    )

"""A reader's inbox: their proposals, the records that they watch, and claims for them to close."""

import datetime
from dataclasses import dataclass
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.lens.history.watches import WatchedChange, count_unread_changes, watched_changes
from kb.lens.lens import Lens
from kb.lens.records.claims import Note, notes_on
from kb.lens.review.overviews import Overview, add_first_changes, overviews
from kb.lens.review.pattern_notices import (
    Exposed,
    pattern_notices,
    summarise,
    unseen_pattern_notices,
)
from kb.lens.review.takedowns import takedown_notices
from kb.models import Notice, NoticeKind, ProposalKind, Side, Version
from kb.models.exchange import Message
from kb.models.takedowns import Takedown

CHANGED = "changed"
EXPOSED = "exposed"
TAKEN_DOWN = "taken_down"
_VERSIONS_SEARCHED_FOR_NOTES = 50


@dataclass(frozen=True, slots=True)
class InboxLine:
    """One line of the inbox.

    `kind` is a notice's, with `overview` and perhaps a `note`; or `CHANGED`, with `watched`; or
    `EXPOSED`, with `exposed`; or `TAKEN_DOWN`, with `takedown`. A notice of people to publish
    has only the name of their `document`.
    """

    kind: str
    time: datetime.datetime
    unread: bool
    overview: Overview | None = None
    note: Note | None = None
    watched: WatchedChange | None = None
    exposed: Exposed | None = None
    takedown: Takedown | None = None
    document: str | None = None


def parse_time(text: str | None, field: str) -> datetime.datetime | None:
    """Parse an inbox line's time as a page or a program sends it back. No zone means UTC."""
    if not text:
        return None
    try:
        time = datetime.datetime.fromisoformat(text)
        return time.replace(tzinfo=time.tzinfo or datetime.UTC).astimezone(datetime.UTC)
    except (ValueError, OverflowError):
        raise Invalid(_("Give a time such as 2026-04-21T09:30:00Z."), field=field) from None


def notices(lens: Lens) -> QuerySet[Notice]:
    """The reader's notices, keeping only the latest of each kind for each proposal.

    Voting change by change would otherwise fill the inbox with copies.
    """
    mine = Notice.objects.filter(user=lens.reader.user_id or 0)
    alike = Notice.objects.filter(proposal=OuterRef("proposal"), kind=OuterRef("kind"))
    later = alike.filter(pk__gt=OuterRef("pk"), user=OuterRef("user"))
    return mine.exclude(Exists(later)).exclude(proposal__kind=ProposalKind.NOTE)


def entries(lens: Lens, *, before: datetime.datetime | None = None, limit: int) -> list[InboxLine]:
    """A page of the inbox, newest first. The last line's time is the next page's `before`."""
    told = notices(lens).filter(time__lt=before) if before else notices(lens)
    found = show_notices(lens, told, limit=limit)
    found += [
        InboxLine(CHANGED, change.changeset.time, change.unread, watched=change)
        for change in watched_changes(lens, before=before, limit=limit)
    ]
    undecided = pattern_notices(lens).filter(time__lt=before) if before else pattern_notices(lens)
    found += [
        InboxLine(EXPOSED, exposed.notice.time, exposed.unread, exposed=exposed)
        for exposed in summarise(lens, undecided.order_by("-time")[:limit])
    ]
    taken = takedown_notices(lens).filter(time__lt=before) if before else takedown_notices(lens)
    found += [
        InboxLine(TAKEN_DOWN, notice.time, notice.seen is None, takedown=notice.takedown)
        for notice in taken.select_related("takedown").order_by("-time")[:limit]
    ]
    return sorted(found, key=lambda entry: entry.time, reverse=True)[:limit]


def count_unread(lens: Lens) -> int:
    told = notices(lens).filter(seen=None).count() + unseen_pattern_notices(lens).count()
    told += takedown_notices(lens).filter(seen=None).count()
    return told + count_unread_changes(lens)


def show_notices(lens: Lens, told: QuerySet[Notice], *, limit: int) -> list[InboxLine]:
    listed = list(told.select_related("proposal").order_by("-time", "-pk")[:limit])
    offers = [notice for notice in listed if notice.kind == NoticeKind.PUBLISHABLE]
    listed = [notice for notice in listed if notice.kind != NoticeKind.PUBLISHABLE]
    about = overviews(lens, list({notice.proposal for notice in listed}))
    add_first_changes(
        lens, [each for each in about if not each.proposal.comment], limit=1, warn=False
    )
    by_key = {overview.proposal.pk: overview for overview in about}
    reasons = _reasons(lens, [n.proposal_id for n in listed if n.kind == NoticeKind.DECLINED])
    return _offers(lens, offers) + [
        InboxLine(
            notice.kind,
            notice.time,
            unread=notice.seen is None,
            overview=by_key[notice.proposal_id],
            note=reasons.get(notice.proposal_id) if notice.kind == NoticeKind.DECLINED else None,
        )
        for notice in listed
    ]


def _offers(lens: Lens, told: list[Notice]) -> list[InboxLine]:
    if not told:
        return []
    puts = Message.objects.filter(proposal__in=[notice.proposal_id for notice in told])
    names = dict(puts.filter(lens.can_read("document")).values_list("proposal", "document__name"))
    return [
        InboxLine(notice.kind, notice.time, notice.seen is None, document=names[notice.proposal_id])
        for notice in told
        if notice.proposal_id in names
    ]


def _reasons(lens: Lens, proposal_keys: list[int]) -> dict[int, Note]:
    """For each of the reader's proposals, the latest note on a change that stands declined."""
    refused = Side.objects.filter(vote=-1, waiting=True).values("review")
    firsts: list[Any] = [
        Version.objects.filter(
            pk__in=Version.objects.filter(proposal=key, review__in=refused)
            .order_by("pk")
            .values("pk")[:_VERSIONS_SEARCHED_FOR_NOTES]
        ).values_list("uuid", "proposal")
        for key in proposal_keys
    ]
    if not firsts:
        return {}
    proposal_of = dict(firsts[0].union(*firsts[1:], all=True))
    pairs = [
        (proposal_of[version], notes[-1]) for version, notes in notes_on(lens, proposal_of).items()
    ]
    return dict(sorted(pairs, key=lambda pair: pair[1].time))

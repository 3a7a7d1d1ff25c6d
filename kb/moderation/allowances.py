"""How much one member may have waiting, upload and import, so that nobody uses up the site."""

from datetime import timedelta
from typing import NamedTuple

from django.db.models import Count, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.standing import standing_of
from kb.errors import OverLimit
from kb.models import Proposal, Review, Side, Upload
from kb.models.exchange import Message
from kb.moderation.review import reviews

MAX_WAITING = 100_000
MAX_UPLOADED_BYTES = 100 * 2**30
MAX_IMPORTS = 100_000
NEWCOMER_WAITING = 200
NEWCOMER_WAITING_CHANGES = 50_000
NEWCOMER_UPLOADED_BYTES = 250 * 2**20
NEWCOMER_IMPORTS = 20
NEWCOMER_IMPORT_BYTES = 10 * 2**20

_DAY = timedelta(days=1)


class _Backlog(NamedTuple):
    proposals: int
    changes: int


def check_waiting(proposal: Proposal) -> None:
    """Refuse a proposal that has just been sent, if it leaves its author with too much waiting."""
    if proposal.author_id is None or not reviews.unfinished(proposal).exists():
        return
    is_newcomer = standing_of(proposal.author_id).is_newcomer
    limit = NEWCOMER_WAITING if is_newcomer else MAX_WAITING
    if not is_newcomer and proposal.pk <= limit:
        return  # The whole site had not made that many, which saves counting.
    backlog = _backlog(proposal.author_id)
    if backlog.proposals > limit:
        message = _(
            "You can have %(limit)d proposals waiting or declined. Withdraw one, or send this"
            " when some have been accepted."
        )
        raise OverLimit(message % {"limit": limit})
    if is_newcomer and backlog.changes > NEWCOMER_WAITING_CHANGES:
        message = _("While you are new here, %(limit)d of your changes can wait at a time.")
        raise OverLimit(message % {"limit": NEWCOMER_WAITING_CHANGES})


def check_upload(by: User | None, size: int) -> None:
    """Refuse a file of `size` bytes that takes its sender past a day's uploads."""
    if by is None:
        return
    limit = NEWCOMER_UPLOADED_BYTES if standing_of(by.pk).is_newcomer else MAX_UPLOADED_BYTES
    recent = Upload.objects.filter(uploader=by, created__gt=timezone.now() - _DAY)
    if size + (recent.aggregate(size=Sum("size"))["size"] or 0) > limit:
        message = _("You can upload %(limit)d MB in 24 hours. Please send this one later.")
        raise OverLimit(message % {"limit": limit // 2**20}, field="file")


def check_import(by: User | None, size: int) -> None:
    """Refuse an import of `size` bytes that is too large, or one too many, for its sender."""
    if by is None:
        return
    is_newcomer = standing_of(by.pk).is_newcomer
    if is_newcomer and size > NEWCOMER_IMPORT_BYTES:
        message = _("While you are new here, you can import files of up to %(limit)d MB.")
        raise OverLimit(message % {"limit": NEWCOMER_IMPORT_BYTES // 2**20}, field="file")
    limit = NEWCOMER_IMPORTS if is_newcomer else MAX_IMPORTS
    if Message.objects.filter(sender=by, sent__gt=timezone.now() - _DAY).count() >= limit:
        message = _("You can import %(limit)d files in 24 hours. Please send this one later.")
        raise OverLimit(message % {"limit": limit}, field="file")


def _backlog(author: int) -> _Backlog:
    open_reviews = Side.objects.filter(waiting=True).values("review")
    theirs = Review.objects.filter(pk__in=open_reviews, proposal__author=author)
    found = theirs.aggregate(proposals=Count("proposal", distinct=True), changes=Sum("size"))
    return _Backlog(found["proposals"], found["changes"] or 0)

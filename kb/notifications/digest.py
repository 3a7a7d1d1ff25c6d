"""The daily mail: what waits for someone, news of their proposals, takedowns, claims to close."""

import datetime
import logging
from dataclasses import dataclass

from allauth.account.models import EmailAddress
from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import Max
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.site import site_name
from kb.background.jobs import report_progress
from kb.lens import Lens
from kb.lens.review.inbox import notices, show_notices
from kb.lens.review.overviews import add_first_changes, overviews, withhold_quoting_comments
from kb.lens.review.pattern_notices import summarise, unseen_pattern_notices
from kb.lens.review.proposals import queue
from kb.lens.review.takedowns import takedown_notices
from kb.models import Digest, Job

_logger = logging.getLogger(__name__)
SHORTEST_GAP = datetime.timedelta(hours=20)
REMINDER_AFTER = datetime.timedelta(days=7)
_LISTED = 20
_DEFAULT_URL = "http://127.0.0.1:8000"


@dataclass(frozen=True)
class _Letter:
    subject: str
    body: str
    last_notice: int
    last_pattern_notice: int
    last_takedown_notice: int = 0


def send_digests(job: Job) -> dict[str, int]:
    checked = EmailAddress.objects.filter(
        verified=True, user__is_active=True, user__wants_digest=True
    )
    # The primary address comes last, and so it wins.
    addresses = dict(checked.order_by("user", "primary").values_list("user", "email"))
    sent = failed = 0
    for done, (user_id, address) in enumerate(addresses.items(), start=1):
        try:
            sent += _send(User.objects.get(pk=user_id), address)
        except Exception:
            _logger.exception("The digest for user %d was not sent.", user_id)
            failed += 1
        report_progress(job, done, len(addresses))
    return {"sent": sent, "failed": failed}


def _send(user: User, address: str) -> bool:
    last, now = Digest.objects.get_or_create(user=user)[0], timezone.now()
    if last.sent and last.sent > now - SHORTEST_GAP:
        return False
    language = user.language or settings.LANGUAGE_CODE
    with translation.override(language):
        letter = _write(user, Lens.of(user, languages=(language.lower(),)), last, now)
    if letter is None:
        return False
    # Recorded first, so that neither a rerun nor a second worker sends it again.
    mark = Digest.objects.filter(user=user)
    if not mark.filter(sent=last.sent).update(
        sent=now,
        last_notice=letter.last_notice,
        last_pattern_notice=letter.last_pattern_notice,
        last_takedown_notice=letter.last_takedown_notice,
    ):
        return False
    headers = {"Auto-Submitted": "auto-generated", "Content-Language": language}
    try:
        EmailMessage(letter.subject, letter.body, to=[address], headers=headers).send()
    except Exception:
        mark.update(
            sent=last.sent,
            last_notice=last.last_notice,
            last_pattern_notice=last.last_pattern_notice,
            last_takedown_notice=last.last_takedown_notice,
        )
        raise
    return True


def _write(user: User, lens: Lens, last: Digest, now: datetime.datetime) -> _Letter | None:
    """Compose the user's digest, or return None if there is no news and no reminder is due."""
    waiting = queue(lens)
    told = notices(lens).filter(seen=None, pk__gt=last.last_notice)
    newest = told.aggregate(newest=Max("pk"))["newest"]
    to_close = unseen_pattern_notices(lens).filter(pk__gt=last.last_pattern_notice)
    exposed = summarise(lens, to_close.order_by("-pk")[:_LISTED])
    unseen = takedown_notices(lens).filter(seen=None, pk__gt=last.last_takedown_notice)
    taken_down = list(unseen.select_related("takedown__by").order_by("-pk")[:_LISTED])
    unmentioned = waiting
    if last.sent and last.sent > now - REMINDER_AFTER:
        unmentioned = waiting.filter(submitted__gt=last.sent)
    if newest is None and not exposed and not taken_down and not unmentioned.exists():
        return None
    listed = overviews(lens, list(waiting.select_related("author").order_by("-pk")[:_LISTED]))
    add_first_changes(lens, listed, limit=1, unfinished=True, warn=False)
    told = told.filter(pk__lte=newest or 0)
    news = show_notices(lens, told, limit=_LISTED)
    withhold_quoting_comments(lens, [*listed, *(each.overview for each in news if each.overview)])
    site = " ".join(site_name().split())
    context = {
        "name": user.username,
        "site_name": site,
        "site_url": settings.CLAIMBOOK_URL or _DEFAULT_URL,
        "waiting": listed,
        "waiting_count": waiting.count(),
        "news": news,
        "news_count": told.count(),
        "exposed": exposed,
        "exposed_count": to_close.count() if exposed else 0,
        "taken_down": [notice.takedown for notice in taken_down],
        "taken_down_count": unseen.count() if taken_down else 0,
    }
    if listed:
        subject = _("%(site)s: proposals wait for you")
    elif taken_down:
        subject = _("%(site)s: something of yours was taken down")
    elif exposed:
        subject = _("%(site)s: claims that you may want to close")
    else:
        subject = _("%(site)s: news of your proposals")
    return _Letter(
        subject=subject % {"site": site},
        body=render_to_string("mail/digest.txt", context),
        last_notice=newest or last.last_notice,
        last_pattern_notice=exposed[0].notice.pk if exposed else last.last_pattern_notice,
        last_takedown_notice=taken_down[0].pk if taken_down else last.last_takedown_notice,
    )

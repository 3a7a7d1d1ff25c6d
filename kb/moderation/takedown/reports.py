"""Reporting a record or a claim to the reviewers, and dismissing a report."""

from datetime import timedelta
from uuid import UUID

from django.core.cache import cache
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid, NotFound, TooManyRequests, blame
from kb.lens import Lens
from kb.lens.records.references import find_arc, find_node, id_or_nil
from kb.lens.review.takedowns import open_reports
from kb.models import Node, Version
from kb.models.takedowns import AbuseReport
from kb.moderation.actor import acting
from kb.moderation.drafting.changes import clean_comment
from kb.storage.lock import write_lock

MAX_REASON_LENGTH = 2_000
MAX_REPORTS_AN_HOUR = 10
MAX_VISITORS_REPORTS_AN_HOUR = 100
_HOUR = timedelta(hours=1)


def find_reported(lens: Lens, *, node: str = "", arc: str = "") -> Node | Version:
    """The record, or the published claim, that the reader names."""
    if bool(node) == bool(arc):
        raise Invalid(_("Name one record or one claim."))
    with blame("node" if node else "arc"):
        if node:
            return find_node(lens, node)
        if (head := find_arc(lens, arc)).opened_id is None:
            raise NotFound(_("There is no such claim."))
        return head


def report(
    *, by: User | None, reason: str, node: str = "", arc: str = "", address: str = ""
) -> AbuseReport:
    """Ask the reviewers to look at something. A visitor is known by their network `address`."""
    reason = clean_comment(reason, "reason")
    if not 0 < len(reason) <= MAX_REASON_LENGTH:
        message = _("Say what is wrong, in at most %(limit)d characters.")
        raise Invalid(message % {"limit": MAX_REASON_LENGTH}, field="reason")
    with write_lock():
        found = find_reported(Lens.of(by), node=node, arc=arc)
        _check_rate(by, address)
        if isinstance(found, Node):
            return AbuseReport.objects.create(node=found, by=by, reason=reason)
        return AbuseReport.objects.create(arc_id=found.arc_id, by=by, reason=reason)


def _check_rate(by: User | None, address: str) -> None:
    sender = by.pk if by else salted_hmac("reports", address).hexdigest()
    key = f"reports:{sender}"
    sent = cache.get(key, 0)
    waiting = AbuseReport.objects.filter(by=by, created__gt=timezone.now() - _HOUR).count()
    most = MAX_REPORTS_AN_HOUR if by else MAX_VISITORS_REPORTS_AN_HOUR
    if waiting >= most or (by is None and sent >= MAX_REPORTS_AN_HOUR):
        raise TooManyRequests(_("That is many reports in a short time. Try again in an hour."))
    if by is None:
        cache.set(key, sent + 1, int(_HOUR.total_seconds()))


def dismiss_report(*, id: str | UUID, by: User) -> None:
    with acting(by) as actor:
        if not (found := open_reports(actor.lens).filter(uuid=id_or_nil(id)).first()):
            raise NotFound(_("There is no such report."))
        found.delete()

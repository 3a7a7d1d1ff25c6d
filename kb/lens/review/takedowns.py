"""Takedowns and reports, as far as a reader may see them."""

from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models.takedowns import AbuseReport, Takedown, TakedownNotice


def takedown_notices(lens: Lens) -> QuerySet[TakedownNotice]:
    return TakedownNotice.objects.filter(user=lens.reader.user_id or 0)


def visible_takedowns(lens: Lens) -> QuerySet[Takedown]:
    """Those that the reader made or was told of. Sysadmins see all."""
    everything = Takedown.objects.select_related("by", "account", "undoing")
    if lens.reader.is_sysadmin:
        return everything
    told = takedown_notices(lens).values("takedown")
    return everything.filter(Q(by=lens.reader.user_id or 0) | Q(pk__in=told))


def find_takedown(lens: Lens, reference: str | UUID) -> Takedown:
    if found := visible_takedowns(lens).filter(uuid=id_or_nil(reference)).first():
        return found
    raise NotFound(_("There is no such takedown."))


def knows_size(lens: Lens, takedown: Takedown) -> bool:
    """Whether the reader may know how much went. An owner who was told may have seen only part."""
    return lens.reader.is_sysadmin or lens.reader.user_id == takedown.by_id


def open_reports(lens: Lens) -> QuerySet[AbuseReport]:
    """For a reviewer, the reports about what they can read."""
    if not lens.policy.is_reviewer:
        return AbuseReport.objects.none()
    record = lens.readable_nodes().filter(pk=OuterRef("node"))
    claim = lens.history().filter(arc=OuterRef("arc"))
    readable = AbuseReport.objects.filter(Exists(record) | Exists(claim))
    return readable.select_related("node", "arc", "by")

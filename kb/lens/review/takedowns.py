"""Takedowns and reports, as far as a reader may see them."""

from collections.abc import Sequence
from uuid import UUID

from django.db.models import Exists, Model, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models.takedowns import AbuseReport, Takedown, TakedownNotice, TakenWords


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


def knows_words(lens: Lens, takedown: Takedown) -> bool:
    """Whether the reader may know which names, scenarios and queries went. Their author may."""
    return knows_size(lens, takedown) or takedown.account_id == (lens.reader.user_id or 0)


def takedown_of(lens: Lens, **thing: Model) -> Takedown | None:
    """The takedown that keeps a `scenario` or `query` down, if the reader may see it."""
    holding = TakenWords.objects.filter(**thing).values("takedown")
    return visible_takedowns(lens).filter(pk__in=holding).first()


def describe_words(lens: Lens, words: Sequence[TakenWords]) -> list[tuple[str, str]]:
    """What each is, and its name. An audience is named only to one who can read its record."""
    ids = [item.audience.uuid for item in words if item.audience]
    known = set(lens.readable_nodes().filter(uuid__among=ids).values_list("uuid", flat=True))

    def described(item: TakenWords) -> tuple[str, str]:
        if item.scenario:
            return _("Published scenario"), item.scenario.name
        if item.query:
            return _("Shared query"), item.query.name
        if item.audience:
            return _("The name of an audience"), item.name if item.audience.uuid in known else ""
        if item.group_id:
            return _("The name of a group"), item.display_name or item.name
        return _("Display name"), item.display_name

    return [described(item) for item in words]


def open_reports(lens: Lens) -> QuerySet[AbuseReport]:
    """For a reviewer, the reports about what they can read."""
    if not lens.policy.is_reviewer:
        return AbuseReport.objects.none()
    record = lens.readable_nodes().filter(pk=OuterRef("node"))
    claim = lens.history().filter(arc=OuterRef("arc"))
    readable = AbuseReport.objects.filter(Exists(record) | Exists(claim))
    return readable.select_related("node", "arc", "by")

"""Notices of claims that an access pattern would have restricted, had it applied in time.

Each such claim is an *exposure*. The record's owner decides whether to close it, which means giving
it the pattern's audience.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Count, Exists, F, OuterRef, QuerySet
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import Exposure, Pattern, PatternNotice, State, Version


@dataclass(frozen=True, slots=True)
class Exposed:
    """A pattern notice, with the numbers of the reader's own claims and records in it."""

    notice: PatternNotice
    claims: int
    records: int
    unread: bool


def exposures(lens: Lens) -> QuerySet[Exposure]:
    """The exposures that the reader has yet to decide on.

    Those already dealt with are left out, even if the worker that settles them is behind.
    """
    of_arc = Version.objects.filter(arc=OuterRef("arc"))
    readable = Lens(lens.reader).arcs().filter(arc=OuterRef("arc"), subject=OuterRef("subject"))
    # A closing that is withdrawn or sent back has closed nothing.
    being_closed = of_arc.filter(proposal=OuterRef("closing")).exclude(state=State.DRAFT)
    closings = Exposure.objects.filter(arc=OuterRef("arc"), closing=OuterRef("proposal"))
    chosen_since = of_arc.filter(
        ~Exists(closings), opened__gt=OuterRef("notice__changeset")
    ).exclude(read=F("replaces__read"))
    mine = Exposure.objects.filter(settled=False, subject__owner__in=lens.reader.principal_ids)
    return mine.filter(Exists(readable), ~Exists(being_closed), ~Exists(chosen_since))


def pattern_notices(lens: Lens) -> QuerySet[PatternNotice]:
    """The notices in which something is left for the reader to decide."""
    return PatternNotice.objects.filter(pk__in=exposures(lens).values("notice"))


def unseen_pattern_notices(lens: Lens) -> QuerySet[PatternNotice]:
    return pattern_notices(lens).exclude(seen_by=lens.reader.user_id or 0)


def find_pattern_notice(lens: Lens, reference: str | UUID) -> PatternNotice:
    mine = exposures(lens).filter(notice=OuterRef("pk"))
    if notice := PatternNotice.objects.filter(Exists(mine), uuid=id_or_nil(reference)).first():
        return notice
    raise NotFound(_("There is no such notice, or nothing in it is left to decide."))


def exposed_versions(lens: Lens, notice: PatternNotice) -> QuerySet[Version]:
    """The active version of each of the reader's claims in a notice."""
    arcs = exposures(lens).filter(notice=notice).values("arc")
    return Lens(lens.reader).arcs().filter(arc__in=arcs)


def patterns_in(lens: Lens, notice: PatternNotice) -> QuerySet[Pattern]:
    """The patterns behind the reader's exposures in a notice.

    Show only their names and first members, which closing would tell the owner anyway.
    """
    keys = exposures(lens).filter(notice=notice).values("pattern")
    return Pattern.objects.filter(pk__in=keys).select_related("members").order_by("name", "pk")


def summarise(lens: Lens, notices: Iterable[PatternNotice]) -> list[Exposed]:
    if not (listed := list(notices)):
        return []
    counted = (
        exposures(lens)
        .filter(notice__in=listed)
        .values_list("notice")
        .annotate(Count("arc", distinct=True), Count("subject", distinct=True))
    )
    sizes = {notice: (claims, records) for notice, claims, records in counted}
    read = PatternNotice.objects.filter(pk__among=sizes, seen_by=lens.reader.user_id or 0)
    seen = set(read.values_list("pk", flat=True))
    return [
        Exposed(notice, *sizes[notice.pk], unread=notice.pk not in seen)
        for notice in listed
        if notice.pk in sizes
    ]

"""Named audiences as a reader may know them."""

from collections.abc import Iterable

from django.db.models import QuerySet

from accounts.models import Audience
from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.models import PatternAudience


def choosable_audiences(lens: Lens) -> QuerySet[Audience]:
    """The named audiences that the reader owns, except those that a pattern made for a record."""
    mine = Audience.objects.filter(digest=None, owner__in=lens.reader.principal_ids)
    return mine.exclude(pk__in=PatternAudience.objects.values("audience")).order_by("name", "pk")


def made_for(lens: Lens, audiences: Iterable[Audience]) -> dict[int, Named]:
    """The record for which a pattern made each audience, by the audience's key."""
    made = PatternAudience.objects.filter(audience__among=[each.pk for each in audiences])
    subjects = dict(made.values_list("audience", "subject"))
    names = describe(lens, subjects.values())
    return {audience: names[subject] for audience, subject in subjects.items()}


def pattern_audiences(lens: Lens, subject: int) -> QuerySet[Audience]:
    """The audiences that patterns made for this record, and that the reader may edit."""
    # One that is not published yet would give away someone's draft.
    made = PatternAudience.objects.filter(subject=subject, node__created__isnull=False)
    audiences = Audience.objects.filter(pk__in=made.values("audience")).order_by("name")
    return audiences.filter(lens.policy.owner_or_sysadmin_filter())

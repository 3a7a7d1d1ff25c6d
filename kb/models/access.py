"""Access patterns, the audiences that they make, and notices of claims that they missed."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone

from kb.models.fields import bulk_key, new_id


class Pattern(models.Model):
    """An access pattern: new arcs with this predicate, on a subject of this type, are restricted.

    They share an audience that is made for that subject.
    """

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    name = models.CharField(max_length=150)
    predicate = models.ForeignKey("kb.Node", models.PROTECT, related_name="+")
    subject_type = models.ForeignKey("kb.Node", models.PROTECT, related_name="+")
    members = models.ForeignKey("accounts.Audience", models.PROTECT, related_name="+")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["predicate", "subject_type"], name="pattern_once"),
        )

    def __str__(self) -> str:
        return self.name


class PatternAudience(models.Model):
    """The named audience that a pattern made for one subject. It outlives the pattern."""

    pattern = models.ForeignKey(Pattern, models.SET_NULL, null=True, related_name="+")
    subject = models.ForeignKey("kb.Node", models.CASCADE, related_name="+")
    audience = models.OneToOneField("accounts.Audience", models.CASCADE, related_name="+")
    node = models.OneToOneField("kb.Node", models.CASCADE, related_name="+")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["pattern", "subject"], name="pattern_audience_once"),
        )

    def __str__(self) -> str:
        return f"{self.pattern_id} for {self.subject_id}"


class PatternNotice(models.Model):
    """Tells owners that a changeset brought some of their claims under a pattern too late.

    All owners share the row, and each is shown only the exposures on records that they own now.
    """

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    changeset = models.ForeignKey("kb.Changeset", models.PROTECT, related_name="+", db_index=False)
    time = models.DateTimeField(default=timezone.now)
    seen_by = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")

    def __str__(self) -> str:
        return str(self.uuid)


class Exposure(models.Model):
    """A claim that a pattern would have closed, had its subject's type been known in time.

    A settled row stays, so that the owner is not asked about the same claim twice.
    """

    notice = models.ForeignKey(PatternNotice, models.CASCADE, related_name="+")
    pattern = models.ForeignKey(Pattern, models.CASCADE, related_name="+")
    arc = bulk_key("kb.Arc")
    subject = bulk_key("kb.Node")
    closing = models.ForeignKey("kb.Proposal", models.SET_NULL, null=True, related_name="+")
    settled = models.BooleanField(default=False, help_text="Closed, or left open on purpose.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["arc", "pattern", "subject"], name="exposure_once"),
        )
        indexes = (
            models.Index(fields=["subject"], condition=Q(settled=False), name="exposure_open"),
        )

    def __str__(self) -> str:
        return f"{self.arc_id} under {self.pattern_id}"

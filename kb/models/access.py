from django.db import models

from kb.models.fields import new_id


class Pattern(models.Model):
    """New arcs with this predicate, on a subject of this type, share an audience made for it."""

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

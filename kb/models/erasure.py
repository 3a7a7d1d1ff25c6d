"""Tombstones of erasures, the rows that each may touch, and keyed hashes of what was erased."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from kb.models.fields import new_id


class ErasureKind(models.TextChoices):
    CLAIM = "claim", _("A claim")
    COMMENT = "comment", _("A comment")
    RECORD = "record", _("A record")
    SOURCE = "source", _("A source")
    DOCUMENT = "document", _("A document")


class ErasureStage(models.IntegerChoices):
    """`OPEN` lasts only for the transaction that changes the tables."""

    OPEN = 0
    CLEARING = 1, _("Gone from the site. The disk is still to be cleared")
    FINISHED = 2, _("Finished")


class Erasure(models.Model):
    """A tombstone. Its changeset says who erased and when."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    changeset = models.OneToOneField("kb.Changeset", models.PROTECT, related_name="+")
    by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    kind = models.CharField(max_length=8, choices=ErasureKind)
    reason = models.TextField()
    counts = models.JSONField(default=dict)
    key = models.CharField(max_length=64, help_text="Of the hashes. All of a site's share one.")
    stage = models.SmallIntegerField(choices=ErasureStage, default=ErasureStage.OPEN)
    files = models.JSONField(default=list, help_text="Paths under uploads, still to be deleted.")

    def __str__(self) -> str:
        return str(self.uuid)


class ErasedRow(models.Model):
    """A row of history that an open erasure may delete or strip. Only those of changesets stay."""

    erasure = models.ForeignKey(Erasure, models.PROTECT, related_name="+", db_index=False)
    place = models.CharField(max_length=40, help_text="A table, or a table and a column.")
    row = models.BigIntegerField()

    class Meta:
        indexes = (models.Index(fields=["place", "row"], name="erased_row"),)

    def __str__(self) -> str:
        return f"{self.place} {self.row}"


class ErasedHash(models.Model):
    """A keyed hash by which something erased is known when it is brought again."""

    digest = models.CharField(max_length=32, primary_key=True)

    def __str__(self) -> str:
        return self.digest

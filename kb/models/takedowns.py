"""Takedowns, what each one hid, who was told, and readers' reports to the reviewers."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from kb.models.fields import bulk_key, new_id

# For the tables of what was taken down: the takedown has not been undone.
STANDING = Q(takedown__undone=None)


class TakedownKind(models.TextChoices):
    ARC = "arc", _("A claim")
    NODE = "node", _("Records")
    DOCUMENT = "document", _("A document")
    CHANGESET = "changeset", _("The claims of one change")
    USER = "user", _("All that one account wrote")


class Takedown(models.Model):
    """One act of hiding things from all but their owners and the sysadmins."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    kind = models.CharField(max_length=9, choices=TakedownKind)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    as_reviewer = models.BooleanField(help_text="The owners cannot undo it.")
    account = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    reason = models.TextField(blank=True)
    created = models.DateTimeField(default=timezone.now)
    claim_count = models.IntegerField()
    record_count = models.IntegerField()
    proposal = models.ForeignKey("kb.Proposal", models.SET_NULL, null=True, related_name="+")
    closed = models.BigIntegerField(
        null=True, db_index=True, help_text="The changeset that hid its records."
    )
    undone = models.DateTimeField(null=True)
    undoing = models.ForeignKey("kb.Proposal", models.SET_NULL, null=True, related_name="+")
    reopened = models.BigIntegerField(
        null=True, db_index=True, help_text="The changeset that brought its records back."
    )

    def __str__(self) -> str:
        return str(self.uuid)


class TakenClaim(models.Model):
    """A claim that was taken down, the version that hid it, and who could read it before."""

    takedown = models.ForeignKey(Takedown, models.CASCADE, related_name="claims")
    arc = bulk_key("kb.Arc")
    version = bulk_key("kb.Version")
    read = bulk_key("accounts.Audience")

    class Meta:
        indexes = (models.Index(fields=["arc"], name="taken_claim_arc"),)

    def __str__(self) -> str:
        return f"{self.arc_id} in {self.takedown_id}"


class TakenRecord(models.Model):
    """A record that was taken down, and who could read it before."""

    takedown = models.ForeignKey(Takedown, models.CASCADE, related_name="records")
    node = bulk_key("kb.Node")
    read = bulk_key("accounts.Audience", null=True)

    class Meta:
        indexes = (models.Index(fields=["node"], name="taken_record_node"),)

    def __str__(self) -> str:
        return f"{self.node_id} in {self.takedown_id}"


class TakenProposal(models.Model):
    """A waiting proposal that a takedown sent back, with its round and the size of that part."""

    takedown = models.ForeignKey(Takedown, models.CASCADE, related_name="proposals")
    proposal = models.ForeignKey("kb.Proposal", models.CASCADE, related_name="+")
    round = models.IntegerField()
    size = models.IntegerField()

    def __str__(self) -> str:
        return f"{self.proposal_id} in {self.takedown_id}"


class TakenWords(models.Model):
    """Something outside the graph that went with an account's work. It is deleted on undoing.

    One of `person`, `group`, `audience`, `scenario` and `query` is set. `name`, `display_name` and
    `read` are what that had before.
    """

    takedown = models.ForeignKey(Takedown, models.CASCADE, related_name="words")
    person = models.ForeignKey("accounts.Principal", models.CASCADE, null=True, related_name="+")
    group = models.ForeignKey("accounts.Principal", models.CASCADE, null=True, related_name="+")
    audience = models.ForeignKey("accounts.Audience", models.CASCADE, null=True, related_name="+")
    scenario = models.ForeignKey("kb.BeliefSet", models.CASCADE, null=True, related_name="+")
    query = models.ForeignKey("kb.SavedQuery", models.CASCADE, null=True, related_name="+")
    name = models.TextField(blank=True)
    display_name = models.TextField(blank=True)
    read = models.ForeignKey("accounts.Audience", models.PROTECT, null=True, related_name="+")

    class Meta:
        verbose_name_plural = "taken words"

    def __str__(self) -> str:
        return f"{self.pk} in {self.takedown_id}"


class TakedownNotice(models.Model):
    """Tells an owner that something of theirs was taken down."""

    takedown = models.ForeignKey(Takedown, models.CASCADE, related_name="notices")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    time = models.DateTimeField(default=timezone.now)
    seen = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.takedown_id} for {self.user_id}"


class AbuseReport(models.Model):
    """A reader asks the reviewers to look at a record or a claim. It is deleted once decided."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    node = models.ForeignKey("kb.Node", models.CASCADE, null=True, related_name="+")
    arc = models.ForeignKey("kb.Arc", models.CASCADE, null=True, related_name="+")
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    reason = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.uuid)

"""Proposals, their reviews and votes, rechecks, and notices to authors."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from kb.models.fields import new_id


class ProposalKind(models.TextChoices):
    EDIT = "edit"
    IMPORT = "import"
    REVERT = "revert"
    NOTE = "note"
    CORRECTION = "correction"


class Proposal(models.Model):
    """An author's bundle of versions. No author means the site's operator."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    kind = models.CharField(max_length=12, choices=ProposalKind, default=ProposalKind.EDIT)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="proposals",
        db_index=False,
    )
    comment = models.TextField(blank=True)
    atomic = models.BooleanField(default=False)
    round = models.IntegerField(default=0, help_text="How often it has been submitted.")
    created = models.DateTimeField(default=timezone.now)
    submitted = models.DateTimeField(null=True)
    withdrawn = models.DateTimeField(null=True)
    message = models.UUIDField(null=True, help_text="The id that its changeset is to have.")

    class Meta:
        indexes = (
            models.Index(fields=["author", "id"], name="proposal_author"),
            models.Index(fields=["author", "uuid"], name="proposal_author_by_id"),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class ReviewState(models.TextChoices):
    WAITING = "waiting"
    DECLINED = "declined"
    ACCEPTED = "accepted"


class Review(models.Model):
    """The versions of a proposal that need the same consent and have had the same votes.

    Sharing it is what lets one vote cover 100,000 versions without a row for each.
    """

    proposal = models.ForeignKey(Proposal, models.CASCADE, related_name="reviews")
    state = models.CharField(max_length=8, choices=ReviewState, default=ReviewState.WAITING)
    size = models.IntegerField()
    about_arcs = models.BooleanField(default=False)

    class Meta:
        indexes = (
            models.Index(fields=["state"], condition=Q(about_arcs=True), name="review_about_arcs"),
        )

    def __str__(self) -> str:
        return f"{self.size} {self.state}"


class Role(models.TextChoices):
    SUBJECT = "subject", _("owner of the record")
    OBJECT = "object", _("owner of the linked record")
    FORMER = "former", _("owner of the record it leaves")
    INFERENCE = "inference", _("keeper of the site's rules")
    DOCUMENT = "document", _("owner of the document")
    KEEPER = "keeper", _("keeper of the terms and sources that others rely on")
    REVIEWERS = "reviewers", _("reviewer for the site")


class Side(models.Model):
    """One consent that a review needs, and the last vote cast for it."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="sides", db_index=False)
    role = models.CharField(max_length=9, choices=Role)
    owner = models.ForeignKey(
        "accounts.Principal", models.PROTECT, related_name="+", db_index=False
    )
    waiting = models.BooleanField(default=True, help_text="Its versions are not yet active.")
    vote = models.SmallIntegerField(null=True)
    voter = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    voted = models.DateTimeField(null=True)
    override = models.BooleanField(default=False)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["review", "role", "owner"], name="side_once"),
            models.CheckConstraint(condition=Q(vote__range=(-1, 1)), name="side_vote_range"),
        )
        indexes = (models.Index(fields=["owner"], condition=Q(waiting=True), name="side_queue"),)

    def __str__(self) -> str:
        return f"{self.role}: {self.vote}"

    def is_consent_of(self, user_id: int | None) -> bool:
        """Whether this is the user's own side, not a group's, and they have said yes for it."""
        return bool(user_id) and self.vote == 1 and self.voter_id == self.owner.user_id == user_id


class RecheckState(models.TextChoices):
    OPEN = "open"
    KEPT = "kept"
    REMOVAL_PROPOSED = "removal_proposed"


class Recheck(models.Model):
    """Asks a node's new owner whether to keep an arc that came with the node."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    node = models.ForeignKey("kb.Node", models.PROTECT, related_name="+", db_index=False)
    arc = models.ForeignKey("kb.Arc", models.DO_NOTHING, related_name="+", db_index=False)
    changeset = models.ForeignKey("kb.Changeset", models.PROTECT, related_name="+", db_index=False)
    state = models.CharField(max_length=16, choices=RecheckState, default=RecheckState.OPEN)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    decided = models.DateTimeField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=["node", "arc"], condition=Q(decided=None), name="recheck_open_once"
            ),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class NoticeKind(models.TextChoices):
    ACCEPTED = "accepted"
    DECLINED = "declined"
    RETURNED = "returned"
    PUBLISHABLE = "publishable"
    REPLIED = "replied"
    CORRECTED = "corrected"


class Notice(models.Model):
    """Tells someone what became of a proposal, of a reply on it, or of people left to publish.

    It holds no text, so it cannot outlive access.
    """

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="notices", db_index=False
    )
    kind = models.CharField(max_length=12, choices=NoticeKind)
    proposal = models.ForeignKey(Proposal, models.CASCADE, related_name="+")
    time = models.DateTimeField(default=timezone.now)
    seen = models.DateTimeField(null=True)

    class Meta:
        indexes = (
            models.Index(fields=["user", "time"], name="notice_latest"),
            models.Index(fields=["user"], condition=Q(seen=None), name="notice_unread"),
        )

    def __str__(self) -> str:
        return self.kind

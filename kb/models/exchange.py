"""Documents, the messages that write to them, pending imports and uploaded files."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from kb.models.fields import new_id


class Document(models.Model):
    """A named set of statements. Its node has its owner, IRI and access, and is their source.

    One with a `url` is refreshed from there, in the name of `refresher` or else of the operator.
    """

    node = models.OneToOneField("kb.Node", models.CASCADE, primary_key=True)
    name = models.CharField(max_length=200, unique=True)
    format = models.CharField(max_length=12, blank=True, default="", help_text="Empty for RDF.")
    options = models.JSONField(default=dict, help_text="What its reader was last told.")
    url = models.TextField(blank=True, default="")
    refresh_hours = models.IntegerField(null=True)
    refresher = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    refreshed = models.DateTimeField(null=True, help_text="When it was last tried.")
    refresh_error = models.TextField(blank=True, default="")

    def __str__(self) -> str:
        return self.name


class MessageKind(models.TextChoices):
    PUT = "put", _("Imported")
    REFRESH = "refresh", _("Refreshed")
    DELETE = "delete", _("Deleted")


class Message(models.Model):
    """One write to a document. If it changed nothing, it has no proposal and no changeset.

    `report` is what its sender was told, and is for the sender alone.
    """

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    document = models.ForeignKey(Document, models.CASCADE, related_name="messages")
    kind = models.CharField(max_length=8, choices=MessageKind)
    sender = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    proposal = models.OneToOneField("kb.Proposal", models.CASCADE, null=True, related_name="+")
    fingerprint = models.CharField(max_length=64)
    basis = models.BigIntegerField(help_text="The changeset from which it is the difference.")
    report = models.JSONField(default=dict)
    sent = models.DateTimeField(default=timezone.now)
    adds = models.BooleanField(
        default=False, db_default=False, help_text="It adds to the document, and replaces nothing."
    )
    members = models.JSONField(
        null=True, help_text="The ids of records and arcs that its file held and the site had."
    )

    def __str__(self) -> str:
        return str(self.uuid)


class OriginalForm(models.Model):
    """A rule as a Polygenea file spelt it, so that an export gives back the very same node."""

    node = models.OneToOneField("kb.Node", models.CASCADE, primary_key=True, related_name="+")
    kind = models.CharField(max_length=20)
    fields = models.JSONField()

    def __str__(self) -> str:
        return f"{self.kind} {self.node_id}"


class PendingImport(models.Model):
    """A file between its upload in the browser and the job that imports it."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    arguments = models.JSONField(default=dict, help_text="For import_file.")
    preview = models.JSONField(null=True)
    job = models.ForeignKey("kb.Job", models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class Upload(models.Model):
    """A file that a value can name by id. Its bytes are stored once, under their SHA-256."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    digest = models.CharField(max_length=64)
    name = models.CharField(max_length=255)
    media_type = models.CharField(max_length=255)
    size = models.BigIntegerField()
    uploader = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class PublicationOffer(models.Model):
    """What a document's last put found to be hidden for no reason any more. All are keys.

    `people` and the other `records` are pairs of a node and its revision then. `arcs` are their
    claims. The offer holds while the `put` stands, and `opening` proposes to open the arcs.

    `following_revisions` and `following_versions` have the audience that the file called for, by a
    put or an offer. No owner chose it for them singly, so a later file can change it again.
    """

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    put = models.UUIDField(null=True, help_text="The id of its message.")
    opening = models.ForeignKey("kb.Proposal", models.SET_NULL, null=True, related_name="+")
    people = models.JSONField(default=list)
    records = models.JSONField(default=list)
    arcs = models.JSONField(default=list)
    following_revisions = models.JSONField(default=list)
    following_versions = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"offer for {self.document_id}"

"""The log of published history: changesets, and the revisions of nodes' owners and access."""

from django.conf import settings
from django.db import models

from kb.models.fields import bulk_key, new_id


class ChangesetKind(models.TextChoices):
    SETUP = "setup"
    CLAIMS = "claims"
    NODE = "node"
    GROUP = "group"
    AUDIENCE = "audience"
    INFERENCE = "inference"
    ERASURE = "erasure"


class Changeset(models.Model):
    """One step of published history. No author means the site's operator or its workers."""

    number = models.BigIntegerField(primary_key=True)
    message = models.UUIDField(default=new_id, unique=True)
    time = models.DateTimeField(db_index=True)
    kind = models.CharField(max_length=12, choices=ChangesetKind)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    activated_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    comment = models.TextField(blank=True)
    proposal = models.ForeignKey(
        "kb.Proposal", models.PROTECT, null=True, related_name="changesets"
    )
    override = models.BooleanField(default=False, help_text="A sysadmin acted for an owner.")

    def __str__(self) -> str:
        return str(self.number)


class NodeRevision(models.Model):
    """A node's owner and access as one changeset left them.

    `detail` holds the members of a group, or the formula of a named audience.
    """

    node = bulk_key("kb.Node", related_name="revisions")
    revision = models.IntegerField()
    changeset = bulk_key("kb.Changeset", related_name="node_revisions")
    owner = bulk_key("accounts.Principal")
    read = bulk_key("accounts.Audience", null=True)
    write = bulk_key("accounts.Audience", null=True)
    open_to_links = models.BooleanField()
    detail = models.JSONField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["node", "revision"], name="node_revision_once"),
            models.UniqueConstraint(fields=["changeset", "node"], name="node_once_a_changeset"),
        )

    def __str__(self) -> str:
        return f"{self.node_id} r{self.revision}"

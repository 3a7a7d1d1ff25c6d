"""Requests that wait for a second member of a four-eyes group."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from kb.models.fields import new_id


class RequestKind(models.TextChoices):
    NODE = "node"
    AUDIENCE = "audience"
    GROUP = "group"


class WaitingRequest(models.Model):
    """A change that one person asked for in a four-eyes group, until a second member decides.

    `node` is the record, or the node that carries the history of the audience or the group. The
    request lapses when that node moves on from `revision`.
    """

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    kind = models.CharField(max_length=8, choices=RequestKind)
    node = models.ForeignKey("kb.Node", models.CASCADE, related_name="+", db_index=False)
    revision = models.IntegerField()
    group = models.ForeignKey("accounts.Principal", models.PROTECT, related_name="+")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    change = models.JSONField(help_text="The new values, in the API's shape.")
    comment = models.TextField(blank=True)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["node", "kind", "author"], name="request_once"),
        )

    def __str__(self) -> str:
        return str(self.uuid)

"""Saved queries."""

from django.conf import settings
from django.db import models

from kb.models.fields import new_id


class SavedQuery(models.Model):
    """A question kept for later. It holds ids and no names: each reader's lens supplies those."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    name = models.CharField(max_length=150)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    read = models.ForeignKey("accounts.Audience", models.PROTECT, related_name="+")
    question = models.JSONField()

    class Meta:
        verbose_name_plural = "saved queries"

    def __str__(self) -> str:
        return self.name

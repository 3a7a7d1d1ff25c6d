"""Visitors' suggestions: plain words for a record's owner, kept outside published history."""

from django.db import models
from django.utils import timezone

from kb.models.fields import new_id


class VisitorSuggestion(models.Model):
    """It waits for whoever owns the record now, and is deleted once they have dealt with it."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    node = models.ForeignKey("kb.Node", models.CASCADE, related_name="+")
    text = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.uuid)

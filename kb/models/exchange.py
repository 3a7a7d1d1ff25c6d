from django.conf import settings
from django.db import models
from django.utils import timezone

from kb.models.fields import new_id


class Document(models.Model):
    """A named set of statements. Its node has its owner, IRI and access, and is their source."""

    node = models.OneToOneField("kb.Node", models.CASCADE, primary_key=True)
    name = models.CharField(max_length=200, unique=True)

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

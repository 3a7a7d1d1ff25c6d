"""Consumers' cursors, background jobs, and stored replies to repeatable API writes."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from kb.models.fields import new_id


class Cursor(models.Model):
    """How far one consumer has read the changeset log, and why it last failed to go on."""

    name = models.CharField(max_length=40, primary_key=True)
    position = models.BigIntegerField(default=0)
    mark = models.JSONField(default=dict, help_text="A place within the work not yet finished.")
    error = models.TextField(blank=True)
    failed = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.name} at {self.position}"


class JobState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class Job(models.Model):
    """Long or scheduled work. A running job whose lease has run out is taken up again."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    kind = models.CharField(max_length=40)
    arguments = models.JSONField(default=dict)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=8, choices=JobState, default=JobState.QUEUED)
    done = models.BigIntegerField(default=0)
    total = models.BigIntegerField(null=True)
    result = models.JSONField(null=True)
    error = models.TextField(blank=True)
    attempts = models.IntegerField(default=0)
    created = models.DateTimeField(default=timezone.now)
    lease = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)

    class Meta:
        indexes = (
            models.Index(fields=["state"], name="job_state"),
            models.Index(fields=["kind", "created"], name="job_latest"),
        )

    def __str__(self) -> str:
        return self.kind


class Reply(models.Model):
    """The answer that a write with an Idempotency-Key got, to give again if it is sent again."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    key = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64)
    status = models.SmallIntegerField()
    body = models.TextField(blank=True)
    created = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["user", "key"], name="reply_once"),)

    def __str__(self) -> str:
        return self.key

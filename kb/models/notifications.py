"""Watched records, and the last mail digest that each user was sent."""

from django.conf import settings
from django.db import models


class Watch(models.Model):
    """A user follows a record. What changed is worked out on reading, so it cannot outlive access.

    `since` and `seen` are changeset numbers: when the watch began, and how far the user has read.
    """

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    node = models.ForeignKey("kb.Node", models.CASCADE, related_name="+")
    since = models.BigIntegerField()
    seen = models.BigIntegerField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["user", "node"], name="watch_once"),)

    def __str__(self) -> str:
        return f"{self.user_id} watches {self.node_id}"


class Digest(models.Model):
    """The last digest that a user was sent: when, and the newest notices that it knew of."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+"
    )
    sent = models.DateTimeField(null=True)
    last_notice = models.BigIntegerField(default=0)
    last_pattern_notice = models.BigIntegerField(default=0, db_default=0)
    last_takedown_notice = models.BigIntegerField(default=0, db_default=0)

    def __str__(self) -> str:
        return f"{self.user_id} at {self.sent}"

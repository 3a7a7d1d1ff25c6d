"""Secrets that the site hands out. Only their hashes are kept."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models.people import User


class Token(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    # The first characters of the key, by which its holder can tell it from others.
    prefix = models.CharField(max_length=12, editable=False)
    created = models.DateTimeField(default=timezone.now, editable=False)
    last_used = models.DateTimeField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name or self.prefix


class Invitation(models.Model):
    digest = models.CharField(max_length=64, unique=True, editable=False)
    note = models.CharField(_("note"), max_length=200, blank=True)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="invitations_made")
    created = models.DateTimeField(default=timezone.now, editable=False)
    expires = models.DateTimeField()
    used_by = models.OneToOneField(
        User, models.PROTECT, null=True, blank=True, related_name="invitation"
    )

    def __str__(self) -> str:
        return self.note or f"Invitation {self.pk}"

    @property
    def has_expired(self) -> bool:
        return self.expires <= timezone.now()

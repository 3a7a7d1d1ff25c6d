"""Peer sites, and what this site remembers of the changes that it pulls from them."""

from django.db import models
from django.db.models import Q

from accounts.models import SYSADMINS_AUDIENCE, SYSADMINS_PRINCIPAL
from kb.models.fields import new_id


class Peer(models.Model):
    """Another site, whose changes this one pulls."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    url = models.CharField(max_length=500, unique=True)
    token = models.CharField(max_length=200, blank=True, default="")
    trusted = models.BooleanField(default=False)
    owner = models.ForeignKey(
        "accounts.Principal", models.PROTECT, default=SYSADMINS_PRINCIPAL, related_name="+"
    )
    audience = models.ForeignKey(
        "accounts.Audience", models.PROTECT, default=SYSADMINS_AUDIENCE, related_name="+"
    )
    interval_minutes = models.IntegerField(null=True)
    cursor = models.CharField(max_length=100, blank=True, default="")
    pulled = models.DateTimeField(null=True, help_text="When it was last tried.")
    result = models.TextField(blank=True, default="")

    def __str__(self) -> str:
        return self.url


class Parcel(models.Model):
    """The part of a peer's message that came in one page, kept until the whole can be proposed."""

    peer = models.ForeignKey(Peer, models.CASCADE, related_name="parcels", db_index=False)
    message = models.UUIDField()
    body = models.TextField()
    size = models.IntegerField()
    ready = models.BooleanField(default=False, help_text="The pull that brought it has ended.")

    class Meta:
        indexes = (models.Index(fields=["peer", "message"], name="parcel_message"),)

    def __str__(self) -> str:
        return str(self.message)


class PeerExposure(models.IntegerChoices):
    HIDDEN = 0
    RESTRICTED = 1
    PUBLIC = 2


class SightingKind(models.TextChoices):
    NODE = "nodes"
    ARC = "arcs"
    FILE = "files"


class PeerErasure(models.IntegerChoices):
    """Whether a peer has said that it erased a thing, and whether a sysadmin chose to keep it."""

    NONE = 0
    TOLD = 1
    KEPT = 2


class Sighting(models.Model):
    """A node, arc or file that a peer has shown, and how openly the peer shows it now."""

    peer = models.ForeignKey(Peer, models.CASCADE, related_name="sightings", db_index=False)
    kind = models.CharField(max_length=5, choices=SightingKind)
    uuid = models.UUIDField()
    exposure = models.SmallIntegerField(choices=PeerExposure)
    brought = models.BooleanField(default=False, help_text="It first came here from this peer.")
    narrowed = models.BooleanField(default=False, help_text="There, and not yet here.")
    erased = models.SmallIntegerField(choices=PeerErasure, default=0, db_default=0)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["peer", "kind", "uuid"], name="sighting_once"),
        )
        indexes = (
            models.Index(fields=["peer"], condition=Q(narrowed=True), name="sighting_narrowed"),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class Delivery(models.Model):
    """A proposal that holds a peer's changes and had to wait for owners."""

    proposal = models.OneToOneField(
        "kb.Proposal", models.CASCADE, primary_key=True, related_name="+"
    )
    peer = models.ForeignKey(Peer, models.CASCADE, related_name="deliveries")

    def __str__(self) -> str:
        return str(self.proposal_id)


class Rival(models.Model):
    """An edit conflict: a peer's version of an arc also edited here, and what settled it."""

    peer = models.ForeignKey(Peer, models.CASCADE, related_name="rivals")
    version = models.UUIDField(unique=True)
    against = models.UUIDField()
    settled_by = models.UUIDField(null=True, db_index=True)

    def __str__(self) -> str:
        return str(self.version)

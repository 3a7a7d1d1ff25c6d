"""Audiences, their clauses, and the guardian grants on those clauses."""

from uuid import uuid4

from django.db import models
from django.utils.translation import gettext_lazy as _
from guardian.models import GroupObjectPermissionBase, UserObjectPermissionBase

from accounts.models.people import Principal

EVERYONE = 1
MEMBERS = 2
SYSADMINS_AUDIENCE = 3

PASS_AUDIENCE = "pass_audience"


class Audience(models.Model):
    """Who may read or write something, as a formula over users and groups.

    It is either interned (one unchanging row for each formula) or named (edited in place).
    """

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    formula = models.TextField(_("formula"))
    # A hash of an interned formula, which may itself be too long for an index. Null if named.
    digest = models.CharField(max_length=64, null=True, unique=True, editable=False)  # noqa: DJ001
    name = models.CharField(_("name"), max_length=200, blank=True)
    owner = models.ForeignKey(
        Principal, models.PROTECT, null=True, blank=True, related_name="audiences"
    )
    # The named audiences in the formula: an edit to one of them must reach this row.
    uses = models.ManyToManyField("self", symmetrical=False, related_name="used_by", editable=False)

    class Meta:
        verbose_name = _("audience")
        verbose_name_plural = _("audiences")
        permissions = ((PASS_AUDIENCE, "Is in the audience"),)

    def __str__(self) -> str:
        return self.name or self.formula

    @property
    def is_named(self) -> bool:
        return self.digest is None

    @property
    def reference(self) -> str:
        """What to write in a formula to mean this audience."""
        return f"audience:{self.uuid}" if self.is_named else self.formula


class AudiencePart(models.Model):
    """A reader passes `audience` by passing every one of its clauses."""

    audience = models.ForeignKey(Audience, models.CASCADE, related_name="parts", db_index=False)
    clause = models.ForeignKey(Audience, models.PROTECT, related_name="clause_of")

    class Meta:
        db_table = "accounts_audiencepart"
        constraints = (
            models.UniqueConstraint(fields=("audience", "clause"), name="accounts_clause_once"),
        )

    def __str__(self) -> str:
        return f"{self.audience} needs {self.clause}"


class UserGrant(UserObjectPermissionBase):
    content_object = models.ForeignKey(Audience, models.CASCADE, related_name="user_grants")


class GroupGrant(GroupObjectPermissionBase):
    content_object = models.ForeignKey(Audience, models.CASCADE, related_name="group_grants")

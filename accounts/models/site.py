"""What the sysadmins have chosen for the whole site."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models.people import SYSADMINS_PRINCIPAL, Principal


class ReviewPolicy(models.TextChoices):
    """Whose work the site's reviewers see before other readers do."""

    NONE = "none", _("Nobody's: only the owners of records review")
    NEWCOMERS = "newcomers", _("Newcomers', until they are trusted")
    ALL = "all", _("Everyone's, apart from the reviewers")


class SiteSettings(models.Model):
    """One row. An empty `name` or `signup` leaves the choice to the environment's default."""

    name = models.CharField(max_length=100, blank=True)
    about = models.TextField(max_length=10_000, blank=True)
    signup = models.CharField(max_length=10, blank=True)
    review = models.CharField(max_length=10, choices=ReviewPolicy, default=ReviewPolicy.NEWCOMERS)
    review_chosen = models.BooleanField(
        default=True, help_text="False after an upgrade, until a sysadmin picks a policy."
    )
    reviewers = models.ForeignKey(
        Principal, models.PROTECT, related_name="+", default=SYSADMINS_PRINCIPAL
    )
    default_owner = models.ForeignKey(
        Principal, models.PROTECT, related_name="+", null=True, blank=True
    )
    visitor_suggestions = models.BooleanField(default=False)
    steps_done = models.JSONField(default=list, help_text="Of the checklist for a new site.")

    class Meta:
        constraints = (models.CheckConstraint(condition=models.Q(id=1), name="site_settings_once"),)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def load(cls) -> "SiteSettings":
        return cls.objects.get(pk=1)

"""What the sysadmins have chosen for the whole site."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models.people import SYSADMINS_PRINCIPAL, Principal

SET_UP_STEPS = ("settings", "people", "mail", "backups")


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
    colour = models.CharField(max_length=7, blank=True, help_text="#rrggbb, or empty for green.")
    licence = models.CharField(max_length=200, blank=True)
    licence_url = models.CharField(max_length=500, blank=True)
    contact = models.CharField(max_length=500, blank=True)
    tile_url = models.CharField(max_length=500, blank=True, help_text="Empty for no tile server.")
    tile_credit = models.CharField(max_length=200, blank=True)
    featured = models.JSONField(default=list, help_text="The keys of records, in order.")
    page_order = models.JSONField(default=list, help_text="The keys of the pages, but for About.")
    logo_digest = models.CharField(max_length=16, blank=True, help_text="Empty without a logo.")

    class Meta:
        constraints = (models.CheckConstraint(condition=models.Q(id=1), name="site_settings_once"),)

    def __str__(self) -> str:
        return self.name

    @property
    def is_set_up(self) -> bool:
        return set(SET_UP_STEPS) <= set(self.steps_done)

    @classmethod
    def load(cls) -> "SiteSettings":
        return cls.objects.get(pk=1)


class SiteLogo(models.Model):
    """At most one row, of small PNG files. Being in the database, they are in every backup."""

    picture = models.BinaryField()
    icon = models.BinaryField()

    class Meta:
        constraints = (models.CheckConstraint(condition=models.Q(id=1), name="site_logo_once"),)

    def __str__(self) -> str:
        return "logo"


class PagePlace(models.TextChoices):
    """Where the link to one of the site's own pages stands."""

    NAVIGATION = "navigation", _("In the navigation, at the top")
    FOOTER = "footer", _("In the footer")
    NONE = "none", _("Nowhere: other pages will link to it")


class SitePage(models.Model):
    """A page of Markdown that the sysadmins wrote, such as About or opening hours."""

    ABOUT = "about"

    slug = models.SlugField(max_length=60, unique=True)
    title = models.CharField(max_length=60)
    text = models.TextField(blank=True)
    place = models.CharField(max_length=10, choices=PagePlace, default=PagePlace.FOOTER)

    def __str__(self) -> str:
        return self.title

    @property
    def is_about(self) -> bool:
        return self.slug == self.ABOUT

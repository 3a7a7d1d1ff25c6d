"""The site's settings as they hold now: the environment's, or else the sysadmins' choice."""

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.models import PagePlace, SitePage, SiteSettings
from accounts.request_memory import remembered
from accounts.settings import Fallback

STANDARD_COLOUR = "#1c3a34"
_VARIABLES = {"name": "CLAIMBOOK_SITE_NAME", "signup": "CLAIMBOOK_SIGNUP"}


def chosen() -> SiteSettings:
    """The stored settings, read once in a request. Under the write lock, load them afresh."""
    stored: SiteSettings = remembered("site", SiteSettings.load)
    return stored


def fixed() -> dict[str, str]:
    """The settings that cannot be chosen in the browser, each with the variable that sets it."""
    return {
        field: variable
        for field, variable in _VARIABLES.items()
        if not isinstance(getattr(settings, variable), Fallback)
    }


def default_owner() -> int | None:
    """The key of the group that gets a new record for which nobody named an owner, if any."""
    return chosen().default_owner_id


def site_name() -> str:
    name = "" if "name" in fixed() else chosen().name
    return name or str(settings.CLAIMBOOK_SITE_NAME)


def signup_in_force() -> str:
    """`open`, `invitation` or `closed`. Only the environment can let anyone join a closed site."""
    mode = "" if "signup" in fixed() else chosen().signup
    if not mode or (mode == "open" and settings.CLAIMBOOK_CLOSED):
        return str(settings.CLAIMBOOK_SIGNUP)
    return mode


def about_page() -> SitePage:
    """The About page, which is empty and unsaved until somebody writes it."""
    unwritten = SitePage(slug=SitePage.ABOUT, title=_("About"), place=PagePlace.NAVIGATION)
    return SitePage.objects.filter(slug=SitePage.ABOUT).first() or unwritten


def own_pages(*, with_text: bool = False) -> list[SitePage]:
    """The site's pages but for About, in their order. A site that has none makes no query."""
    order = chosen().page_order
    pages = SitePage.objects.all() if with_text else SitePage.objects.defer("text")
    found = pages.in_bulk(order)
    return [found[key] for key in order if key in found]

"""What every page needs to know. It runs for each template, so it makes no query."""

from django.conf import settings
from django.http import HttpRequest


def site(request: HttpRequest) -> dict[str, str]:
    """The site's name, and the first part of the path, which marks the current navigation link."""
    return {
        "site_name": settings.CLAIMBOOK_SITE_NAME,
        "site_section": request.path_info.lstrip("/").partition("/")[0],
    }

"""Whole addresses of this site, for what is read elsewhere."""

from django.conf import settings
from django.http import HttpRequest


def absolute(request: HttpRequest, path: str) -> str:
    """The path after CLAIMBOOK_URL, or else after the host that was asked."""
    return (settings.CLAIMBOOK_URL or request.build_absolute_uri("/")).rstrip("/") + path

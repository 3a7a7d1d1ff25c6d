"""Serves the site's logo, its icon and the stylesheet of its colour."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.templatetags.static import static
from django.utils.cache import get_conditional_response, patch_cache_control
from django.views.decorators.http import require_safe

from accounts.models import SiteLogo
from accounts.site import chosen
from kb.web.front.palette import stylesheet

_A_DAY = 24 * 3600


@require_safe
def colours(request: HttpRequest) -> HttpResponse:
    colour = chosen().colour
    return _kept(request, stylesheet(colour).encode(), "text/css", colour.removeprefix("#"))


@require_safe
def logo(request: HttpRequest, part: str) -> HttpResponse:
    """`part` is `picture` or `icon`. A site without a logo has the standard icon."""
    if not (data := SiteLogo.objects.values_list(part, flat=True).first()):
        return redirect(static("favicon.svg"))
    return _kept(request, bytes(data), "image/png", chosen().logo_digest)


def _kept(request: HttpRequest, content: bytes, media_type: str, version: str) -> HttpResponse:
    """Pages name the version in the address, so a browser may keep that one without asking."""
    etag = f'"{version}"'
    response = HttpResponse(content, media_type, headers={"ETag": etag})
    if version and request.GET.get("v") == version:
        patch_cache_control(response, private=True, max_age=_A_DAY)
    return get_conditional_response(request, etag=etag, response=response) or response

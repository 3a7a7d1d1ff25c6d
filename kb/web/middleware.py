"""The middleware for closed sites, cache headers, tile servers and pages that explain a refusal."""

from collections.abc import Callable

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control

from accounts.site import chosen
from kb.errors import NotFound, Refusal
from kb.moderation.administration.tile_server import tile_origins

# The API, SPARQL and reconciliation take tokens, and answer visitors themselves with a 401.
_OPEN_WHEN_CLOSED = (
    "/accounts/",
    "/admin/login/",
    "/api/v1/",
    "/favicon.ico",
    "/help/",
    "/reconcile",
    "/robots.txt",
    "/setup/",
    "/site/",
    "/sparql",
)


class SiteMiddleware:
    """Keeps visitors out of a closed site, keeps answers out of caches, and explains refusals."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if (
            settings.CLAIMBOOK_CLOSED
            and not request.path_info.startswith(_OPEN_WHEN_CLOSED)
            and not request.user.is_authenticated
        ):
            return redirect_to_login(request.get_full_path())
        response = self.get_response(request)
        if "Cache-Control" not in response:
            # Access can be taken away at any moment, so no answer may be reused unasked.
            patch_cache_control(response, private=True, no_cache=True)
        if _is_whole_page(request, response):
            _allow_tiles(response)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, NotFound):
            return render(request, "404.html", status=404)
        if isinstance(error, Refusal):
            return render(request, "refused.html", {"reason": str(error)}, status=error.status)
        return None


def _is_whole_page(request: HttpRequest, response: HttpResponse) -> bool:
    # After a fault of the server, the database may not be there to ask.
    return (
        response.status_code // 100 in (2, 4)
        and response.get("Content-Type", "").startswith("text/html")
        and "HX-Request" not in request.headers
    )


def _allow_tiles(response: HttpResponse) -> None:
    """Let the page load pictures from the tile server, if the sysadmins have named one."""
    if origins := tile_origins(chosen().tile_url):
        # As `csp_update` marks a view's response, for the middleware that writes the header.
        response._csp_update = {"img-src": origins}  # type: ignore[attr-defined]
        # Some servers refuse a request without a referrer. This names the site, and not the page.
        response.setdefault("Referrer-Policy", "strict-origin-when-cross-origin")

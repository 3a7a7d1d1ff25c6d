"""`/livez`, `/healthz` and `/metrics`, for load balancers and monitors."""

from collections.abc import Callable

from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin

from kb.storage.outages import is_outage
from kb.storage.sql import fetch
from kb.web.metrics import metrics


def _alive(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", "text/plain")


def _ready(request: HttpRequest) -> HttpResponse:
    fetch("SELECT 1 FROM django_migrations LIMIT 1")
    return _alive(request)


_PROBES: dict[str, Callable[[HttpRequest], HttpResponse]] = {
    "/healthz": _ready,
    "/livez": _alive,
    "/metrics": metrics,
}


class HealthMiddleware(MiddlewareMixin):
    """Answers probes before other middleware, as they have no session and may use any host name."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        if not (probe := _PROBES.get(request.path.removesuffix("/"))):
            return None
        try:
            response = probe(request)
        except Error as error:
            # Whatever stops the one fixed query of `_ready` lies with the database.
            if probe is not _ready and not is_outage(error):
                raise
            response = HttpResponse("database unavailable\n", "text/plain", status=503)
        add_never_cache_headers(response)
        return response

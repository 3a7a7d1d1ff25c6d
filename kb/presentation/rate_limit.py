"""The limit on requests a minute that the API, SPARQL and reconciliation share."""

import time
from typing import Any, cast

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

_WINDOW_SECONDS = 60


def network_address(request: HttpRequest) -> str:
    """Where a request came from, allowing for the site's proxy."""
    return BaseThrottle().get_ident(cast(Request, request)) or ""


class RequestsPerMinute(BaseThrottle):
    """Limits each caller's requests with one counter for each minute.

    DRF's own throttles rewrite a list of times, which is slow at a high rate.
    """

    def allow_request(self, request: Request, view: Any) -> bool:
        if not settings.CLAIMBOOK_API_RATE:
            return True
        caller = request.user.pk or self.get_ident(request)
        key = f"api-rate:{caller}:{int(time.time() // _WINDOW_SECONDS)}"
        try:
            count = cache.incr(key)
        except ValueError:
            cache.add(key, 1, 2 * _WINDOW_SECONDS)
            count = 1
        return count <= settings.CLAIMBOOK_API_RATE

    def wait(self) -> float:
        return _WINDOW_SECONDS - time.time() % _WINDOW_SECONDS

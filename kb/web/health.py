"""`/healthz`, for load balancers and monitors."""

from django.db import Error, connection
from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin


class HealthMiddleware(MiddlewareMixin):
    """Answers first: a probe has no session, and calls the site by whatever address it has."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        if request.path not in ("/healthz", "/healthz/"):
            return None
        try:
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
        except Error:
            response = HttpResponse("database unavailable\n", "text/plain", status=503)
        else:
            response = HttpResponse("ok\n", "text/plain")
        add_never_cache_headers(response)
        return response

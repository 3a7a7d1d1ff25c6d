"""The answer to a request that raised an error which nothing handled. Django logs the error."""

import sys

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from kb.presentation.error_responses import fault_response, outage_response
from kb.storage.outages import is_outage


def server_error(request: HttpRequest) -> HttpResponse:
    """Answer 503 for a database outage and otherwise 500, as JSON for the API or as a page.

    It also serves errors in middleware, where looking up a session is the first to meet an outage.
    """
    outage = is_outage(sys.exception())
    if request.path_info.startswith("/api/v1/"):
        return outage_response() if outage else fault_response()
    page = render_to_string("500.html", {"outage": outage})
    return HttpResponse(page, status=503 if outage else 500)

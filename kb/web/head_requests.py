"""Middleware that drops the body of an answer to HEAD, which Django leaves to the server."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponseBase

_Handler = Callable[[HttpRequest], HttpResponseBase]


def without_body(get_response: _Handler) -> _Handler:
    """Make the middleware that empties answers to HEAD.

    Gunicorn would read a whole file only to drop it, and log a warning each time.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response: Any = get_response(request)
        if request.method == "HEAD" and response.streaming:
            response.streaming_content = ()
        elif request.method == "HEAD" and response.content:
            response.setdefault("Content-Length", len(response.content))
            response.content = b""
        return response

    return middleware

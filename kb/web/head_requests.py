"""Django leaves it to the server to drop the body of an answer to HEAD."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponseBase

_Handler = Callable[[HttpRequest], HttpResponseBase]


def without_body(get_response: _Handler) -> _Handler:
    """Gunicorn would read a whole file only to drop it, and log a warning each time."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response: Any = get_response(request)
        if request.method == "HEAD" and response.streaming:
            response.streaming_content = ()
        elif request.method == "HEAD" and response.content:
            response.setdefault("Content-Length", len(response.content))
            response.content = b""
        return response

    return middleware

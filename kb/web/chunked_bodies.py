"""Reading a request body that is sent in chunks, which Django would take for an empty one."""

from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid


def body_length(request: Any, *, limit: int) -> int:
    """Return the length of a request's body.

    A chunked body is read now, to one byte past `limit`, so that `body` and `POST` find it.
    """
    stated = request.headers.get("Content-Length", "")
    if stated or "Transfer-Encoding" not in request.headers:
        return int(stated) if stated.isdecimal() else 0
    if not request.META.get("wsgi.input_terminated"):
        raise Invalid(_("Send this request with a Content-Length."))
    try:
        request._body = request.META["wsgi.input"].read(limit + 1)
    except OSError:
        raise Invalid(_("The body did not arrive whole.")) from None
    request.META["CONTENT_LENGTH"] = str(len(request._body))
    return len(request._body)

"""Bodies sent in chunks, with no stated length. Django takes them for empty ones."""

from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid


def body_length(request: Any, *, limit: int) -> int:
    """A body in chunks is read now, to one byte past `limit`, for `body` and `POST` to find."""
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

"""Helpers for writes whose body is a file, in any format, with the arguments in the address."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.exceptions import UnsupportedMediaType
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from kb.api.idempotency import HEADER
from kb.api.schema import describe_operation
from kb.api.shapes import documents as shapes
from kb.api.shapes.answers import ERROR
from kb.api.shapes.fields import Shape
from kb.api.shapes.requests import NOTHING
from kb.errors import Invalid
from kb.exchange.documents.outcome import Outcome
from kb.exchange.documents.pending_imports import save_chunks
from kb.exchange.registry import IMPORT_FORMATS, MEDIA_TYPES
from kb.presentation.json_responses import JSON, json_response

# Types that say nothing of the format. curl sends the form type unless told otherwise.
_VAGUE = (
    *("", "text/plain", "text/xml", "application/xml", "application/json"),
    *("application/octet-stream", "application/x-www-form-urlencoded", "application/zip"),
    *("application/gzip", "application/x-gzip", "application/vnd.ms-excel"),
)
_PRECONDITION = OpenApiResponse(ERROR, "If-Match or If-None-Match failed, or the name is in use.")
OTHER_ANSWERS_TO_A_READ = {
    304: None,
    406: OpenApiResponse(ERROR, "No format suits Accept."),
    412: _PRECONDITION,
}


class LeaveUnread(BaseParser):
    """Checking a session's CSRF token asks for the parsed body, which must stay a stream."""

    media_type = "*/*"

    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        return {}


def file_operation(name: str, query: Shape, *, takes_file: bool) -> Callable[[Any], Any]:
    """Describe a write whose answer is an outcome."""
    answers: dict[Any, Any] = {(status, JSON): shapes.OUTCOME for status in (200, 201, 202)}
    answers[412] = _PRECONDITION
    describe = describe_operation(name, answers, None, NOTHING, reads=False)
    body = dict.fromkeys(IMPORT_FORMATS.values(), OpenApiTypes.BINARY) if takes_file else None
    return lambda handler: extend_schema(parameters=[query], request=body)(describe(handler))


def arguments(request: Request, shape: Shape) -> dict[str, Any]:
    """Check and return the query parameters, deriving `message` from any Idempotency-Key.

    Unknown ones are refused: a misspelt `read` would otherwise publish a private file.
    """
    serializer = shape(data=request.query_params)
    for name in request.query_params:
        if name not in serializer.fields:
            message = _("This parameter does not belong here. Those that do: %(names)s.")
            raise Invalid(message % {"names": ", ".join(serializer.fields)}, field=name)
    serializer.is_valid(raise_exception=True)
    given = dict(serializer.validated_data)
    if "message" not in given and (key := request.headers.get(HEADER)):
        digest = salted_hmac("claimbook.message", f"{request.user.pk} {key}", algorithm="sha256")
        given["message"] = UUID(bytes=digest.digest()[:16], version=4)
    return given


def media_type_of(request: Request) -> str:
    media_type = request.headers.get("Content-Type", "").partition(";")[0].strip().lower()
    if media_type not in MEDIA_TYPES and media_type not in _VAGUE:
        raise UnsupportedMediaType(media_type)
    return media_type


@contextmanager
def body_on_disk(request: Request) -> Iterator[Path | None]:
    """Save the body to a temporary file and yield its path, or None if the body is empty."""
    length = request.headers.get("Content-Length", "")
    stream = request._request
    if not length and request.META.get("wsgi.input_terminated"):
        stream = request.META["wsgi.input"]  # Django takes a chunked body for an empty one.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "body")
        try:
            size = save_chunks(iter(partial(stream.read, 2**18), b""), path)
        except OSError as error:
            if error.errno:
                raise
            size = -1
        if size < (int(length) if length.isdecimal() else 0):
            raise Invalid(_("The body was cut off. Send it again."))
        yield path if size else None


def outcome_response(outcome: Outcome, *, dry_run: bool = False) -> HttpResponse:
    answer = {
        "document": outcome.document,
        "message": outcome.message and str(outcome.message),
        "proposal": outcome.proposal and str(outcome.proposal.uuid),
        "accepted": outcome.accepted,
        "repeated": outcome.repeated,
        **outcome.report(),
        **outcome.forecast(),
    }
    status = 200 if dry_run else 202 if not outcome.accepted else 201 if outcome.created else 200
    response = json_response(answer, status)
    if outcome.created and not dry_run:
        response["Location"] = reverse("api:document", args=[outcome.document])
    if outcome.repeated:
        response["Idempotent-Replayed"] = "true"
    return response

"""The endpoints for uploading a file and downloading a version's file."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.serializers import IntegerField

from kb.api import idempotency
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.versions import present_upload
from kb.api.shapes import answers, requests
from kb.api.shapes.fields import shape
from kb.exchange.uploads import MAX_UPLOAD_BYTES, store_upload, upload_of_version
from kb.media import SIZES
from kb.media.details import examine_ahead
from kb.models import Upload
from kb.presentation.files import send_file

_ROOM_FOR_THE_FORM = 2**16
_COPY = shape(
    "FileQuery",
    width=IntegerField(
        required=False,
        min_value=1,
        help_text=f"Gives a WebP picture of the file, at the nearest of the widths {list(SIZES)}.",
    ),
    page=IntegerField(required=False, min_value=1, help_text="The page of a PDF or TIFF to draw."),
)


def file_operation(name: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Describe a handler that answers by `send_to_client`."""
    others = {(206, "*/*"): OpenApiTypes.BINARY, 304: None, 416: None}
    return operation(name, OpenApiTypes.BINARY, query=_COPY, media_type="*/*", other_answers=others)


def send_to_client(request: Request, upload: Upload) -> HttpResponseBase:
    """A recording is a plain download, except to a player, which asks for a range or its type."""
    accepted = request.headers.get("Accept", "")
    is_player = "Range" in request.headers or "audio/" in accepted or "video/" in accepted
    return send_file(request, upload, play=is_player)


class Files(Endpoint):
    parser_classes = (MultiPartParser,)
    max_body_bytes = MAX_UPLOAD_BYTES + _ROOM_FOR_THE_FORM

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        # With a key, the whole handler runs under the write lock.
        if idempotency.HEADER in request.headers and (file := request.FILES.get("file")):
            examine_ahead(file.chunks())

    @operation("uploadFile", answers.FILE, body=requests.NEW_FILE, status=201)
    def post(self, request: Request) -> Json:
        """Upload a file, to name in a value as `{"file": ID}`."""
        file = self.body["file"]
        return present_upload(store_upload(by=self.user, name=file.name, chunks=file.chunks()))


class VersionFile(Endpoint):
    @file_operation("getFile")
    def get(self, request: Request, id: str) -> HttpResponseBase:
        """The file that is this version's value, or with `width` a picture of it."""
        return send_to_client(request, upload_of_version(self.lens, id))

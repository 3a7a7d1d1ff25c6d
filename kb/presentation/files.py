"""Sending an uploaded file, or a sized copy of it, so that a browser never runs it.

The caller finds the upload through the reader's lens first. So access is checked on every request,
even one that is answered "not modified".
"""

from io import BytesIO
from pathlib import PurePosixPath

from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response
from django.utils.translation import gettext as _

from kb.decoding.signatures import is_played, type_of
from kb.errors import Invalid, NotFound
from kb.exchange.uploads import PICTURE_TYPES, path_of
from kb.media.copies import COPY_TYPE, read_copy, size_for
from kb.media.details import details_of
from kb.models import Upload
from kb.presentation.byte_ranges import range_asked_for, read_range

_WIDTH_OF_A_PAGE = 1280
_MAX_DIGITS = 9
_NEVER_RUN = {
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
# A recording opened in a tab of its own is fetched again by the browser's player, from that tab.
_PLAYER_POLICY = (
    "default-src 'none'; media-src 'self'; frame-ancestors 'none'; sandbox allow-same-origin"
)


def file_response(upload: Upload) -> FileResponse:
    """Send an upload: inline if it is a checked picture, otherwise as a download of plain bytes."""
    return _original(upload, upload.media_type if upload.media_type in PICTURE_TYPES else "")


def send_file(request: HttpRequest, upload: Upload, *, play: bool = True) -> HttpResponseBase:
    """Send an upload, or its copy for `?width=N&page=P`, honouring ETags and ranges.

    With `play`, checked audio and video are sent inline, with their type.
    """
    width, page = _number(request, "width"), _number(request, "page")
    if not path_of(upload).is_file():
        raise _missing()
    if width or page:
        response = _send_copy(request, upload, width or _WIDTH_OF_A_PAGE, page or 1)
    else:
        response = _send_original(request, upload, play)
    response["Cache-Control"] = "private, no-cache, must-revalidate"
    return response


def _send_copy(request: HttpRequest, upload: Upload, width: int, page: int) -> HttpResponseBase:
    details = details_of(upload.digest)
    size = size_for(details, width, page)
    etag = f'"{upload.digest[:32]}-{page}-{size}"'
    response = get_conditional_response(request, etag=etag) or FileResponse(
        BytesIO(read_copy(details, size, page)),
        filename=f"{PurePosixPath(upload.name).stem}.webp",
        content_type=COPY_TYPE,
        headers=_NEVER_RUN,
    )
    response["ETag"] = etag
    return response


def _send_original(request: HttpRequest, upload: Upload, play: bool) -> HttpResponseBase:
    etag = f'"{upload.digest[:32]}"'
    response: HttpResponseBase | None = get_conditional_response(request, etag=etag)
    if response is None:
        wanted = range_asked_for(request, upload.size, etag)
        if wanted is None or wanted:
            response = _whole_or_part(upload, wanted, play)
        else:
            response = HttpResponse(status=416, headers={"Content-Range": f"bytes */{upload.size}"})
    response["ETag"], response["Accept-Ranges"] = etag, "bytes"
    return response


def _whole_or_part(upload: Upload, wanted: range | None, play: bool) -> FileResponse:
    if play and is_played(media_type := type_of(path_of(upload))):
        response = _original(upload, media_type)
        response["Content-Security-Policy"] = _PLAYER_POLICY
    else:
        response = file_response(upload)
    if wanted and (file := response.file_to_stream):
        response.status_code = 206
        response.streaming_content = read_range(file, wanted)
        response["Content-Length"] = len(wanted)
        response["Content-Range"] = f"bytes {wanted.start}-{wanted.stop - 1}/{upload.size}"
    return response


def _original(upload: Upload, inline_as: str) -> FileResponse:
    try:
        content = path_of(upload).open("rb")
    except FileNotFoundError:
        raise _missing() from None
    return FileResponse(
        content,
        as_attachment=not inline_as,
        filename=upload.name,
        content_type=inline_as or "application/octet-stream",
        headers=_NEVER_RUN,
    )


def _number(request: HttpRequest, name: str) -> int | None:
    if not (given := request.GET.get(name)):
        return None
    if not (given.isascii() and given.isdecimal() and len(given) <= _MAX_DIGITS and int(given)):
        message = _("“%(name)s” must be a whole number, from 1 to 999,999,999.")
        raise Invalid(message % {"name": name}, field=name)
    return int(given)


def _missing() -> NotFound:
    return NotFound(_("This file is missing from the site's storage."))

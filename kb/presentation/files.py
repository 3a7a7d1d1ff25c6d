"""Sending an uploaded file so that a browser never runs it."""

from django.http import FileResponse
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.exchange.uploads import PICTURE_TYPES, path_of
from kb.models import Upload


def file_response(upload: Upload) -> FileResponse:
    """Send an upload: inline if it is a checked picture, otherwise as a download of plain bytes."""
    is_picture = upload.media_type in PICTURE_TYPES
    try:
        content = path_of(upload).open("rb")
    except FileNotFoundError:
        raise NotFound(_("This file is missing from the site's storage.")) from None
    return FileResponse(
        content,
        as_attachment=not is_picture,
        filename=upload.name,
        content_type=upload.media_type if is_picture else "application/octet-stream",
        headers={
            "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
            "Cross-Origin-Resource-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff",
        },
    )

"""Storing and finding uploaded files, which claims can have as their value."""

import hashlib
import mimetypes
import os
import tempfile
from collections.abc import Iterable
from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid, NotFound, OverLimit
from kb.lens import Lens
from kb.lens.records.references import find_version
from kb.media.details import note_upload
from kb.media.folders import original_path
from kb.models import Upload
from kb.moderation.admission.erased import erased_things
from kb.moderation.allowances import check_upload
from kb.values import Kind

MAX_UPLOAD_BYTES = 200 * 2**20
# The only types that a browser is ever asked to show, and only when the bytes bear them out.
_PICTURES = {
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"\xff\xd8\xff": "image/jpeg",
    b"GIF87a": "image/gif",
    b"GIF89a": "image/gif",
}
PICTURE_TYPES = frozenset({*_PICTURES.values(), "image/webp"})


class ErasedFile(Invalid):
    """The file has the bytes of one that was erased."""


def store_upload(*, by: User | None, name: str, chunks: Iterable[bytes]) -> Upload:
    """Save a file under its SHA-256 digest, and return its `Upload`.

    Nobody else can fetch the file until a claim that they may read names it. A damaged picture
    is stored like any other file: call `kb.media.check_file` first to refuse one.
    """
    folder = Path(settings.MEDIA_ROOT)
    folder.mkdir(parents=True, exist_ok=True)
    digest, size, start = hashlib.sha256(), 0, b""
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        partial = Path(scratch, "partial")
        with partial.open("wb") as file:
            for chunk in chunks:
                size += len(chunk)
                if size > MAX_UPLOAD_BYTES:
                    message = _("A file can be at most %(limit)d MB.")
                    raise OverLimit(message % {"limit": MAX_UPLOAD_BYTES // 2**20}, field="file")
                start = (start + chunk[:16])[:16]
                digest.update(chunk)
                file.write(chunk)
            file.flush()
            os.fsync(file.fileno())
        if not size:
            raise Invalid(_("This file is empty."), field="file")
        check_upload(by, size)
        if (erased := erased_things()) and erased.has_file(digest.hexdigest()):
            raise ErasedFile(_("This file cannot be stored on this site."), field="file")
        name = "".join(filter(str.isprintable, name.replace("\\", "/").rpartition("/")[2]))
        upload = Upload(
            digest=digest.hexdigest(),
            name=name[-255:] or "file",
            media_type=_media_type(name, start),
            size=size,
            uploader=by,
        )
        path_of(upload).parent.mkdir(exist_ok=True)
        partial.replace(path_of(upload))
    upload.save()
    note_upload(upload)
    return upload


def name_from_form(name: str | None) -> str:
    """A file's own name, from the one in a form, where a browser writes `"` as `%22`."""
    return (name or "").replace("%22", '"')


def path_of(upload: Upload) -> Path:
    return original_path(upload.digest)


def upload_of_version(lens: Lens, version_id: str) -> Upload:
    version = find_version(lens, version_id)
    if version.kind != Kind.FILE:
        raise NotFound(_("There is no such version."))
    return Upload.objects.get(uuid=version.text)


def _media_type(name: str, start: bytes) -> str:
    if start[:4] == b"RIFF" and start[8:12] == b"WEBP":
        return "image/webp"
    for signature, media_type in _PICTURES.items():
        if start.startswith(signature):
            return media_type
    guess = mimetypes.guess_type(f"file{Path(name).suffix}")[0]
    return guess if guess and guess not in PICTURE_TYPES else "application/octet-stream"

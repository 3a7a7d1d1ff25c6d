"""Taking in the files of one batch. Each is stored or refused by itself."""

import tempfile
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid, OverLimit, Refusal
from kb.exchange.camera_position import copy_without_position
from kb.exchange.uploads import MAX_UPLOAD_BYTES, name_from_form
from kb.media import check_file
from kb.models import FileDetails, FileKind, Upload
from kb.moderation.allowances import check_upload
from kb.web.editing.position_question import store_file

# Given digests, it says why each of those that are not wanted is not, in words that take a `name`.
Unwanted = Callable[[Collection[str]], dict[str, str]]


@dataclass(frozen=True)
class ReceivedFile:
    """A stored file that is to be added. `was_cleared` says that its position was removed."""

    upload: Upload
    details: FileDetails
    was_cleared: bool = False


def receive(
    file: UploadedFile, *, by: User, drop_position: bool, pictures_only: bool, unwanted: Unwanted
) -> ReceivedFile:
    """Check and store a file, or raise a refusal that names it. Call it outside the write lock.

    With `drop_position`, a picture's position is removed, where that can be done, before it is
    stored.
    """
    name = name_from_form(file.name)
    _check_size(name, file.size or 0, by)
    with tempfile.TemporaryDirectory() as folder:
        path, copy = Path(folder, "sent"), Path(folder, "copy")
        with path.open("wb") as written:
            written.writelines(file.chunks())
        details = sent = check_file(path, name)
        if pictures_only and not sent.has_picture:
            raise Invalid(_("“%(name)s” is not a picture.") % {"name": name})
        digests = [sent.digest]
        is_placed = sent.holds_position and sent.kind == FileKind.PICTURE
        if is_placed and (cleared := copy_without_position(path, copy, name)):
            digests.append(cleared.digest)  # With its position or without, it is one picture.
            details, path = (cleared, copy) if drop_position else (sent, path)
        for reason in unwanted(digests).values():
            raise Invalid(reason % {"name": name})
        try:
            upload = store_file(by=by, name=name, path=path, digest=details.digest)
        except Refusal as refusal:
            raise _named(name, refusal) from refusal
    return ReceivedFile(upload, details, was_cleared=details is not sent)


def _check_size(name: str, size: int, by: User) -> None:
    if not size:
        raise Invalid(_("“%(name)s” is empty.") % {"name": name})
    if size > MAX_UPLOAD_BYTES:
        message = _("“%(name)s” is larger than %(limit)d MB.")
        raise OverLimit(message % {"name": name, "limit": MAX_UPLOAD_BYTES // 2**20})
    try:
        check_upload(by, size)
    except Refusal as refusal:
        raise _named(name, refusal) from refusal


def _named(name: str, refusal: Refusal) -> Refusal:
    return Invalid(_("“%(name)s” was not stored. %(reason)s") % {"name": name, "reason": refusal})

"""Making, finding and destroying sized copies. They are a cache: any can be made again."""

import shutil
from base64 import b64decode
from contextlib import suppress
from pathlib import Path

from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.media.decoder import decode, turn
from kb.media.folders import copies_folder, original_path
from kb.media.sizes import SIZE_SETS, nearest_size, sizes_of
from kb.models import FileDetails

COPY_TYPE = "image/webp"


def size_for(details: FileDetails, width: int, page: int) -> int:
    """The size of the copy that answers a request for `width`, or NotFound if there is none."""
    if not details.has_picture:
        raise NotFound(_("The site cannot make a picture of this file."))
    if page > details.pages:
        raise NotFound(_("The last page of this file is %(last)d.") % {"last": details.pages})
    return min(nearest_size(width), sizes_of(details)[-1])


def read_copy(details: FileDetails, size: int, page: int) -> bytes:
    """The bytes of a copy, which is made now if it is missing."""
    path, content = _path(details.digest, size, page), None
    with suppress(FileNotFoundError):
        content = path.read_bytes()
    if content is None:
        # Whoever asks at the same time waits here, and then finds the copy made.
        with turn([f"file-{details.digest[:2]}"]):
            content = path.read_bytes() if path.exists() else _make(details, size, page)
    if not content:
        raise NotFound(_("The site cannot make a picture of this page."))
    return content


def make_first_copies(details: FileDetails) -> None:
    """Make the copies that lists and a record's page show."""
    for smallest, *_others in SIZE_SETS[:-1]:
        if smallest in sizes_of(details):
            with suppress(NotFound):
                read_copy(details, smallest, 1)


def destroy_copies(digest: str) -> None:
    """Delete a file's copies. Delete the file first, or one being made might be left behind."""
    folder = copies_folder(digest)
    # A process that writes there at this moment can get in the way. It then deletes its own.
    shutil.rmtree(folder, ignore_errors=True)
    with suppress(FileNotFoundError):
        shutil.rmtree(folder)


def _make(details: FileDetails, size: int, page: int) -> bytes:
    """Make this copy with the rest of its set. An empty file notes a failure, to save a retry."""
    original = original_path(details.digest)
    together = next(sizes for sizes in SIZE_SETS if size in sizes)
    sizes = [each for each in together if each in sizes_of(details)]
    try:
        answer = decode("copy", original, page=page, sizes=sizes)
    except FileNotFoundError:
        return b""
    made = {each: b64decode(answer.get(str(each), "")) for each in sizes}
    for each, content in made.items():
        _write(_path(details.digest, each, page), content)
    if not original.exists():  # An erasure came between the decoding and the writing.
        destroy_copies(details.digest)
        return b""
    return made[size]


def _write(path: Path, content: bytes) -> None:
    partial = path.with_suffix(".partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(content)
        partial.replace(path)
    except OSError:  # A full disk, or a cache that is being emptied: the reader is still served.
        with suppress(OSError):
            partial.unlink()


def _path(digest: str, size: int, page: int) -> Path:
    return copies_folder(digest) / f"{page}-{size}.webp"

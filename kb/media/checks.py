"""Refusing a picture or PDF that the site could not show."""

import hashlib
from pathlib import Path, PurePosixPath

from django.utils.translation import gettext as _

from kb.decoding.limits import MAX_PIXELS
from kb.errors import Invalid, OverLimit
from kb.media.details import examine
from kb.models import FileDetails, FileProblem

_DRAWN_SUFFIXES = frozenset(
    {".gif", ".heic", ".heif", ".jpeg", ".jpg", ".pdf", ".png", ".tif", ".tiff", ".webp"}
)
# A camera's raw file begins like a TIFF, and is no worse for being unreadable as one.
_RAW_SUFFIXES = frozenset({".3fr", ".arw", ".cr2", ".dng", ".iiq", ".nef", ".nrw", ".pef", ".srw"})


def check_file(path: Path | str, name: str) -> FileDetails:
    """Refuse, by `name`, a picture or PDF that is damaged or too large. Other files pass.

    It returns the file's details, unsaved. It touches no table, so call it before any lock.
    """
    with Path(path).open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    details = examine(Path(path), digest)
    suffix = PurePosixPath(name).suffix.lower()
    if details.media_type == "image/tiff" and suffix in _RAW_SUFFIXES:
        return details
    words = {"name": name, "limit": MAX_PIXELS // 10**6}
    if details.problem == FileProblem.TOO_MANY_PIXELS:
        message = _("“%(name)s” has more than %(limit)d million pixels. Send a smaller copy.")
        raise OverLimit(message % words, field="file")
    if details.problem == FileProblem.TOO_COSTLY:
        message = _("“%(name)s” takes too much memory or time to open. Send a smaller copy.")
        raise OverLimit(message % words, field="file")
    if details.problem == FileProblem.DAMAGED:
        raise Invalid(_("“%(name)s” is damaged, or was cut short.") % words, field="file")
    if not details.media_type and suffix in _DRAWN_SUFFIXES:
        message = _("“%(name)s” is damaged, or is not the kind of file that its name says.")
        raise Invalid(message % words, field="file")
    return details

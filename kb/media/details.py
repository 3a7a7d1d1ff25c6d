"""Finding out and keeping what a file is: its kind, shape and pages, and if it holds a position."""

import hashlib
import logging
import tempfile
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.cache import cache

from kb.background.jobs import enqueue
from kb.decoding.signatures import PDF, is_drawn, is_played, type_of
from kb.media.decoder import DecoderFailed, DecodersBusy, decode
from kb.media.folders import original_path
from kb.models import FileDetails, FileKind, Job, JobState, Upload
from kb.storage.lock import write_lock

JOB_KIND = "prepare-files"
_logger = logging.getLogger(__name__)
# Long enough that a file which was checked is not decoded again when it is stored.
_REMEMBERED_SECONDS = 600


def details_of(digest: str) -> FileDetails:
    """The details of a stored file. If a worker has yet to keep them, they are read now."""
    return FileDetails.objects.filter(pk=digest).first() or examine(original_path(digest), digest)


def examine(path: Path, digest: str) -> FileDetails:
    """Read a file's details, without keeping them in the database."""
    media_type = type_of(path)
    found: dict[str, Any] = {}
    if is_drawn(media_type) or media_type.endswith(("/mp4", "/quicktime")):
        found = (
            cache.get_or_set(_key(digest), lambda: decode("examine", path), _REMEMBERED_SECONDS)
            or {}
        )
    details = FileDetails(
        digest=digest, media_type=media_type, holds_position="holds_position" in found
    )
    if is_played(media_type):
        details.kind = FileKind.AUDIO if "only_sound" in found else media_type.partition("/")[0]
    elif "problem" in found:
        details.problem = found["problem"]
    elif is_drawn(media_type):
        details.kind = FileKind.PDF if media_type == PDF else FileKind.PICTURE
        details.width, details.height = found["width"], found["height"]
        details.pages = found["pages"]
    details.prepared = not details.has_picture
    return details


def examine_ahead(chunks: Iterable[bytes]) -> None:
    """Decode a file now, so that storing it under the write lock need not."""
    with tempfile.NamedTemporaryFile() as file, suppress(DecoderFailed, DecodersBusy):
        digest = hashlib.sha256()
        for chunk in chunks:
            digest.update(chunk)
            file.write(chunk)
        file.flush()
        examine(Path(file.name), digest.hexdigest())


def keep_details(digest: str) -> FileDetails:
    """Store a file's details, unless it was erased while they were being read."""
    details = details_of(digest)
    if details._state.adding:
        with write_lock():
            if Upload.objects.filter(digest=digest).exists():
                FileDetails.objects.bulk_create([details], ignore_conflicts=True)
        forget_examined([digest])
    return details


def note_upload(upload: Upload) -> None:
    """Keep a new upload's details, and ask the workers for its copies."""
    try:
        if keep_details(upload.digest).prepared:
            return
    except (DecoderFailed, DecodersBusy):
        _logger.exception("A file was stored without its details. A worker will read them.")
    ask_workers()


def ask_workers() -> None:
    if not Job.objects.filter(kind=JOB_KIND, state=JobState.QUEUED).exists():
        enqueue(JOB_KIND)


def forget_examined(digests: Collection[str]) -> None:
    cache.delete_many(list(map(_key, digests)))


def _key(digest: str) -> str:
    return f"examined:{digest}"

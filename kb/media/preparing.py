"""The job that reads the details and text of files, and makes their first copies."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress

from django.db.models import QuerySet

from kb.media.copies import make_first_copies
from kb.media.decoder import DecodersBusy, decode
from kb.media.details import ask_workers, keep_details
from kb.media.folders import original_path
from kb.models import FileDetails, FileKind, Job, PageText, Upload
from kb.storage import page_index
from kb.storage.lock import write_lock

_TURN_SECONDS = 5


def prepare_files(job: Job) -> None:
    """Work for a short turn and queue the rest, so that other jobs are not held up."""
    end = time.monotonic() + _TURN_SECONDS
    for step, digest in _steps():
        # The first is for a file that is erased meanwhile.
        with suppress(FileNotFoundError, DecodersBusy):
            step(digest)
        if time.monotonic() > end:
            ask_workers()
            return


def _steps() -> Iterator[tuple[Callable[[str], object], str]]:
    """Details come first: pages need them to show a file, whereas a copy is made on request."""
    known = FileDetails.objects.values("pk")
    for digest in _newest_first(Upload.objects.exclude(digest__in=known)):
        yield keep_details, digest
    for digest in _newest_first(Upload.objects.filter(digest__in=known.filter(prepared=False))):
        yield _prepare, digest


def _newest_first(uploads: QuerySet[Upload]) -> Iterator[str]:
    digests = dict.fromkeys(uploads.order_by("-pk").values_list("digest", flat=True))
    return (digest for digest in digests if original_path(digest).exists())


def _prepare(digest: str) -> None:
    waiting = FileDetails.objects.filter(pk=digest, prepared=False)
    if (details := waiting.first()) is None:
        return
    make_first_copies(details)
    stored, texts = PageText.objects.filter(file=digest), {}
    if details.kind == FileKind.PDF and not stored.exists():
        texts = decode("text", original_path(digest))
        texts.pop("problem", None)  # The pages that were read before it are still worth finding.
    with write_lock():
        # No row is left to update if the file was erased, or another worker was quicker.
        if waiting.update(prepared=True) and texts and not stored.exists():
            pages = (PageText(file_id=digest, page=int(n), text=text) for n, text in texts.items())
            page_index.index_pages(PageText.objects.bulk_create(pages, batch_size=200))

"""The job that reads the details and text of files, and makes their first copies."""

import time
from contextlib import suppress

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from kb.media.copies import make_first_copies
from kb.media.decoder import DecoderFailed, DecodersBusy, decode
from kb.media.details import ask_workers, keep_details
from kb.media.folders import original_path
from kb.models import FileDetails, FileKind, Job, PageText, Upload
from kb.storage import page_index
from kb.storage.lock import write_lock

_TURN_SECONDS = 5


def prepare_files(job: Job) -> dict[str, str]:
    """Work for a short turn and queue the rest, so that other jobs are not held up."""
    end, count = time.monotonic() + _TURN_SECONDS, 0
    known = FileDetails.objects.filter(pk=OuterRef("digest"))
    waiting = Upload.objects.exclude(Exists(known.filter(prepared=True)))
    # Pages need a file's details to show it at all, whereas a copy can be made on request.
    unknown = list(waiting.exclude(Exists(known)).order_by("-pk").values_list("digest", flat=True))
    steps = [(keep_details, digest) for digest in dict.fromkeys(unknown)]
    newest_first = waiting.order_by("-pk").values_list("digest", flat=True)
    for step, digest in [*steps, *((_prepare, digest) for digest in dict.fromkeys(newest_first))]:
        if count and time.monotonic() > end:
            ask_workers()
            break
        try:
            with suppress(FileNotFoundError, DecodersBusy):
                step(digest)
                count += 1
        except DecoderFailed:
            if original_path(digest).exists():
                raise
    return {"summary": _("Files were prepared.") if count else _("No file was waiting.")}


def _prepare(digest: str) -> None:
    original_path(digest).stat()
    details = keep_details(digest)
    if details.prepared:
        return
    make_first_copies(details)
    texts = decode("text", original_path(digest)) if details.kind == FileKind.PDF else {}
    texts.pop("problem", None)  # The pages that were read before it are still worth finding.
    with write_lock():
        # No row is left to update if the file was erased, or another worker was quicker.
        if FileDetails.objects.filter(pk=digest, prepared=False).update(prepared=True) and texts:
            pages = (PageText(file_id=digest, page=int(n), text=text) for n, text in texts.items())
            page_index.index_pages(PageText.objects.bulk_create(pages, batch_size=200))

"""An import in the browser: the file waits while its sender looks at a preview."""

from collections.abc import Iterable
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background.jobs import enqueue
from kb.errors import Conflict, NotFound, OverLimit, Refusal
from kb.exchange.detection import choose_format
from kb.exchange.documents.imports import Outcome, import_file, options_for
from kb.exchange.documents.lookup import clean_document_name, documents
from kb.exchange.documents.outcome import job_result
from kb.exchange.documents.progress import noting_progress
from kb.exchange.documents.refreshes import downloaded, remember_address
from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.bundle import open_bundle
from kb.exchange.formats.rdf import stem_of
from kb.exchange.reader_context import Progress, no_progress
from kb.exchange.registry import ARCHIVE
from kb.exchange.uploads import MAX_UPLOAD_BYTES
from kb.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import Document, Job, JobState
from kb.models.exchange import PendingImport
from kb.moderation.allowances import check_import
from kb.storage.lock import write_lock

KEPT = timedelta(days=3)
MAX_PENDING = 20
# A larger file is previewed by a job, so that no request waits for it.
_PREVIEWED_AT_ONCE = 256 * 1024
_FILES_AT_ONCE = 8


def receive(*, by: User, name: str, chunks: Iterable[bytes], **arguments: Any) -> PendingImport:
    """Save an uploaded file as a pending import. `arguments` are those of `import_file`."""
    name = "".join(filter(str.isprintable, name))[-255:] or "file"
    arguments["document"] = clean_document_name(arguments.get("document") or stem_of(Path(name)))
    pending = PendingImport(user=by, name=name, arguments=arguments)
    size = save_chunks(chunks, path_of(pending))
    try:
        check_import(by, size)
    except OverLimit:
        path_of(pending).unlink()
        raise
    pending.save()
    unsent = PendingImport.objects.filter(user=by, job=None).order_by("-pk")
    for oldest in unsent[MAX_PENDING:]:
        discard(oldest)
    return pending


def receive_url(*, by: User, url: str, **arguments: Any) -> PendingImport:
    with downloaded(url) as (path, name, implied), path.open("rb") as file:
        chunks = iter(partial(file.read, 2**20), b"")
        return receive(by=by, name=name, chunks=chunks, url=url, options=implied, **arguments)


def save_chunks(chunks: Iterable[bytes], path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    size = 0
    try:
        with path.open("wb") as file:
            for chunk in chunks:
                if (size := size + file.write(chunk)) > MAX_UPLOAD_BYTES:
                    message = _("A file can be at most %(limit)d MB. Compress it, or divide it.")
                    raise OverLimit(message % {"limit": MAX_UPLOAD_BYTES // 2**20}, field="file")
    except BaseException:
        path.unlink(missing_ok=True)
        raise
    return size


def find_pending(by: User, reference: Any) -> PendingImport:
    mine = PendingImport.objects.filter(user=by).select_related("job")
    if found := mine.filter(uuid=id_or_nil(reference)).first():
        return found
    raise NotFound(_("This upload is no longer here. Send the file again."))


def path_of(pending: PendingImport) -> Path:
    return Path(settings.MEDIA_ROOT, "imports", str(pending.uuid))


def document_of(pending: PendingImport) -> Document | None:
    """The document that the file updates, if there is one."""
    return documents(Lens.of(pending.user)).filter(name=pending.arguments["document"]).first()


def format_and_options(pending: PendingImport) -> tuple[str | None, dict[str, Any]]:
    """Return the format and options that the file will be read with, remembered ones included."""
    asked = pending.arguments
    document = document_of(pending)
    remembered = document.format if document else None
    format = choose_format(
        path_of(pending), pending.name, asked.get("format"), remembered=remembered
    )
    return format, options_for(document, format, asked.get("options", {}), asked["document"])


def options_of(pending: PendingImport) -> dict[str, Any]:
    """The options that were chosen for this file, without the remembered ones."""
    return dict(pending.arguments.get("options", {}))


def set_options(pending: PendingImport, options: dict[str, Any]) -> None:
    """Replace the options chosen for this file, and drop the preview that was made with them."""
    if is_sent(pending):
        raise Conflict(_("This file has been imported already."))
    pending.arguments["options"] = options
    pending.preview = pending.job = None
    pending.save()


def is_previewed_by_a_job(pending: PendingImport) -> bool:
    path = path_of(pending)
    return path.stat().st_size > _PREVIEWED_AT_ONCE or _has_many_pictures(pending)


def _has_many_pictures(pending: PendingImport) -> bool:
    """Whether it is a ZIP of files that, however small, take long to check."""
    try:
        if format_and_options(pending)[0] != ARCHIVE:
            return False
        with open_bundle(path_of(pending), file_limit=MAX_UPLOAD_BYTES) as bundle:
            size = sum(file.size for file in bundle.files)
            return len(bundle.files) > _FILES_AT_ONCE or size > 8 * _PREVIEWED_AT_ONCE
    except (FormatError, Refusal):
        return False


def prepare(pending: PendingImport, options: dict[str, Any] | None = None) -> Job | None:
    """Work out the preview, with these further options. Returns the job if it takes one."""
    set_options(pending, options_of(pending) | (options or {}))
    if is_previewed_by_a_job(pending):
        return enqueue("preview-import", user=pending.user, pending=str(pending.uuid))
    _preview(pending, no_progress)
    return None


def is_sent(pending: PendingImport) -> bool:
    return pending.job is not None and pending.job.state != JobState.FAILED


def send(pending: PendingImport, *, comment: str) -> Job:
    """Queue the import and return its job. Calling it twice starts only one job."""
    with write_lock():
        pending.refresh_from_db()
        if not is_sent(pending):
            pending.arguments["comment"] = comment
            pending.job = enqueue("import", user=pending.user, pending=str(pending.uuid))
            pending.save()
    assert pending.job is not None
    return pending.job


def discard(pending: PendingImport) -> None:
    path_of(pending).unlink(missing_ok=True)
    pending.delete()


def preview_as_job(job: Job) -> dict[str, str]:
    pending = _pending_of(job)
    with noting_progress(job) as note:
        _preview(pending, note)
    return {"summary": _("The preview is ready."), "url": f"/import/{pending.uuid}/"}


def import_as_job(job: Job) -> dict[str, str]:
    """Run a queued import. The job's id is the message's, so a rerun stores the file once."""
    pending = _pending_of(job)
    with noting_progress(job) as note:
        outcome = _import(pending, message=job.uuid, on_progress=note)
    if url := pending.arguments.get("url"):
        remember_address(outcome, url=url, by=pending.user)
    return job_result(outcome)


def tidy(job: Job) -> None:
    """Discard the pending imports that are older than `KEPT` and not being imported."""
    old = PendingImport.objects.filter(created__lt=timezone.now() - KEPT)
    for pending in old.exclude(job__state__in=[JobState.QUEUED, JobState.RUNNING]):
        discard(pending)


def _pending_of(job: Job) -> PendingImport:
    assert job.user is not None
    return find_pending(job.user, job.arguments["pending"])


def _preview(pending: PendingImport, note: Progress) -> None:
    try:
        outcome = _import(pending, dry_run=True, on_progress=note)
    except Refusal as refusal:
        pending.preview = {"refusal": str(refusal), "field": refusal.field}
    else:
        seen = {name: getattr(outcome, name) for name in ("samples", "approvers", "created")}
        exists = Document.objects.filter(name=outcome.document).exists()
        seen["all_left_out"] = not (outcome.created or exists)
        pending.preview = outcome.report() | outcome.forecast() | seen
    PendingImport.objects.filter(pk=pending.pk).update(preview=pending.preview)


def _import(pending: PendingImport, **more: Any) -> Outcome:
    arguments = {name: given for name, given in pending.arguments.items() if name != "url"}
    return import_file(
        path=path_of(pending), name=pending.name, by=pending.user, **arguments, **more
    )

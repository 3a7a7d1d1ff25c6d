"""Documents that come from an address: fetched on request, on a notification or on a schedule."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote, urlsplit
from uuid import UUID

from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background.jobs import enqueue
from kb.errors import Conflict, Invalid, NotAllowed, NotFound, Refusal
from kb.exchange.detection import choose_format, named_for
from kb.exchange.documents.imports import Outcome, import_file
from kb.exchange.documents.lookup import find_document, standing_documents
from kb.exchange.documents.outcome import job_result
from kb.exchange.documents.progress import noting_progress
from kb.exchange.formats.rdf import stem_of
from kb.exchange.http_client import FetchFailed, check_url, fetch
from kb.exchange.reader_context import Progress, no_progress
from kb.exchange.registry import IMPORT_FORMATS, family_of
from kb.lens import Lens
from kb.models import Document, Job, JobState
from kb.models.exchange import MessageKind
from kb.storage.lock import write_lock

JOB_KIND = "refresh-document"
MAX_REFRESH_HOURS = 24 * 366
_ACCEPT = ", ".join([*IMPORT_FORMATS.values(), "*/*;q=0.1"])


@contextmanager
def downloaded(url: str) -> Iterator[tuple[Path, str, dict[str, str]]]:
    """Download a URL, and yield the file, a name for it and the options that the URL implies."""
    with fetch(check_url(url), headers={"Accept": _ACCEPT}) as answer:
        if answer.status != 200:
            message = _("The address answered with status %(status)d.")
            raise FetchFailed(message % {"status": answer.status}, field="url")
        name = named_for(_file_name(url), answer.headers.get_content_type())
        is_rdf = family_of(choose_format(answer.path, name)) == "rdf"
        # The query is left out because it may hold a key, which would end up in IRIs.
        base = urlsplit(url.strip())._replace(query="", fragment="").geturl().replace(" ", "%20")
        yield answer.path, name, {"base": base} if is_rdf else {}


def import_url(
    *,
    url: str,
    by: User | None,
    document: str | None = None,
    options: dict[str, Any] | None = None,
    **others: Any,
) -> Outcome:
    """Download a file and `import_file` it. The document keeps the URL if its owner gave it."""
    with downloaded(url) as (path, name, implied):
        if family_of(others.get("format")) != "rdf":
            implied = {}
        outcome = import_file(
            path=path,
            name=name,
            by=by,
            document=stem_of(Path(name)) if document is None else document,
            options=implied | (options or {}),
            **others,
        )
    if not others.get("dry_run"):
        remember_address(outcome, url=url, by=by)
    return outcome


def remember_address(outcome: Outcome, *, url: str, by: User | None) -> None:
    document = Document.objects.filter(name=outcome.document).first()
    if document and not outcome.repeated and (outcome.created or _manages(by, document)):
        _note(document, url=url.strip(), refresher=by, refreshed=timezone.now(), refresh_error="")


def set_address(*, document: str, by: User, url: str, hours: int | None) -> Document:
    """Set the URL that a document is refreshed from, and the hours between refreshes.

    Later refreshes are proposed in the name of `by`. An empty `url` ends them.
    """
    if hours is not None and not (url and 1 <= hours <= MAX_REFRESH_HOURS):
        message = _("A schedule needs an address, and 1 to %(limit)d hours.")
        raise Invalid(message % {"limit": MAX_REFRESH_HOURS}, field="refresh_hours")
    found = managed_document(by, document)
    _note(found, url=url and check_url(url), refresh_hours=hours, refresher=by, refresh_error="")
    return found


def refresh(
    *,
    document: str,
    by: User | None,
    message: UUID | None = None,
    on_progress: Progress = no_progress,
) -> Outcome:
    found = managed_document(by, document)
    if not found.url:
        raise Conflict(_("This document has no address to refresh it from."), field="url")
    try:
        with downloaded(found.url) as (path, name, implied):
            outcome = import_file(
                path=path,
                name=name,
                by=by,
                document=found.name,
                options=None if found.options or found.format else implied,
                message=message,
                kind=MessageKind.REFRESH,
                on_progress=on_progress,
            )
    except Refusal as refusal:
        _note(found, refreshed=timezone.now(), refresh_error=str(refusal))
        raise
    _note(found, refreshed=timezone.now(), refresh_error="")
    return outcome


def managed_document(by: User | None, name: str) -> Document:
    found = find_document(Lens.of(by) if by else Lens.operator(), name, standing=True)
    if not _manages(by, found):
        raise NotAllowed(_("Only its owner can say where a document comes from, or refresh it."))
    return found


def may_manage(lens: Lens, document: Document) -> bool:
    return lens.policy.is_owner_or_sysadmin([document.node.owner_id])


def queue_refresh(document: Document, *, by: User | None) -> Job:
    """Queue a refresh in the name of `by`, or return the one that already waits for them."""
    with write_lock():
        queued = Job.objects.filter(kind=JOB_KIND, state=JobState.QUEUED, user=by)
        waiting = queued.filter(arguments__document=document.name).first()
        return waiting or enqueue(JOB_KIND, user=by, document=document.name)


def notification_key(document: Document) -> str:
    """Return the secret that lets its holder ask for a refresh. It changes with the address."""
    said = f"{document.node.uuid} {document.url}"
    return salted_hmac("claimbook.refresh", said, algorithm="sha256").hexdigest()[:32]


def notify(*, document: str, key: str) -> None:
    """Queue a refresh for a caller who has the document's notification key."""
    with_address = standing_documents(Lens.operator()).exclude(url="")
    found = with_address.filter(name=document).first() if document.isprintable() else None
    if not (found and constant_time_compare(key, notification_key(found))):
        raise NotFound(_("There is no such document, or the key is wrong."))
    queue_refresh(found, by=found.refresher)


def refresh_as_job(job: Job) -> dict[str, str]:
    name = job.arguments["document"]
    with noting_progress(job) as note:
        try:
            return job_result(refresh(document=name, by=job.user, on_progress=note))
        except (NotAllowed, NotFound) as refusal:
            stuck = Document.objects.filter(name=name, refresher=job.user)
            stuck.update(refreshed=timezone.now(), refresh_error=str(refusal))
            raise


def queue_due(job: Job) -> None:
    now = timezone.now()
    scheduled = standing_documents(Lens.operator()).filter(refresh_hours__isnull=False)
    for document in scheduled.exclude(url=""):
        interval = timedelta(hours=document.refresh_hours or 0)
        if document.refreshed is None or document.refreshed + interval <= now:
            queue_refresh(document, by=document.refresher)


def _manages(by: User | None, document: Document) -> bool:
    return by is None or may_manage(Lens.of(by), document)


def _note(document: Document, **fields: Any) -> None:
    for name, value in fields.items():
        setattr(document, name, value)
    document.save(update_fields=list(fields))


def _file_name(url: str) -> str:
    parts = urlsplit(url.strip())
    name = PurePosixPath(unquote(parts.path)).name or parts.hostname or "file"
    return "".join(filter(str.isprintable, name))[-200:] or "file"

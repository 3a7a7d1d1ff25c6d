"""Importing a file as a document (a *put*), and deleting a document.

Each is one message and one atomic proposal.
"""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import Audience, User
from kb.errors import Conflict, Invalid, blame
from kb.exchange.detection import choose_format
from kb.exchange.documents import writes
from kb.exchange.documents.difference import emptying
from kb.exchange.documents.lookup import clean_document_name, find_document
from kb.exchange.documents.messages import Sending, fingerprint
from kb.exchange.documents.outcome import Outcome, job_result
from kb.exchange.documents.staged_files import StagedFiles
from kb.exchange.formats.archives.bundle import folder_listing
from kb.exchange.formats.rdf import stem_of
from kb.exchange.reader_context import Progress, Reading, no_progress, refusing
from kb.exchange.registry import entry_for, family_of, load
from kb.exchange.statements import Statements
from kb.exchange.tables.look_alikes import look_alikes
from kb.lens import Lens
from kb.models import Document, Job
from kb.models.exchange import MessageKind
from kb.models.fields import new_id
from kb.moderation.actor import Actor, acting, acting_as_operator
from kb.moderation.admission.gate import Admission
from kb.moderation.allowances import check_import
from kb.moderation.drafting.changes import clean_comment
from kb.moderation.drafting.new_nodes import id_for_new_record
from kb.moderation.drafting.proposals import is_waiting
from kb.storage.lock import rehearsal
from kb.values.iris import check_iri, in_known_vocabulary

__all__ = ["Outcome", "delete_document", "import_file"]

# Called under the write lock before anything is changed. It objects by raising a Refusal.
Precondition = Callable[[Lens], None]


def import_file(
    *,
    path: Path,
    by: User | None,
    format: str | None = None,
    document: str | None = None,
    owner: str | None = None,
    read: str | None = None,
    dry_run: bool = False,
    options: dict[str, Any] | None = None,
    name: str | None = None,
    iri: str | None = None,
    comment: str = "",
    message: UUID | None = None,
    kind: MessageKind = MessageKind.PUT,
    precondition: Precondition | None = None,
    on_progress: Progress = no_progress,
    confirm: Callable[[str], None] | None = None,
) -> Outcome:
    """Make the document say what the file says, changing only the difference.

    With `by` None this acts as the operator, whose import is accepted at once. New nodes belong to
    `owner`, or else to the document's owner, the site's default owner, `by` or the sysadmins.
    `read` is the audience of a new document and of all that is added, and closes whatever the
    document holds more openly.
    `path` may be a folder of pictures and files. `confirm` is given a warning that bears on
    privacy before anything is stored, and objects by raising.
    `name` is the file's, if the path does not end in it. Nothing is stored unless all is.
    """
    listing = folder_listing(path) if path.is_dir() else None
    if listing is None:
        stem = stem_of(Path(name := name or path.name))
        asked = fingerprint(path, format, owner, read, options or {}, iri)
    else:
        stem = name = name or Path(os.path.abspath(path)).name
        asked = fingerprint(None, listing, format, owner, read, options or {}, iri)
    comment = clean_comment(comment)
    outcome = Outcome(clean_document_name(stem if document is None else document))
    sending = Sending(kind, by, outcome.document, asked, message)
    with _writing(by, dry_run=True) as actor:
        lens = actor.lens
        if existing := writes.document_to_write(lens, by, outcome.document):
            writes.check_may_write(actor, existing)
        writes.access_for(by, owner, read)
        if message and (earlier := sending.earlier_outcome()):
            return earlier
        check_import(
            by, sum(size for _name, size, _time in listing) if listing else path.stat().st_size
        )
        uuid, iri = _identity(actor, existing, iri)
    chosen = choose_format(path, name, format, remembered=existing.format if existing else None)
    if existing and existing.node.created_id is None:
        # The waiting first put may be about to be replaced, and its document with it.
        owner = owner or str(existing.node.owner)
        read = read or (existing.node.read.reference if existing.node.read else None)
    options = options_for(existing, chosen, options or {}, outcome.document)
    base = f"{uuid.urn}#"
    reading = Reading(path, name, base, options, lens, outcome.warnings, on_progress, chosen)
    reading.document = existing.node if existing else None
    reading.document_name = outcome.document
    if existing:
        sent = existing.messages.values_list("fingerprint", flat=True).distinct()
        reading.is_repeat = list(sent.order_by()[:2]) == [asked]
    reading.files = files = StagedFiles(by)
    with files, _contents(reading) as (contents, statements):
        files.check_allowance()
        if not dry_run:
            if confirm and reading.caution:
                confirm(reading.caution)
            with refusing(file=name):
                files.store(on_progress)
        elif statements and (reading.table or family_of(chosen) == "table"):
            outcome.look_alikes = look_alikes(reading, statements)
        reading.options = json.loads(json.dumps(reading.options, default=str))
        sending = replace(sending, adds=contents.adds)
        put = writes.Put(sending, reading, uuid, iri, owner, read, comment)
        with _writing(by, dry_run=dry_run) as actor:
            if not dry_run and (earlier := sending.earlier_outcome()):
                return earlier
            if precondition:
                precondition(actor.lens)
            if dry_run:
                files.rehearse()
            contents.store(actor, put, outcome)
            if dry_run:
                outcome.read = _audience_of_additions(put, existing)
                outcome.audiences = reading.audiences
                _forget_rehearsed(outcome, actor)
    return outcome


def delete_document(
    *,
    document: str,
    by: User | None,
    comment: str = "",
    message: UUID | None = None,
    precondition: Precondition | None = None,
    dry_run: bool = False,
) -> Outcome:
    """Propose removing a document's statements.

    They stay in history, and the name can be put again.
    """
    outcome, comment = Outcome(document), clean_comment(comment)
    sending = Sending(MessageKind.DELETE, by, document, fingerprint(None, "delete"), message)
    with _writing(by, dry_run=dry_run) as actor:
        found = find_document(actor.lens, document)
        writes.check_may_write(actor, found)
        if not dry_run and (earlier := sending.earlier_outcome()):
            return earlier
        find_document(actor.lens, document, standing=True)
        if precondition:
            precondition(actor.lens)
        sending.replace_waiting(outcome.warnings)
        difference = emptying(actor.lens, found.node)
        writes.count(outcome, actor.lens, difference)
        owns = actor.speaks_for(found.node.owner_id)
        if not (difference or owns):
            raise Conflict(_("This document has no statements that could be removed."))
        proposal = writes.open_proposal(actor, comment) if difference else None
        sending.record(found, proposal, outcome)
        if proposal:
            admission = Admission(actor, proposal)
            admission.remove(difference.removed)
            admission.submit()
        outcome.proposal = proposal
        outcome.accepted = not (proposal and is_waiting(proposal))
        if dry_run:
            _forget_rehearsed(outcome, actor)
    return outcome


def delete_as_job(job: Job) -> dict[str, str]:
    return job_result(delete_document(by=job.user, message=job.uuid, **job.arguments))


def options_for(
    document: Document | None, format: str | None, given: dict[str, Any], name: str
) -> dict[str, Any]:
    """Return a put's options: those given, over those that the document remembers.

    An option that is given empty goes back to its default.
    """
    options = {}
    if family_of(format) == "rdf":
        # .invalid is reserved, so this names nothing real and reveals nothing about the machine.
        options["base"] = f"https://document.invalid/{quote(name, errors='replace')}/"
    if document and family_of(document.format) == family_of(format):
        options |= document.options
    return {key: value for key, value in (options | given).items() if value not in ("", None)}


def read_statements(reading: Reading, statements: Statements) -> None:
    with refusing(file=reading.name):
        load(entry_for(reading.format).reader)(reading, statements)
    if not statements:
        raise Invalid(_("%(file)s holds no statements.") % {"file": reading.name})


@contextmanager
def _contents(reading: Reading) -> Iterator[tuple[writes.Contents, Statements | None]]:
    entry = entry_for(reading.format)
    if entry.stores_itself:
        yield load(entry.reader)(reading), None
        return
    with Statements() as statements:
        read_statements(reading, statements)
        yield writes.StatementContents(statements), statements


@contextmanager
def _writing(by: User | None, *, dry_run: bool) -> Iterator[Actor]:
    outer: AbstractContextManager[None] = rehearsal() if dry_run else nullcontext()
    with outer, acting(by) if by else acting_as_operator() as actor:
        yield actor


def _audience_of_additions(put: writes.Put, existing: Document | None) -> str:
    key = writes.access_for(put.sending.by, put.owner, put.read, existing).read
    return Audience.objects.get(pk=key).reference if key else "everyone"


def _forget_rehearsed(outcome: Outcome, actor: Actor) -> None:
    if outcome.proposal:
        outcome.look_at(actor.lens, outcome.proposal)
    outcome.proposal = outcome.message = None


def _identity(actor: Actor, existing: Document | None, iri: str | None) -> tuple[UUID, str]:
    if existing:
        if iri and iri != existing.node.iri:
            raise Conflict(_("A document keeps its IRI."), field="iri")
        return existing.node.uuid, existing.node.iri or existing.node.uuid.urn
    if not iri:
        return (uuid := new_id()), uuid.urn
    with blame("iri"):
        if check_iri(iri).startswith("urn:uuid:") or in_known_vocabulary(iri):
            raise Invalid(_("A document cannot have an IRI of this kind."))
        return id_for_new_record(actor, iri), iri

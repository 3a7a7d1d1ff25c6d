"""Bringing a file in as a document, through one atomic proposal."""

from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from accounts.models import SYSADMINS_PRINCIPAL, User
from accounts.principals import find_principal
from kb.errors import Conflict, Invalid, blame
from kb.exchange.dispatch import choose_format, load, read_statements
from kb.exchange.documents import clean_document_name
from kb.exchange.formats.rdf import stem_of
from kb.exchange.reading import Progress, Reading, no_progress
from kb.exchange.staging import Stager
from kb.exchange.statements import Statements
from kb.exchange.term_nodes import Access, TermNodes
from kb.lens import Lens
from kb.models import Arc, Document, Node, NodeKind, Proposal, ProposalKind, Version
from kb.models.fields import new_id
from kb.moderation import reviews
from kb.moderation.actor import Actor, acting, acting_as_operator
from kb.storage.bulk import refresh_statistics
from kb.storage.lock import rehearsal

_WORTH_ANALYSING = 2_000


@dataclass
class Outcome:
    document: str
    added: int = 0
    removed: int = 0
    unchanged: int = 0
    warnings: list[str] = field(default_factory=list)
    proposal: Proposal | None = None
    accepted: bool = False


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
    on_progress: Progress = no_progress,
) -> Outcome:
    """With `by` None this acts as the operator, whose import is accepted at once.

    New nodes belong to `owner`, or else to `by`, or else to the sysadmins. `read` is the audience
    of the document, its statements and its new nodes. Nothing is stored unless all is.
    """
    outcome = Outcome(clean_document_name(stem_of(path) if document is None else document))
    with rehearsal():
        _access(by, owner, read)
        _check_name_is_free(outcome.document)
    name, uuid = name or path.name, new_id()
    format = choose_format(path, name, format)
    if format == "polygenea":
        bring_in = load("kb.exchange.polygenea", "import_polygenea")
        outcome = bring_in(
            path=path, by=by, document=outcome.document, owner=owner, read=read, dry_run=dry_run
        )
        return outcome
    lens = Lens.of(by) if by else Lens.operator()
    reading = Reading(
        path, name, f"{uuid.urn}#", dict(options or {}), lens, outcome.warnings, on_progress, format
    )
    with Statements() as statements:
        read_statements(reading, statements)
        nodes = TermNodes(statements)
        with (
            rehearsal() if dry_run else nullcontext(),
            acting(by) if by else acting_as_operator() as actor,
        ):
            _store(actor, uuid, statements, nodes, _access(by, owner, read), outcome, on_progress)
    if dry_run:
        outcome.proposal = None
    return outcome


def _access(by: User | None, owner: str | None, read: str | None) -> Access:
    with blame("owner"):
        holder = find_principal(owner) if owner else by.principal if by else None
    with blame("read"):
        audience = audience_for(read).pk if read else None
    return Access(holder.pk if holder else SYSADMINS_PRINCIPAL, audience, audience_for("nobody").pk)


def _check_name_is_free(name: str) -> None:
    if Document.objects.filter(name=name).exists():
        message = _("There is a document called “%(name)s” already. Choose another name.")
        raise Conflict(message % {"name": name}, field="document")


def _store(
    actor: Actor,
    uuid: UUID,
    statements: Statements,
    nodes: TermNodes,
    access: Access,
    outcome: Outcome,
    on_progress: Progress,
) -> None:
    _check_name_is_free(outcome.document)
    node = Node.objects.create(
        uuid=uuid, iri=uuid.urn, kind=NodeKind.DOCUMENT, owner_id=access.owner, read_id=access.read
    )
    Document.objects.create(node=node, name=outcome.document)
    proposal = Proposal.objects.create(author=actor.user, atomic=True, kind=ProposalKind.IMPORT)

    def count_stored(count: int) -> None:
        outcome.added += count
        on_progress(_("Storing"), outcome.added, len(statements))

    nodes.store(actor, access)
    Stager(actor, proposal, statements, nodes, access).send(node, count_stored)
    if len(statements) >= _WORTH_ANALYSING:
        refresh_statistics(Node, Arc, Version)
    outcome.proposal, outcome.accepted = proposal, not reviews.unfinished(proposal).exists()

"""The part of a write to a document that holds the write lock."""

from collections.abc import Collection, Container
from dataclasses import dataclass, replace
from typing import Any, Protocol
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from accounts.models import SYSADMINS_PRINCIPAL, User
from accounts.principals import find_principal
from accounts.site import default_owner
from kb.errors import Conflict, NotAllowed, blame
from kb.exchange.documents.claims_about_claims import NewClaimsSpokenOf, name_held_claims
from kb.exchange.documents.difference import Difference, compare
from kb.exchange.documents.erased_statements import ErasedStatements
from kb.exchange.documents.hidden_successors import tell_of_successors
from kb.exchange.documents.messages import Sending
from kb.exchange.documents.narrower_audience import claims_to_close, close_own_records
from kb.exchange.documents.newly_private import (
    close_private_records,
    following_versions,
    take_secret_removals,
)
from kb.exchange.documents.outcome import Outcome
from kb.exchange.documents.publication_offers import renew_offer
from kb.exchange.documents.replacements import draft_replacements, replacements
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.lens import Lens
from kb.models import Arc, Document, Node, NodeKind, Proposal, ProposalKind, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.bulk_drafts import TableAdmission
from kb.moderation.admission.gate import Admission
from kb.moderation.admission.holds import check_document_is_up
from kb.moderation.admission.term_nodes import Access, TermNodes
from kb.moderation.drafting.proposals import is_waiting


@dataclass(frozen=True)
class Put:
    """A request to put a file. `uuid` and `iri` are the document's, whether it exists or not."""

    sending: Sending
    reading: Reading
    uuid: UUID
    iri: str
    owner: str | None
    read: str | None
    comment: str


class Contents(Protocol):
    """A file that has been read and checked, before the write lock is taken to store it."""

    @property
    def adds(self) -> bool:
        """Whether the file only adds to its document, and removes nothing."""

    def store(self, actor: Actor, put: Put, outcome: Outcome) -> None:
        """Hand the file's drafts to admission, under the write lock."""


class StatementContents:
    adds = False

    def __init__(self, statements: Statements) -> None:
        self._statements, self._nodes = statements, TermNodes(statements)

    def store(self, actor: Actor, put: Put, outcome: Outcome) -> None:
        store(actor, put, self._statements, self._nodes, outcome)


def access_for(
    by: User | None, owner: str | None, read: str | None, document: Document | None = None
) -> Access:
    """Resolve the owner and audience of what a put adds. The document supplies any not given."""
    with blame("owner"):
        holder = find_principal(owner).pk if owner else default_owner()
    holder = holder or (by.principal.pk if by else SYSADMINS_PRINCIPAL)
    with blame("read"):
        audience = audience_for(read).pk if read else None
    access = Access(holder, audience, private_audience())
    if document and not owner:
        access = replace(access, owner=document.node.owner_id or access.owner)
    if document and not read:
        access = replace(access, read=document.node.read_id, inherited=True)
    return access


def private_audience() -> int:
    return audience_for("nobody").pk


def document_to_write(lens: Lens, by: User | None, name: str) -> Document | None:
    """The document of this name if there is one, or a refusal if it is not this writer's to put."""
    named = Document.objects.filter(name=name).exclude(pk__in=_abandoned(name).values("pk"))
    named = named.select_related("node")
    found: Any = named.annotate(readable=lens.can_read("node")).first()
    if found is None:
        return None
    if found.node.created_id is None:
        usable = by is not None and found.messages.filter(sender=by).exists()
    else:
        usable = found.readable
    if not usable:
        message = _("The name “%(name)s” is taken. Choose another.")
        raise Conflict(message % {"name": name}, field="document")
    document: Document = found
    return document


def _abandoned(name: str) -> QuerySet[Document]:
    """Find a document of this name that was never published and that nothing uses.

    Deleting a first put's drafts leaves its document behind if they all cited other sources.
    """
    return Document.objects.filter(
        ~Exists(Arc.objects.filter(document=OuterRef("pk"))),
        ~Exists(Version.objects.filter(source=OuterRef("pk"))),
        ~Exists(Node.objects.filter(source=OuterRef("pk"))),
        name=name,
        node__created=None,
        messages=None,
    )


def check_may_write(actor: Actor, document: Document) -> None:
    node = document.node
    if not actor.policy.may_write_node(node):
        raise NotAllowed(_("You may not propose changes to this document."), field="document")
    check_document_is_up(node)


def open_proposal(actor: Actor, comment: str) -> Proposal:
    return Proposal.objects.create(
        author=actor.user, atomic=True, kind=ProposalKind.IMPORT, comment=comment
    )


def count(outcome: Outcome, lens: Lens, difference: Difference) -> None:
    """Copy a difference's counts and conflicts into the outcome."""
    outcome.changed = len(difference.changed) + len(difference.narrowed) + len(difference.closed)
    outcome.added = len(difference.added) + outcome.changed
    outcome.removed = len(difference.removed) + outcome.changed
    outcome.unchanged = difference.unchanged
    outcome.note_conflicts(lens, difference.conflicts)


class DocumentWrite:
    """The steps of a put that every format shares.

    Constructing one finds or creates the document.
    """

    def __init__(self, actor: Actor, put: Put, outcome: Outcome) -> None:
        self.actor, self.put, self.outcome = actor, put, outcome
        put.sending.replace_waiting(outcome.warnings)
        self.document = document = _document(actor, put, outcome)
        self.access = access_for(
            actor.user, put.owner, put.read, None if outcome.created else document
        )
        if self.access.owner != document.node.owner_id:
            outcome.warnings.append(_("Only new records get this owner. A put hands nothing on."))
        if outcome.created or actor.speaks_for(document.node.owner_id):
            document.format, document.options = put.reading.format or "", put.reading.options
            document.save(update_fields=["format", "options"])

    @property
    def existing(self) -> Node | None:
        """The document's node, unless this write makes it."""
        return None if self.outcome.created else self.document.node

    def close_to_asked_audience(self, also: Collection[int] = ()) -> list[int]:
        """Narrow the document's records now to the audience that the put asks for.

        Returns the keys of the versions that are still too open, which must go through review.
        """
        read, node = self.access.wishes.asked_read, self.existing
        if not (read and node and node.created_id):
            return []
        close_own_records(self.actor, node, read, self.outcome.warnings, also)
        return claims_to_close(self.actor, node, read, self.outcome.warnings)

    def begin(self, restated: Container[int] = ()) -> Admission:
        """Open the proposal, and record the message."""
        proposal = open_proposal(self.actor, self.put.comment)
        self.put.sending.record(self.document, proposal, self.outcome)
        return Admission(self.actor, proposal, document=self.existing, restated=restated)

    def end_unchanged(self) -> None:
        self.put.sending.record(self.document, None, self.outcome)
        self.outcome.accepted = True

    def end(self, admission: Admission) -> None:
        """Complete the outcome and its stored report. Call it after submitting the proposal."""
        outcome, proposal = self.outcome, admission.proposal
        outcome.proposal, outcome.accepted = proposal, not is_waiting(proposal)
        if admission.kept_hidden and self.actor.speaks_for(self.document.node.owner_id):
            tell_of_successors(admission, self.put.reading, outcome.warnings)
        self.put.sending.update_report(outcome)


def store(
    actor: Actor, put: Put, statements: Statements, nodes: TermNodes, outcome: Outcome
) -> None:
    """Make the document say what the statements say."""
    write = DocumentWrite(actor, put, outcome)
    _store(write, statements, nodes)
    if write.document.node.pk and write.existing and (wishes := put.reading.privacy):
        renew_offer(write.document, wishes, outcome, write.access.private)
        put.sending.update_report(outcome)


def _store(write: DocumentWrite, statements: Statements, nodes: TermNodes) -> None:
    actor, outcome, reading = write.actor, write.outcome, write.put.reading
    progress, secrets = reading.on_progress, list[int]()
    document, access = write.document.node, write.access
    too_open = write.close_to_asked_audience()
    if write.existing:
        close_private_records(actor, document, reading, statements, access.private)
        if statements.claim_terms:
            name_held_claims(actor, document, statements, access.private)
            nodes = TermNodes(statements)
    erased = ErasedStatements(statements, write.document, outcome.warnings)
    nodes.renew_changed_citations()
    nodes.look_up(actor, document)
    difference, wanted, needed = Difference(), [], None
    spoken_of = None
    if outcome.created:
        if statements.claim_terms:
            spoken_of = NewClaimsSpokenOf(statements, erased.without(range(len(statements))))
            statements.keep([])
            needed = spoken_of.needed_terms()
        elif erased:
            statements.keep(erased.without(range(len(statements))))
            needed = statements.terms_used()
        outcome.added = len(spoken_of.places if spoken_of else statements)
        if erased and not outcome.added:
            write.end_unchanged()
            document.delete()  # It would never be published, and would hold its name.
            outcome.created = False
            return
    else:
        progress(_("Comparing"), 0, None)
        difference = compare(
            actor.lens,
            document,
            statements,
            nodes,
            private=access.private,
            unchosen=following_versions(document),
        )
        if left_out := difference.leave_out(statements, nodes.barred):
            message = _(
                "Statements about records that are hidden from you were left out (%(count)d)."
            )
            outcome.warnings.append(message % {"count": left_out})
        erased.leave_out_of(difference)
        if statements.claim_terms:
            spoken_of = NewClaimsSpokenOf(statements, difference.added)
            difference.added = spoken_of.places
        difference.close(too_open)
        count(outcome, actor.lens, difference)
        if not difference:
            write.end_unchanged()
            return
        if reading.privacy:
            secrets = take_secret_removals(difference, statements, reading.privacy, access.private)
        wanted = replacements(statements, difference)
        statements.keep([] if spoken_of else difference.added)
        needed = spoken_of.needed_terms() if spoken_of else statements.terms_used()
        needed.update(t for one in wanted for t in (one.target, one.source) if t is not None)
    nodes.settle(actor, access, only=needed)
    admission = write.begin(difference.restated)
    if wanted or spoken_of or (write.existing and nodes.holds_a_namesake()):
        nodes.store_held()
    admission.remove(difference.removed, access.wishes)
    admission.remove(secrets, access.wishes._replace(at_most=access.private))
    admission.restate(difference.closed, access.wishes)
    draft_replacements(admission, wanted, nodes.keys, document.pk, access)
    if spoken_of:
        spoken_of.admit(admission, nodes, document, access)
    stored = 0

    def count_stored(more: int) -> None:
        nonlocal stored
        stored += more
        progress(_("Storing"), stored, len(statements))

    TableAdmission(admission, statements, nodes, access).submit(document, count_stored)
    write.end(admission)


def _document(actor: Actor, put: Put, outcome: Outcome) -> Document:
    name = put.sending.document
    Node.objects.filter(pk__in=_abandoned(name).values("pk")).delete()
    if document := document_to_write(actor.lens, actor.user, name):
        if document.node.uuid != put.uuid:
            raise Conflict(_("Someone has just made this document. Send it again."))
        check_may_write(actor, document)
        return document
    if Node.objects.filter(uuid=put.uuid).exists():
        raise Conflict(_("Someone has just used this IRI. Send the file again."), field="iri")
    access = access_for(actor.user, put.owner, put.read)
    node = Node.objects.create(
        uuid=put.uuid,
        iri=put.iri,
        kind=NodeKind.DOCUMENT,
        owner_id=access.owner,
        read_id=access.read,
    )
    outcome.created = True
    return Document.objects.create(node=node, name=name)

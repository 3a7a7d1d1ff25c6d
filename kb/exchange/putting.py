"""The part of a write to a document that holds the write lock."""

from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from accounts.models import MEMBERS, SYSADMINS_PRINCIPAL, User
from accounts.principals import find_principal
from kb.errors import Conflict, NotAllowed, blame
from kb.exchange.difference import Difference, compare
from kb.exchange.messages import Sending
from kb.exchange.outcome import Outcome
from kb.exchange.reading import Reading
from kb.exchange.replacing import Replacer, replacements
from kb.exchange.staging import Stager
from kb.exchange.statements import Statements
from kb.exchange.term_nodes import Access, TermNodes
from kb.lens import Lens
from kb.models import Arc, Document, Node, NodeKind, Proposal, ProposalKind, Version
from kb.moderation import reviews
from kb.moderation.actor import Actor
from kb.storage.bulk import refresh_statistics

_WORTH_ANALYSING = 2_000


@dataclass(frozen=True)
class Put:
    """`uuid` and `iri` are those of the document, whether it exists or not."""

    sending: Sending
    reading: Reading
    uuid: UUID
    iri: str
    owner: str | None
    read: str | None
    comment: str


def access_for(
    by: User | None, owner: str | None, read: str | None, document: Document | None = None
) -> Access:
    """What is not given comes from the document, if it exists."""
    with blame("owner"):
        holder = find_principal(owner) if owner else by.principal if by else None
    with blame("read"):
        audience = audience_for(read).pk if read else None
    access = Access(holder.pk if holder else SYSADMINS_PRINCIPAL, audience, private_audience())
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
    """Deleting a first put's drafts leaves its document behind if they all cited other sources."""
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
    if not (actor.speaks_for(node.owner_id) or actor.passes(node.write_id or MEMBERS)):
        raise NotAllowed(_("You may not propose changes to this document."), field="document")


def open_proposal(actor: Actor, comment: str) -> Proposal:
    return Proposal.objects.create(
        author=actor.user, atomic=True, kind=ProposalKind.IMPORT, comment=comment
    )


def count(outcome: Outcome, lens: Lens, difference: Difference) -> None:
    outcome.changed = len(difference.changed) + len(difference.narrowed)
    outcome.added = len(difference.added) + outcome.changed
    outcome.removed = len(difference.removed) + outcome.changed
    outcome.unchanged = difference.unchanged
    outcome.note_conflicts(lens, difference.conflicts)


def store(
    actor: Actor, put: Put, statements: Statements, nodes: TermNodes, outcome: Outcome
) -> None:
    reading = put.reading
    put.sending.replace_waiting(outcome.warnings)
    document = _document(actor, put, outcome)
    access = access_for(actor.user, put.owner, put.read, None if outcome.created else document)
    if outcome.created or actor.speaks_for(document.node.owner_id):
        document.format, document.options = reading.format or "", reading.options
        document.save(update_fields=["format", "options"])
    nodes.renew_changed_citations()
    wanted, removed, needed = [], [], None
    if outcome.created:
        outcome.added = len(statements)
    else:
        reading.on_progress(_("Comparing"), 0, None)
        difference = compare(actor.lens, document.node, statements, nodes, private=access.private)
        count(outcome, actor.lens, difference)
        if not difference:
            put.sending.record(document, None, outcome)
            outcome.accepted = True
            return
        wanted, removed = replacements(statements, difference), difference.removed
        statements.keep(difference.added)
        needed = statements.terms_used()
        needed.update(t for one in wanted for t in (one.target, one.source) if t is not None)
    proposal = open_proposal(actor, put.comment)
    put.sending.record(document, proposal, outcome)
    nodes.settle(actor, access, only=needed)
    if wanted:
        nodes.store_held()
    replacer = Replacer(actor, proposal)
    replacer.remove(removed)
    replacer.change(wanted, nodes.keys, document=document.pk, private=access.private)
    drafts = Version.objects.filter(proposal=proposal, review=None)
    replacing = reviews.assign(drafts, replacer.ownership) if wanted or removed else []
    stored = 0

    def count_stored(more: int) -> None:
        nonlocal stored
        stored += more
        reading.on_progress(_("Storing"), stored, len(statements))

    Stager(actor, proposal, statements, nodes, access).send(document.node, count_stored, replacing)
    if len(statements) >= _WORTH_ANALYSING:
        refresh_statistics(Node, Arc, Version)
    outcome.proposal, outcome.accepted = proposal, not reviews.unfinished(proposal).exists()


def _document(actor: Actor, put: Put, outcome: Outcome) -> Document:
    name = put.sending.document
    Node.objects.filter(pk__in=_abandoned(name).values("pk")).delete()
    if document := document_to_write(actor.lens, actor.user, name):
        if document.node.uuid != put.uuid:
            raise Conflict(_("Someone has just made this document. Send it again."))
        check_may_write(actor, document)
        return document
    if Node.objects.filter(uuid=put.uuid).exists():
        raise Conflict(_("This IRI is in use."), field="iri")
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

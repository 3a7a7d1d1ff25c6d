from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, Invalid, OverLimit, Refusal, blame
from kb.exchange.documents import clean_document_name, documents
from kb.exchange.formats import polygenea
from kb.exchange.formats.polygenea.model import Collector
from kb.exchange.formats.rdf import stem_of
from kb.exchange.outcome import Outcome
from kb.exchange.polygenea.exporting import imported_ids
from kb.exchange.polygenea.known import as_known, view_around
from kb.exchange.polygenea.merging import Merger
from kb.exchange.polygenea.records import Records
from kb.exchange.polygenea.view import NOTED
from kb.exchange.putting import access_for
from kb.exchange.refusals import refusing
from kb.ledger.commit import Revised, commit
from kb.lens import Lens
from kb.models import ChangesetKind, Document, Node, NodeKind, Version
from kb.moderation import reviews
from kb.moderation.actor import Actor, acting, acting_as_operator
from kb.moderation.creators import credit
from kb.storage.lock import rehearsal

MAX_GENERATIONS = 200


def import_polygenea(
    *,
    path: Path,
    by: User | None,
    document: str | None = None,
    owner: str | None = None,
    read: str | None = None,
    dry_run: bool = False,
    name: str | None = None,
    comment: str = "",
    precondition: Callable[[Lens], None] | None = None,
) -> Outcome:
    """Add the nodes that the site lacks. With `by` None this acts as the operator.

    The outcome counts Polygenea nodes. Nothing is ever removed, and a refusal stores nothing.
    `name` is the file's, if the path does not end in it.
    """
    name = name or path.name
    outcome = Outcome(clean_document_name(stem_of(Path(name)) if document is None else document))
    with refusing(file=name):
        given = polygenea.read_polygenea(path)
    if not given.nodes:
        raise Invalid(_("%(file)s holds no nodes.") % {"file": name})
    with (
        rehearsal() if dry_run else nullcontext(),
        acting(by) if by else acting_as_operator() as actor,
    ):
        if precondition:
            precondition(actor.lens)
        access = access_for(by, owner, read)
        records = Records(actor, access.owner, access.read)
        _Import(actor, name, given, records, outcome).run(comment)
    if dry_run:
        outcome.proposal = None
    return outcome


class _Import:
    def __init__(
        self, actor: Actor, file: str, given: Collector, records: Records, outcome: Outcome
    ) -> None:
        self._actor, self._file, self._records, self._outcome = actor, file, records, outcome
        self._size = len(given.nodes)
        view = view_around(actor.lens, given.nodes)
        meant = as_known(given.nodes, view)
        self._places = {meant[u].uuid: at for at, u in enumerate(given.positions) if u in meant}
        nodes = {node.uuid: node for node in meant.values()}
        self._merger = Merger(nodes, view, records, self._naming)

    def run(self, comment: str) -> None:
        merger, outcome = self._merger, self._outcome
        known, lacking = list(merger.stored.values()), len(merger.left)
        outcome.unchanged = self._size - lacking
        outcome.accepted = all(each.opened_id for each in known if isinstance(each, Version))
        if document := self._document(needed=bool(lacking)):
            self._store(document, comment)
            self._note_members(document)
        outcome.added = lacking - len(merger.left)
        outcome.warnings += [f"{self._place(uuid)}: {text}" for uuid, text in merger.warnings]
        if merger.left:
            message = _(
                "Later versions, and what refers to them, have to wait (%(count)d nodes)."
                " Import the file again once the earlier versions have been accepted."
            )
            outcome.warnings.append(message % {"count": len(merger.left)})
        again = [each for each in known if isinstance(each, Node) and each.digest]
        credit(self._actor, again, read=self._records.read)

    def _store(self, document: Node, comment: str) -> None:
        merger, outcome = self._merger, self._outcome
        for _generation in range(MAX_GENERATIONS):
            batch = merger.next_batch(document)
            proposal = batch.store(self._actor, self._records.read, self._naming, comment)
            if proposal is None:
                return
            outcome.proposal = proposal
            outcome.accepted = not reviews.unfinished(proposal).exists()
            if not outcome.accepted or not merger.left:
                return
            merger.accepted()
        with self._naming(merger.left[0]):
            message = _("A file can give one claim %(limit)d versions at most.")
            raise OverLimit(message % {"limit": MAX_GENERATIONS})

    def _document(self, *, needed: bool) -> Node | None:
        name = self._outcome.document
        found = documents(self._actor.lens).filter(name=name).first()
        if found and self._actor.speaks_for(found.node.owner_id):
            return found.node
        if Document.objects.filter(name=name).exists():
            if not needed:
                return None
            message = _("There is a document called “%(name)s” already. Choose another name.")
            raise Conflict(message % {"name": name}, field="document")
        node = self._records.blank(NodeKind.DOCUMENT)
        node.iri = node.uuid.urn
        node.save()
        Document.objects.create(node=node, name=name)
        return node

    def _note_members(self, document: Node) -> None:
        """Nothing else ties a Thing without claims, or a node that was here before, to the file."""
        stored = self._merger.stored.values()
        ids = {(each.arc if isinstance(each, Version) else each).uuid for each in stored}
        if ids := ids - imported_ids(self._actor.lens, document, waiting=True):
            waiting = None if self._outcome.accepted else self._outcome.proposal
            detail = {NOTED: sorted(map(str, ids)), "proposal": waiting and str(waiting.uuid)}
            document.refresh_from_db()
            revised = [Revised(document, detail)]
            commit(kind=ChangesetKind.NODE, author=self._actor.user, nodes=revised)

    def _place(self, uuid: UUID) -> str:
        return f"{self._file}: node {self._places.get(uuid, uuid)}"

    @contextmanager
    def _naming(self, uuid: UUID) -> Iterator[None]:
        try:
            with blame():
                yield
        except Refusal as refusal:
            raise type(refusal)(f"{self._place(uuid)}: {refusal}") from None

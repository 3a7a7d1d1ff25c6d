"""Putting a Polygenea file as a document."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import EVERYONE, User
from kb.errors import Invalid, OverLimit, Refusal, blame
from kb.exchange.documents.difference import Difference, emptying
from kb.exchange.documents.imports import import_file
from kb.exchange.documents.outcome import Outcome
from kb.exchange.documents.writes import DocumentWrite, Put
from kb.exchange.formats import polygenea
from kb.exchange.formats.polygenea.model import Collector
from kb.exchange.polygenea.keys import LISTS
from kb.exchange.polygenea.members import imported_ids
from kb.exchange.polygenea.merger import Merger
from kb.exchange.polygenea.namesakes import view_for_import
from kb.exchange.polygenea.records import Records
from kb.exchange.polygenea.stored_nodes import as_known
from kb.exchange.polygenea.version_order import STATEMENTS
from kb.exchange.reader_context import Reading, refusing
from kb.lens import Lens
from kb.lens.records.references import pointing_at
from kb.models import Node, Version
from kb.models.exchange import Message
from kb.moderation.actor import Actor
from kb.moderation.admission.records import publish_records
from kb.moderation.drafting.new_sources import propose_creators

MAX_GENERATIONS = 200
CHOICES = {"mode": ("add", "replace"), "things": ("join", "apart")}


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
    **others: Any,
) -> Outcome:
    """`import_file` for a file that is known to be Polygenea. The outcome counts its nodes."""
    return import_file(
        path=path,
        by=by,
        format="polygenea",
        document=document,
        owner=owner,
        read=read,
        dry_run=dry_run,
        name=name,
        comment=comment,
        precondition=precondition,
        **others,
    )


class PolygeneaContents:
    """A file's nodes. They are added to the document, unless the option `mode` is `replace`."""

    def __init__(self, reading: Reading) -> None:
        _check_options(reading.options)
        # These two are not remembered: a later put should not remove or join anything unasked.
        self.adds = reading.options.pop("mode", "") != "replace"
        self._things = reading.options.pop("things", "")
        with refusing(file=reading.name):
            encoding = str(reading.options.get("encoding", ""))
            self._given = polygenea.read_polygenea(reading.path, encoding=encoding)
        if not self._given.nodes:
            raise Invalid(_("%(file)s holds no nodes.") % {"file": reading.name})

    def store(self, actor: Actor, put: Put, outcome: Outcome) -> None:
        _Import(DocumentWrite(actor, put, outcome), self._given, self._things).run()


def _check_options(options: dict[str, Any]) -> None:
    for name, value in options.items():
        if name != "encoding" and value not in CHOICES.get(name, ()):
            message = _(
                "Polygenea takes the options mode=add or mode=replace, things=join or"
                " things=apart, and encoding. “%(given)s” is none of them."
            )
            raise Invalid(message % {"given": f"{name}={value}"[:80]}, field=name)


class _Import:
    def __init__(self, write: DocumentWrite, given: Collector, things: str) -> None:
        self._write, self._outcome, self._lens = write, write.outcome, write.actor.lens
        self._document, self._size = write.document.node, len(given.nodes)
        self._too_open = write.close_to_asked_audience(self._made_before_messages())
        self._view = view = view_for_import(
            self._lens, given.nodes, self._document, things, self._outcome.warnings
        )
        meant = as_known(given.nodes, view)
        self._places = {meant[u].uuid: at for at, u in enumerate(given.positions) if u in meant}
        self._nodes = {node.uuid: node for node in meant.values()}
        records = Records(write.actor, write.access.owner, write.access.read)
        records.look_up(self._nodes, self._document)
        self._merger = Merger(self._nodes, view, records, self._naming)
        self._known = dict(self._merger.stored)

    def run(self) -> None:
        merger, outcome = self._merger, self._outcome
        lacking, difference = len(merger.left), self._difference()
        if not self._propose(difference):
            self._end_unchanged()
        outcome.changed = len(difference.closed)
        outcome.added = lacking - len(merger.left) + outcome.changed
        outcome.removed = len(difference.removed) + outcome.changed
        outcome.unchanged = max(self._size - lacking - outcome.changed, 0)
        outcome.note_conflicts(self._lens, difference.conflicts)
        outcome.warnings += [f"{self._place(uuid)}: {text}" for uuid, text in merger.warnings]
        if merger.left:
            message = _(
                "Later versions, and what refers to them, have to wait (%(count)d nodes)."
                " Import the file again once the earlier versions have been accepted."
            )
            outcome.warnings.append(message % {"count": len(merger.left)})
        self._write.put.sending.update_report(outcome)
        self._note_members()
        readers = self._write.access.read or EVERYONE
        records = (each for each in self._known.values() if isinstance(each, Node))
        again = [node for node in records if node.digest and (node.read_id or EVERYONE) == readers]
        propose_creators(self._write.actor, again)

    def _difference(self) -> Difference:
        """Return the claims to remove: those that the file lacks, if it replaces the document."""
        histories = filter(None, self._view.histories.values())
        kept = {h[-1].pk for h in histories if any(self._view.uuid_of(v) in self._nodes for v in h)}
        listed = [each.pk for each in self._known.values() if isinstance(each, Node)]
        listings = self._lens.arcs().filter(pointing_at("predicate", LISTS), subject=self._document)
        kept.update(listings.filter(object__among=listed).values_list("pk", flat=True))
        adds = self._write.put.sending.adds
        difference = Difference() if adds else emptying(self._lens, self._document, but=kept)
        difference.restated = kept
        return difference

    def _propose(self, difference: Difference) -> bool:
        """Submit the file's changes, and return whether there were any.

        A claim changes once in a changeset, so each generation of versions is a message.
        """
        write, merger, first = self._write, self._merger, None
        access, sent = write.access, write.put
        for _generation in range(MAX_GENERATIONS):
            batch = merger.next_batch(self._document)
            if first is None:
                difference.changed = {
                    place: version.replaces.pk
                    for place, (_uuid, version) in enumerate(batch.drafts)
                    if version.replaces
                }
                difference.close(self._too_open)
            if not (batch or (first is None and difference)):
                break
            admission = write.begin(difference.restated)
            if first is None:
                admission.remove(difference.removed, access.wishes)
                admission.restate(difference.closed, access.wishes)
            batch.admit(admission, self._document, access.wishes, self._naming)
            admission.submit(owner=access.owner, read=access.read)
            write.end(admission)
            first = first or self._outcome.message
            if not self._outcome.accepted or not merger.left:
                break
            merger.accepted(admission.proposal)
            write.put = replace(sent, sending=replace(sent.sending, id=None, adds=True))
        else:
            with self._naming(merger.left[0]):
                message = _("A file can give one claim %(limit)d versions at most.")
                raise OverLimit(message % {"limit": MAX_GENERATIONS})
        write.put, self._outcome.message = sent, first
        return first is not None

    def _end_unchanged(self) -> None:
        """Finish a put that proposed nothing.

        A new document is still published if the sender speaks for its owner and needs no review,
        to record which of the site's nodes the file held.
        """
        write, outcome, document = self._write, self._outcome, self._document
        may_publish = (
            write.actor.speaks_for(document.owner_id) and not write.actor.policy.is_screened
        )
        if outcome.created and may_publish:
            publish_records([document], by=write.actor.user, comment=write.put.comment)
        elif outcome.created:
            Node.objects.filter(pk=document.pk).delete()
            outcome.created = False
        if document.created_id:
            write.end_unchanged()
        stored = (each for each in self._known.values() if isinstance(each, Version))
        outcome.accepted = all(version.opened_id for version in stored)

    def _note_members(self) -> None:
        """Record on the message the ids of the file's nodes that the site had already.

        Nothing else ties them to the document, as they are not its claims.
        """
        write, document = self._write, self._document
        may_note = self._outcome.proposal or write.actor.speaks_for(document.owner_id)
        if not (self._outcome.message and may_note):
            return
        statements = (node for node in self._nodes.values() if node.kind in STATEMENTS)
        referred_to = {uuid for node in statements for uuid in node.references()}
        ids = set()
        for uuid, stored in self._known.items():
            if isinstance(stored, Node) and uuid not in referred_to:
                ids.add(stored.uuid)
            elif isinstance(stored, Version) and not self._states(stored):
                ids.add(stored.arc.uuid)
        if write.put.sending.adds:
            ids -= imported_ids(self._lens, document)
        Message.objects.filter(uuid=self._outcome.message).update(members=sorted(map(str, ids)))

    def _states(self, version: Version) -> bool:
        latest = self._view.histories[version.arc_id][-1]
        return version.arc.document_id == self._document.pk and latest.in_document

    def _made_before_messages(self) -> list[int]:
        """Return the keys of this sender's records that the document made without a message.

        The first release published a file's records apart from its claims.
        """
        if not self._write.access.wishes.asked_read:
            return []
        listed = Node.objects.filter(uuid__among=imported_ids(self._lens, self._document))
        made = listed.filter(owner=self._document.owner_id, created__proposal=None)
        made = made.filter(created__author=self._write.actor.user, digest__isnull=False)
        return list(made.values_list("pk", flat=True))

    def _place(self, uuid: UUID) -> str:
        return f"{self._write.put.reading.name}: node {self._places.get(uuid, uuid)}"

    @contextmanager
    def _naming(self, uuid: UUID) -> Iterator[None]:
        try:
            with blame():
                yield
        except Refusal as refusal:
            raise type(refusal)(f"{self._place(uuid)}: {refusal}") from None

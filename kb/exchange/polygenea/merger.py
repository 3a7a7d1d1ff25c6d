"""Drafting records and versions for the Polygenea nodes that a file has and the site lacks."""

from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.formats import polygenea
from kb.exchange.formats.polygenea.model import canonical
from kb.exchange.polygenea.batch import Batch, Naming
from kb.exchange.polygenea.records import ImportedRecord, Records
from kb.exchange.polygenea.version_order import (
    STATEMENTS,
    ends_of,
    key_of,
    old_before_new,
    version_steps,
)
from kb.exchange.polygenea.view import Stored, View
from kb.models import ACTIVE, Arc, Node, NodeKind, Proposal, State, Version
from kb.models.graph import LITERAL_FIELDS, VALID_TIME_FIELDS
from kb.moderation.drafting import version_fields
from kb.values.literals import literal_from_rdf


class Merger:
    """Turns a file's new nodes into batches of records and drafts.

    A claim changes once in a changeset, so each generation of versions is a batch of its own.
    """

    def __init__(self, nodes: polygenea.Nodes, view: View, records: Records, naming: Naming):
        self._nodes, self._records, self._naming = nodes, records, naming
        self.stored: dict[UUID, Stored] = {u: view.stored[u] for u in nodes if u in view.stored}
        steps = version_steps(nodes)
        self.left = [
            uuid
            for uuid in old_before_new(nodes, steps)
            if uuid not in (view.nodes if uuid in steps else view.stored)
        ]
        self.warnings: list[tuple[UUID, str]] = []
        self._steps = {uuid: steps[uuid] for uuid in self.left if uuid in steps}
        self._arriving: dict[UUID, list[UUID]] = {}
        for uuid, (new, _old) in self._steps.items():
            self._arriving.setdefault(new, []).append(uuid)
        self._taken: set[UUID] = set()
        self._first: dict[UUID, UUID | None] = {}
        self._latest: dict[UUID, tuple[UUID | None, Version]] = {}
        for history in filter(None, view.histories.values()):
            self._first[history[0].arc.uuid] = view.uuid_of(history[0])
            self._latest[history[0].arc.uuid] = view.uuid_of(history[-1]), history[-1]
        for stored in self.stored.values():
            if isinstance(stored, Node):
                records.note(stored)
        self._batch = Batch()
        self._waiting: set[UUID] = set()

    def next_batch(self, document: Node) -> Batch:
        """Return a batch of all the nodes that can be stored now. The rest stay in `left`."""
        self._batch, self._document, self._waiting = Batch(document=document), document, set()
        for uuid in self.left:
            with self._naming(uuid):
                blocked = not self._waiting.isdisjoint(self._nodes[uuid].references())
                if uuid not in self._taken and (blocked or not self._take(uuid)):
                    self._waiting.add(uuid)
        self.left = [uuid for uuid in self.left if uuid in self._waiting]
        return self._batch

    def accepted(self, proposal: Proposal | None = None) -> None:
        """Note that the last batch's versions are active now, so they can be replaced in turn."""
        drafts = {draft.pk: draft for _uuid, draft in self._batch.drafts}
        sent = Q(proposal=proposal) if proposal else Q(pk__among=drafts)
        for active in Version.objects.filter(ACTIVE, sent).select_related("arc"):
            if draft := drafts.get(active.pk):
                draft.state, draft.opened_id = State.ACTIVE, active.opened_id
                draft.revision = active.revision
            elif active.arc.uuid in self._latest:  # It only has a narrower audience.
                self._latest[active.arc.uuid] = self._latest[active.arc.uuid][0], active

    def _take(self, uuid: UUID) -> bool:
        """Add a node to the batch, or return False if it must wait for a later one."""
        node = self._nodes[uuid]
        if "\\u0000" in canonical(node.fields).replace("\\\\", ""):
            raise Invalid(_("This contains a character that cannot be stored."))
        if node.kind not in STATEMENTS:
            self._add_record(node)
            return True
        for step in [uuid] if uuid in self._steps else self._arriving.get(uuid, []):
            new, old = self._steps[step]
            if old in self._waiting:
                return False
            if not isinstance(earlier := self.stored.get(old), Version):
                continue
            says, head = self._latest[earlier.arc.uuid]
            held = self.stored.get(new)
            if isinstance(held, Version) and held.arc.uuid != head.arc.uuid:
                continue
            if head.state in (State.DRAFT, State.SUBMITTED):
                return False
            if says == old and head.state == State.ACTIVE:
                self._add_version(self._nodes[new], head)
                self._taken.add(step)
                return True
        self._add_version(node, None)
        return True

    def _end(self, uuid: UUID, *, exact: bool = False) -> Node:
        """Return the record or handle that a reference to a Polygenea node means.

        Unless `exact`, a claim's first version means the whole claim, so that what is said of it
        outlives edits.
        """
        if isinstance(stored := self.stored[uuid], Node):
            return stored
        whole = not exact and self._first[stored.arc.uuid] == uuid
        whole = whole and bool(stored.pk or not stored.replaces)
        return self._batch.handle(stored, NodeKind.ARC if whole else NodeKind.VERSION)

    def _add_record(self, node: polygenea.PolygeneaNode) -> None:
        if node.kind == "Inference":
            grounds = (self._end(each, exact=True) for each in node.fields["antecedents"])
            content: dict[str, object] = {"antecedents": [str(each.uuid) for each in grounds]}
            if "rule" in node.fields:
                content["rule"] = str(self._end(node.fields["rule"], exact=True).uuid)
            made = ImportedRecord(self._records.blank(NodeKind.INFERENCE, content))
        else:
            made, warning = self._records.make(node)
            if warning:
                self.warnings.append((node.uuid, warning))
        if node.kind == "Thing" and "source" in node.fields:
            self._batch.sources.append(
                (made.node, self._records.citable(self._end(node.fields["source"])))
            )
        self._records.note(made.node)
        self._batch.records.append((node.uuid, made))
        self.stored[node.uuid] = made.node

    def _add_version(self, node: polygenea.PolygeneaNode, head: Version | None) -> None:
        key, (of, target) = key_of(node), ends_of(node)
        if head:
            draft = Version(arc=head.arc, replaces=head, predicate=head.predicate)
            kept = (("name",), VALID_TIME_FIELDS, ("quality",), ("price",))
            version_fields.copy_parts(head, draft, kept)
        else:
            predicate = self._records.match if key is None else self._records.predicate(key)
            arc = Arc(predicate=predicate, document=self._document)
            draft = Version(arc=arc, predicate=predicate)
            self._first[arc.uuid] = node.uuid
        draft.in_document = draft.arc.document_id == self._document.pk
        draft.subject = self._end(of)
        if target:
            draft.object = self._end(target)
        else:
            lang, datatype = (head.lang, head.datatype) if head else ("", "")
            literal = literal_from_rdf(node.fields["value"], lang, datatype)
            version_fields.set_part(draft, LITERAL_FIELDS, literal)
        if "source" in node.fields:
            draft.source = self._records.citable(self._end(node.fields["source"]))
        self._batch.drafts.append((node.uuid, draft))
        self.stored[node.uuid] = draft
        self._latest[draft.arc.uuid] = node.uuid, draft

"""The records and drafts that one proposal of an import brings."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from uuid import UUID

from kb.exchange.documents.writes import open_proposal
from kb.exchange.polygenea.keys import LISTS
from kb.exchange.polygenea.records import ImportedRecord
from kb.ledger.handles import handle_for
from kb.models import Arc, Node, NodeKind, Proposal, Version
from kb.models.exchange import OriginalForm
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import Draft, Wishes
from kb.moderation.admission.gate import BATCH, Admission
from kb.moderation.drafting.resolver import REFERENCES, Resolver

Naming = Callable[[UUID], AbstractContextManager[None]]


@dataclass
class Batch:
    """The records and draft versions for one proposal.

    Its rows refer to each other as objects, since none has a key before `admit`. `records` and
    `drafts` go with the id of the Polygenea node that each comes from.
    """

    records: list[tuple[UUID, ImportedRecord]] = field(default_factory=list)
    sources: list[tuple[Node, Node]] = field(default_factory=list)
    drafts: list[tuple[UUID, Version]] = field(default_factory=list)
    _handles: dict[UUID, tuple[Node, Version]] = field(default_factory=dict)
    _published: dict[UUID, Node] = field(default_factory=dict)
    document: Node | None = None

    def __bool__(self) -> bool:
        return bool(self.records or self.drafts)

    def handle(self, version: Version, kind: NodeKind) -> Node:
        uuid = version.arc.uuid if kind == NodeKind.ARC else version.uuid
        if version.pk:
            if uuid not in self._published:
                self._published[uuid] = handle_for(version, kind)
            return self._published[uuid]
        made = Node(uuid=uuid, kind=kind, arc=version.arc)
        return self._handles.setdefault(uuid, (made, version))[0]

    def admit(self, admission: Admission, document: Node, wishes: Wishes, naming: Naming) -> None:
        """Store the batch's nodes, and hand its drafts to admission.

        The records stay unpublished until the claims are accepted.
        """
        self._store_nodes()
        for _uuid, version in self.drafts:
            for name in REFERENCES:
                if end := version._state.fields_cache.get(name):
                    setattr(version, name, end)  # Takes over the key that it now has.
        admission.ownership.nodes |= {each.node.pk: each.node for _uuid, each in self.records}
        for handle, version in self._handles.values():
            admission.ownership.stand_for(handle, version)
        made = [*self.drafts, *self._listings(admission, document)]
        drafts = [Draft(version, wishes, uuid) for uuid, version in made]
        admission.admit(drafts, lambda draft: naming(draft.place))

    def store(
        self, actor: Actor, read: int | None, naming: Naming, comment: str
    ) -> Proposal | None:
        """Admit and submit the batch as a proposal of its own. An empty batch makes none."""
        if not self or self.document is None:
            return None
        admission = Admission(actor, open_proposal(actor, comment))
        self.admit(admission, self.document, Wishes(import_read=read), naming)
        admission.submit(owner=self.document.owner_id, read=read)
        return admission.proposal

    def _store_nodes(self) -> None:
        records = [each for _uuid, each in self.records if each.node.pk is None]
        Node.objects.bulk_create([each.node for each in records], batch_size=BATCH)
        arcs = [version.arc for _uuid, version in self.drafts if version.arc.pk is None]
        Arc.objects.bulk_create(arcs, batch_size=BATCH)
        Node.objects.bulk_create([node for node, _v in self._handles.values()], batch_size=BATCH)
        for record, source in self.sources:
            record.source = source
        Node.objects.bulk_update([pair[0] for pair in self.sources], ["source"], batch_size=200)
        OriginalForm.objects.bulk_create(
            OriginalForm(node=node, kind=given.kind, fields=given.fields)
            for node, given in records
            if given
        )

    def _listings(self, admission: Admission, document: Node) -> Iterator[tuple[UUID, Version]]:
        """Yield a claim by which the document lists each record that no draft uses.

        A record is reviewed and published only together with a claim.
        """
        used = {getattr(v, f"{name}_id") for _uuid, v in self.drafts for name in _SHOWN}
        if not (
            unused := [(uuid, each.node) for uuid, each in self.records if each.node.pk not in used]
        ):
            return
        lists = Resolver(admission.actor, [LISTS]).predicate(LISTS)
        for uuid, record in unused:
            arc = Arc(predicate=lists, document=document)
            ends = {"subject": document, "predicate": lists, "object": record}
            yield uuid, Version(arc=arc, in_document=True, **ends)


# A predicate is exported as a key, so being one does not bring a Thing back out.
_SHOWN = ("subject", "object", "source")

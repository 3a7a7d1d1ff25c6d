"""What one changeset of an import stores, under the rules of any proposal."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from uuid import UUID

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.putting import open_proposal
from kb.ledger.commit import Revised, commit
from kb.ledger.handles import MAX_DEPTH, handle_for
from kb.models import Arc, ChangesetKind, Node, NodeKind, Proposal, Version
from kb.moderation import reviews, wording
from kb.moderation.actor import Actor
from kb.moderation.defaults import Patterns
from kb.moderation.drafting import BATCH, default_audiences
from kb.moderation.owners import Ownership
from kb.moderation.proposals import send
from kb.moderation.rights import check_audience_change, check_write
from kb.terms import Term

Naming = Callable[[UUID], AbstractContextManager[None]]


@dataclass
class Batch:
    """Its rows refer to each other as objects, since none has a key before `store`."""

    records: list[Revised] = field(default_factory=list)
    sources: list[tuple[Node, Node]] = field(default_factory=list)
    drafts: list[tuple[UUID, Version]] = field(default_factory=list)
    _handles: dict[UUID, tuple[Node, Version]] = field(default_factory=dict)
    _published: dict[UUID, Node] = field(default_factory=dict)

    def handle(self, version: Version, kind: NodeKind) -> Node:
        uuid = version.arc.uuid if kind == NodeKind.ARC else version.uuid
        if version.pk:
            if uuid not in self._published:
                self._published[uuid] = handle_for(version, kind)
            return self._published[uuid]
        made = Node(uuid=uuid, kind=kind, arc=version.arc)
        return self._handles.setdefault(uuid, (made, version))[0]

    def store(
        self, actor: Actor, read: int | None, naming: Naming, comment: str
    ) -> Proposal | None:
        """Records need no review, as when they are made by hand. The claims are one proposal."""
        Node.objects.bulk_create([each.node for each in self.records], batch_size=BATCH)
        arcs = [draft.arc for _uuid, draft in self.drafts if draft.arc.pk is None]
        Arc.objects.bulk_create(arcs, batch_size=BATCH)
        Node.objects.bulk_create([node for node, _v in self._handles.values()], batch_size=BATCH)
        for record, source in self.sources:
            record.source = source
        if self.records:
            commit(kind=ChangesetKind.NODE, author=actor.user, nodes=self.records)
        if not self.drafts:
            return None
        proposal = open_proposal(actor, comment)
        drafts = [draft for _uuid, draft in self.drafts]
        for draft in drafts:
            draft.proposal = proposal
            for name in ("subject", "predicate", "object"):
                setattr(draft, name, getattr(draft, name))  # Takes over the key that it now has.
        ownership = Ownership(each.node for each in self.records)
        for handle, draft in self._handles.values():
            ownership.stand_for(handle, draft)
        ownership.load(key for draft in drafts for key in (draft.subject_id, draft.object_id))
        patterns = Patterns()
        patterns.load(
            (d.subject_id for d in drafts if d.predicate_id in patterns.predicates),
            ((d.subject_id, d.object_id) for d in drafts if d.predicate_id == Term.TYPE),
            proposal.pk,
        )
        for uuid, draft in self.drafts:
            with naming(uuid):
                _admit(actor, draft, read, ownership, patterns)
        Version.objects.bulk_create(drafts, batch_size=BATCH)
        send(actor, proposal, reviews.assign(proposal.versions.all(), ownership))
        return proposal


def _admit(
    actor: Actor, draft: Version, read: int | None, ownership: Ownership, patterns: Patterns
) -> None:
    if ownership.depth(draft.subject_id, draft.object_id) > MAX_DEPTH:
        message = _("Claims about claims can go %(limit)d deep at most.")
        raise Invalid(message % {"limit": MAX_DEPTH})
    if draft.replaces:
        wording.copy_parts(draft.replaces, draft, wording.AUDIENCES)
    else:
        usual, draft.write_id = default_audiences(draft, ownership, None if read else patterns)
        draft.read_id = usual
    check_write(actor, draft, ownership)
    if read and read != draft.read_id:
        draft.read_id = read
        check_audience_change(actor, draft, "read", ownership)

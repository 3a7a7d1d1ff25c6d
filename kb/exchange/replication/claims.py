"""Storing the versions in a peer's message as drafts that keep their ids."""

from collections.abc import Iterable
from uuid import UUID

from django.db.models import Q
from django.utils.functional import cached_property

from kb.errors import Invalid
from kb.exchange.replication.access import private_arcs, private_nodes
from kb.exchange.replication.arrival import Arrival, MustWait
from kb.exchange.replication.proposals import OPERATOR_ACTS, Heads
from kb.exchange.replication.wire import ACCOUNT_KINDS, Json
from kb.ledger.handles import MAX_DEPTH, handles_for
from kb.models import Arc, Node, NodeKind, Proposal, ReviewState, Version
from kb.models.replication import Rival, SightingKind
from kb.moderation.admission.drafts import Draft, Wishes
from kb.moderation.admission.gate import BATCH, Admission, check_shape
from kb.moderation.ownership import Ownership
from kb.terms import Term

_ENDS = ("subject", "predicate", "object")
_REFERENCES = (*_ENDS, "source", "document")


def find_nodes(ids: set[UUID]) -> dict[UUID, Node]:
    """Return nodes by id. The id of an arc or a version gives its handle, made if need be."""
    found = {node.uuid: node for node in Node.objects.filter(uuid__among=ids)}
    if rest := ids - found.keys():
        versions = Version.objects.select_related("arc")
        found |= handles_for(versions.filter(arc__uuid__among=rest), NodeKind.ARC)
        found |= handles_for(versions.filter(uuid__among=rest - found.keys()), NodeKind.VERSION)
    return found


class Claims:
    """Drafts the versions of one message from a peer.

    Rival edits go into a proposal of their own, so that they hold up nothing else.
    """

    def __init__(self, arrival: Arrival) -> None:
        self._arrival = arrival
        self._arcs: set[str] = set()
        self._ownership = Ownership()
        self._documents: dict[int, bool] = {}
        self.drafted = self.rivals = 0
        self.touches_private = False

    @cached_property
    def proposal(self) -> Proposal:
        return self._arrival.proposal(atomic=True)

    @cached_property
    def _admission(self) -> Admission:
        """The operator's admission: a peer has no account, so the operator answers for it."""
        return Admission(OPERATOR_ACTS, self.proposal, self._ownership)

    @cached_property
    def rival_proposal(self) -> Proposal:
        return self._arrival.proposal(atomic=False)

    def store(self, items: list[Json]) -> None:
        """Draft the versions that are new here, in one round for each level of claims on claims."""
        items = self._new_among(items)
        for _level in range(MAX_DEPTH + 1):
            if not items:
                return
            coming = {item[key] for item in items for key in ("id", "arc")}
            later = [i for i in items if i["subject"] in coming or i["object"] in coming]
            self._store([i for i in items if not {i["subject"], i["object"]} & coming])
            items = later
        for item in items:
            self._arrival.skip(item)

    def _new_among(self, items: list[Json]) -> list[Json]:
        ids = {UUID(item["id"]) for item in items}
        here = Version.objects.filter(uuid__among=ids).values_list("uuid", flat=True)
        done = set(map(str, here))
        items = [
            i for i in items if i["id"] not in done and i["id"] not in self._arrival.passed_over
        ]
        ids, arcs = ({UUID(item[key]) for item in items} for key in ("id", "arc"))
        # One id never names two things.
        nodes = Node.objects.filter(uuid__among=ids | arcs).exclude(kind=NodeKind.ARC)
        taken = {
            *nodes.values_list("uuid", flat=True),
            *Arc.objects.filter(uuid__among=ids).values_list("uuid", flat=True),
            *Version.objects.filter(uuid__among=arcs).values_list("uuid", flat=True),
            *(ids & arcs),
        }
        new = []
        for item in items:
            if not self._arrival.held.isdisjoint(item[key] for key in ("arc", *_REFERENCES)):
                raise MustWait
            id, arc = UUID(item["id"]), UUID(item["arc"])
            if id in taken or arc in taken or item["arc"] in self._arcs:
                self._arrival.skip(item)
            else:
                taken.add(id)
                self._arcs.add(item["arc"])
                new.append(item)
        return new

    def _store(self, items: list[Json]) -> None:
        arrival = self._arrival
        nodes = find_nodes({UUID(i[key]) for i in items for key in _REFERENCES if i[key]})
        arrival.check_usable(nodes.values())
        ownership = self._ownership
        ownership.nodes |= {node.pk: node for node in nodes.values()}
        ownership.load(node.pk for node in nodes.values())
        exposures = arrival.exposures(SightingKind.ARC, items, "arc")
        heads = Heads(exposures)
        self._wait_for_earlier(items, heads)
        drafts: dict[bool, list[Draft]] = {False: [], True: []}
        rivals = []
        for item in items:
            try:
                draft = self._draft(item, nodes, heads, ownership)
            except Invalid:
                arrival.skip(item)
                continue
            if draft is None:
                continue
            if arrival.erased and not draft.is_removal and arrival.erased.among_versions([draft]):
                arrival.skip(item)
                continue
            ours = heads.shared.get(draft.arc.uuid)
            is_rival = ours is not None and str(ours.uuid) not in item["after"]
            if ours and is_rival:
                rivals.append(Rival(peer=arrival.peer, version=draft.uuid, against=ours.uuid))
            drafts[is_rival].append(Draft(draft, self._wishes(item, exposures[draft.arc.uuid])))
        versions = [draft.version for some in drafts.values() for draft in some]
        self._look_for_private(versions, nodes.values())
        arrival.bring(SightingKind.ARC, [each.arc.uuid for each in versions if not each.arc.pk])
        if drafts[False]:
            self.drafted += len(self._admission.admit(drafts[False]))
        if rivals:
            self.rivals += len(Admission(OPERATOR_ACTS, self.rival_proposal).admit(drafts[True]))
            Rival.objects.bulk_create(rivals, batch_size=BATCH, ignore_conflicts=True)

    def _wishes(self, item: Json, exposure: int) -> Wishes:
        """What this site would give the arc, narrowed by what the peer gave it."""
        return Wishes(
            at_most=self._arrival.audiences.limit(exposure),
            usual_write=None if item["writable"] else self._arrival.peer.audience_id,
        )

    def _wait_for_earlier(self, items: list[Json], heads: Heads) -> None:
        """Raise `MustWait` if an arc is only proposed so far, or an earlier edit is undecided."""
        unborn = {UUID(item["arc"]) for item in items} - heads.latest.keys()
        earlier = {UUID(id) for item in items for id in item["after"]}
        undecided = Version.objects.filter(uuid__among=earlier, review__state=ReviewState.WAITING)
        settled = Rival.objects.exclude(settled_by=None).values("version")
        if Arc.objects.filter(uuid__among=unborn).exists() or (
            earlier and undecided.filter(~Q(uuid__in=settled)).exists()
        ):
            raise MustWait

    def _draft(
        self, item: Json, nodes: dict[UUID, Node], heads: Heads, ownership: Ownership
    ) -> Version | None:
        """Build the draft for one item, or return None if there is nothing to do.

        Raises `Invalid` if it could not have been proposed here.
        """
        id = UUID(item["arc"])
        head = heads.latest.get(id)
        used = {key: nodes.get(UUID(item[key])) for key in _REFERENCES if item[key]}
        draft = Version(uuid=UUID(item["id"]), replaces=head, **item["wording"])
        source = used.get("source")
        if source and not source.is_handle and source.kind not in ACCOUNT_KINDS:
            draft.source_id = source.pk
        if head:
            if id not in heads.shared:
                raise Invalid(item["id"])
            draft.arc = head.arc
        if item["removal"]:
            if head is None or head.is_removal:
                return None
            draft.subject_id, draft.object_id = head.subject_id, head.object_id
            return draft
        for key in used.keys() & _ENDS:
            setattr(draft, f"{key}_id", self._end(key, used[key], ownership).pk)
        if item["file"] and not self._arrival.has_file(item["file"]):
            raise Invalid(item["id"])
        check_shape(draft, ownership)
        document = used.get("document")
        # Two sites may each have moved one end, so only the predicate must be the same.
        if head and draft.predicate_id != head.arc.predicate_id:
            raise Invalid("predicate")
        if not head:
            draft.arc = Arc(uuid=id, predicate_id=draft.predicate_id)
            draft.arc.document = document if document and self._may_add_to(document) else None
        draft.in_document = item["in_document"] and draft.arc.document_id is not None
        return draft

    def _end(self, key: str, node: Node | None, ownership: Ownership) -> Node:
        if node is None or node.kind in ACCOUNT_KINDS or node.pk == Term.REVIEW_NOTE:
            raise Invalid(key)
        if key == "predicate" and node.kind != NodeKind.OBJECT:
            raise Invalid(key)
        if node.is_handle and not node.created_id:
            meant = ownership.meant(node)
            if not (meant and self.drafted and meant.proposal_id == self.proposal.pk):
                raise MustWait
        return node

    def _may_add_to(self, document: Node) -> bool:
        if document.pk not in self._documents:
            brought = self._arrival.brought(SightingKind.NODE, [document.uuid])
            allowed = document.kind == NodeKind.DOCUMENT and (self._arrival.peer.trusted or brought)
            self._documents[document.pk] = bool(allowed)
        return self._documents[document.pk]

    def _look_for_private(self, drafts: list[Version], nodes: Iterable[Node]) -> None:
        """Set `touches_private` if the drafts touch something private that the peer did not bring.

        Even a trusted peer's message then needs review.
        """
        if self.touches_private or not self._arrival.peer.trusted or not drafts:
            return
        arcs = private_arcs(draft.replaces_id for draft in drafts if draft.replaces_id)
        used = {k for d in drafts for k in (d.subject_id, d.object_id, d.arc.document_id) if k}
        private = private_nodes(used)
        ends = [node for node in nodes if node.uuid in private]
        handled = Arc.objects.filter(pk__among={node.arc_id for node in ends if node.is_handle})
        arcs.update(handled.values_list("uuid", flat=True))
        plain = {node.uuid for node in ends if not node.is_handle}
        self.touches_private = bool(
            arcs - self._arrival.brought(SightingKind.ARC, arcs)
            or plain - self._arrival.brought(SightingKind.NODE, plain)
        )

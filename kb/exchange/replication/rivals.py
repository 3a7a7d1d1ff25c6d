"""Settling *rivals*: edits of the same arc that were made on two sites.

An owner decides, and a closing version tells the other site.
"""

from collections import defaultdict
from collections.abc import Mapping
from uuid import UUID

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from kb.exchange.replication.access import private_arcs
from kb.exchange.replication.proposals import Heads, restate, send_drafts
from kb.exchange.replication.wire import Json, derived_id
from kb.models import Proposal, ProposalKind, ReviewState, State, Version
from kb.models.replication import Peer, Rival, Sighting, SightingKind
from kb.moderation.review.votes import accept_as_operator


def propose_again(peer: Peer) -> None:
    """Rebase and resubmit a peer's proposals that a local edit sent back to draft.

    They have no author here who could do so.
    """
    drafts = Version.objects.filter(review=None).exclude(
        uuid__in=Rival.objects.exclude(settled_by=None).values("version")
    )
    returned = peer.deliveries.filter(Exists(drafts.filter(proposal=OuterRef("proposal"))))
    for proposal in Proposal.objects.filter(pk__in=returned.values("proposal")).order_by("pk"):
        own = drafts.filter(proposal=proposal)
        edits = list(own.exclude(replaces=None).select_related("arc", "replaces"))
        heads = Heads(draft.arc.uuid for draft in edits)
        for draft in edits:
            _rebase(peer, draft, heads)
        if own.exists():
            send_drafts(proposal, own, accept=False)


def _rebase(peer: Peer, draft: Version, heads: Heads) -> None:
    head, shared, old = heads.latest[draft.arc.uuid], heads.shared[draft.arc.uuid], draft.replaces
    assert old is not None
    if (shared.revision or 0) > (old.revision or 0):
        Rival.objects.update_or_create(
            version=draft.uuid, defaults={"peer": peer, "against": shared.uuid}
        )
    if draft.is_removal and head.is_removal:
        Rival.objects.filter(version=draft.uuid).update(settled_by=shared.uuid)
        return
    if draft.is_removal:
        draft.subject_id, draft.object_id = head.subject_id, head.object_id
    own_limit = None if draft.read_id == old.read_id else draft.read_id
    draft.read_id = AudienceAlgebra().both(head.read_id, own_limit)
    draft.replaces, draft.write_id = head, head.write_id
    draft.save()


def follow_decisions(peer: Peer, newest: Mapping[str, Json]) -> set[str]:
    """Settle the rivals that the peer has decided. Returns the ids of versions to pass over.

    `newest` holds the last version of each arc that is still in a parcel.
    """
    passed_over: set[str] = set()
    for rival, version in _open(peer):
        closing = newest.get(str(version.arc.uuid))
        if version.opened_id or closing is None or closing["id"] == str(rival.version):
            continue
        ours = Heads([version.arc.uuid]).shared[version.arc.uuid]
        if not {str(ours.uuid), str(rival.version)} <= set(closing["after"]):
            continue
        rival.settled_by = closing["id"]
        rival.save(update_fields=["settled_by"])
        review = version.review
        if peer.trusted and review and review.state == ReviewState.WAITING and _is_open(version):
            # It takes its place in history here too, and the closing version then replaces it.
            accept_as_operator(version)
        else:
            passed_over.update(closing["after"])
    return passed_over


def _is_open(version: Version) -> bool:
    brought = Sighting.objects.filter(
        peer__rivals__version=version.uuid, kind=SightingKind.ARC, uuid=version.arc.uuid
    )
    return not private_arcs([version.replaces_id or 0]) or brought.filter(brought=True).exists()


def announce_decisions(peer: Peer, held: set[str]) -> None:
    """Restate what an owner chose, in a version that comes after both rivals."""
    decided = defaultdict(list)
    for rival, version in _open(peer):
        declined = version.review and version.review.state == ReviewState.DECLINED
        if str(version.arc.uuid) not in held and (version.state != State.SUBMITTED or declined):
            decided[version.arc.uuid].append((rival, version))
    for arc, pairs in decided.items():
        if Rival.objects.filter(
            settled_by=None,
            version__in=Version.objects.filter(
                arc__uuid=arc, review__state=ReviewState.WAITING
            ).values("uuid"),
        ).exists():
            continue
        heads = Heads([arc])
        contested = sorted({id for rival, _v in pairs for id in (rival.version, rival.against)})
        # Two sites that decide alike make the same version, so neither has news for the other.
        id = derived_id("settled", *contested, heads.shared[arc].uuid)
        Rival.objects.filter(pk__in=[rival.pk for rival, _v in pairs]).update(settled_by=id)
        if not Version.objects.filter(uuid=id).exists():
            _close(heads, arc, id)


def _close(heads: Heads, arc: UUID, id: UUID) -> None:
    proposal = Proposal.objects.create(
        kind=ProposalKind.IMPORT,
        atomic=True,
        message=derived_id("message", id),
        comment=_("Settles edits that were made on two sites."),
    )
    restate(heads, {arc: heads.latest[arc].read_id}, proposal, id)


def _open(peer: Peer) -> list[tuple[Rival, Version]]:
    rivals = {rival.version: rival for rival in peer.rivals.filter(settled_by=None)}
    versions = Version.objects.filter(uuid__among=rivals).exclude(state=State.DRAFT)
    versions = versions.select_related("arc", "review", "proposal").order_by("pk")
    return [(rivals[version.uuid], version) for version in versions]

"""Checking drafts as they are submitted: access and arcs may have changed since they were made."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from kb.errors import Conflict, NotFound, blame
from kb.models import Node, Proposal, State, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.rights import check_audience_change, check_write
from kb.moderation.drafting.drafter import BATCH, check_replaces, latest_versions
from kb.moderation.ownership import Ownership


def check_drafts_again(actor: Actor, proposal: Proposal, ownership: Ownership) -> None:
    order = proposal.versions.order_by("pk").values_list("pk", "review")
    positions = {key: place for place, (key, review) in enumerate(order) if review is None}
    keys = list(positions)
    for start in range(0, len(keys), BATCH):
        batch = Version.objects.filter(pk__among=keys[start : start + BATCH]).order_by("pk")
        drafts = list(batch.select_related("arc", "replaces"))
        heads = latest_versions(actor, (d.arc.uuid for d in drafts if d.replaces_id))
        ends = {key for d in drafts for key in (d.subject_id, d.predicate_id, d.object_id) if key}
        ownership.load(ends)
        gone = _out_of_reach(actor, proposal, ends, ownership)
        for draft in drafts:
            with blame(change=positions[draft.pk]):
                _check_draft(actor, draft, heads.get(draft.arc.uuid), gone, ownership)


def _out_of_reach(
    actor: Actor, proposal: Proposal, ends: set[int], ownership: Ownership
) -> set[int]:
    unreadable = Node.objects.filter(~actor.lens.can_read("id"), pk__among=ends)
    gone = set(unreadable.filter(created__isnull=False).values_list("pk", flat=True))
    return gone | {end for end in ends if _never_coming(end, proposal, ownership)}


def check_awaited(drafts: Sequence[Version], ownership: Ownership) -> None:
    """Refuse a draft about an unpublished claim that is neither submitted nor sent with it."""
    for position, draft in enumerate(drafts):
        for field in ("subject", "object"):
            end = getattr(draft, f"{field}_id")
            if end and _never_coming(end, draft.proposal, ownership):
                message = _("This speaks about a claim that has not been submitted.")
                raise Conflict(message, field=field, change=position)


def _never_coming(end: int, proposal: Proposal, ownership: Ownership) -> bool:
    """Whether `end` is the handle of a claim that was deleted, or is another proposal's draft."""
    node = ownership.node(end)
    if not node.is_handle or node.created_id:
        return False
    awaited = ownership.meant(node)
    return not awaited or (awaited.state == State.DRAFT and awaited.proposal_id != proposal.pk)


def _check_draft(
    actor: Actor, draft: Version, head: Version | None, gone: set[int], ownership: Ownership
) -> None:
    for field in ("subject", "predicate", "object"):
        if getattr(draft, f"{field}_id") in gone:
            raise NotFound(_("What this change speaks about is no longer there."), field=field)
    if draft.replaces:
        check_replaces(str(draft.replaces.uuid), head)
        for field in ("read", "write"):
            check_audience_change(actor, draft, field, ownership)
    check_write(actor, draft, ownership)

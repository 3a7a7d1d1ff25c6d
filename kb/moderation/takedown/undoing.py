"""Undoing a takedown. A reviewer's is undone at once, and an owner's with the usual consent."""

from collections import defaultdict
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background.jobs import enqueue
from kb.errors import Conflict, NotAllowed, Refusal
from kb.ledger.commit import Revised, commit
from kb.lens.access.policy import Policy
from kb.lens.access.sight import IS_LATEST
from kb.lens.review.takedowns import find_takedown
from kb.models import PUBLISHED, ChangesetKind, Job, State, Version
from kb.models.takedowns import STANDING, Takedown, TakenClaim, TakenRecord
from kb.moderation.actor import Actor, acting
from kb.moderation.administration.nodes import update_node
from kb.moderation.drafting.proposals import submit
from kb.moderation.ownership import Ownership
from kb.moderation.review import four_eyes
from kb.moderation.takedown.account_words import restore_words
from kb.moderation.takedown.audience_changes import draft_audiences, publish_at_once
from kb.moderation.takedown.takedowns import MAX_AT_ONCE

JOB_KIND = "undo-takedown"


def undo_takedown(*, id: str | UUID, by: User, override: bool = False) -> Takedown | Job:
    """Give back the audiences that a takedown took, or return the job that will."""
    with acting(by, override=override) as actor:
        takedown = _undoable(actor, id)
        if takedown.claim_count + takedown.record_count > MAX_AT_ONCE:
            return enqueue(JOB_KIND, user=by, id=str(takedown.uuid), override=override)
        _undo(actor, by, takedown)
    return takedown


def undo_as_job(job: Job) -> dict[str, Any]:
    """Run `undo_takedown` for a job, in one transaction. A rerun does nothing."""
    assert job.user is not None
    id = job.arguments["id"]
    with acting(job.user, override=job.arguments["override"]) as actor:
        if not find_takedown(actor.lens, id).undone:
            _undo(actor, job.user, _undoable(actor, id))
    return {"url": f"/takedowns/{id}/"}


def may_undo(policy: Policy, takedown: Takedown) -> bool:
    """Whether someone who can see the takedown may undo it."""
    if takedown.as_reviewer:
        return policy.may_undo_for_reviewers(takedown.by_id)
    if takedown.record_count:
        owners = set(takedown.records.values_list("node__owner", flat=True))
        return all(policy.speaks_for([owner]) for owner in owners)
    ends = set(takedown.claims.values_list("version__subject", "version__object"))
    ownership = Ownership()
    ownership.load(key for pair in ends for key in pair)
    return all(policy.speaks_for(ownership.each_owner(*pair)) for pair in ends)


def _undoable(actor: Actor, id: str | UUID) -> Takedown:
    takedown = find_takedown(actor.lens, id)
    if not may_undo(actor.policy, takedown):
        raise NotAllowed(
            _("Only the reviewer who took this down, or a sysadmin, can undo that.")
            if takedown.as_reviewer
            else _("Only an owner of all that was taken down can undo that.")
        )
    if takedown.undone:
        raise Conflict(_("This has been undone already."))
    return takedown


def _undo(actor: Actor, by: User, takedown: Takedown) -> None:
    takedown.undone = timezone.now()
    takedown.save(update_fields=["undone"])
    restore_words(takedown)
    _open_records(actor, by, takedown)
    if heads := _heads_to_open(takedown):
        admission = draft_audiences(actor, heads)
        if takedown.as_reviewer:
            publish_at_once(admission.proposal)
        else:
            admission.submit(voter=actor)
        takedown.undoing = admission.proposal
        takedown.save(update_fields=["undoing"])
    _send_again(takedown)


def _open_records(actor: Actor, by: User, takedown: Takedown) -> None:
    still_held = TakenRecord.objects.filter(STANDING).values("node")
    items = list(takedown.records.exclude(node__in=still_held).select_related("node", "read"))
    owners = set() if takedown.as_reviewer else {item.node.owner_id for item in items}
    bound = {owner for owner in owners if four_eyes.binds(actor, owner)}
    revised = []
    for item in items:
        if item.node.owner_id in bound:
            read = item.read.reference if item.read else None
            update_node(node=item.node, by=by, fields={"read": read})
        else:
            item.node.read_id = item.read_id
            revised.append(Revised(item.node))
    if revised:
        override = not all(actor.owns_any(owner) for owner in owners)
        changeset = commit(kind=ChangesetKind.NODE, author=by, nodes=revised, override=override)
        takedown.reopened = changeset.number
        takedown.save(update_fields=["reopened"])


def _heads_to_open(takedown: Takedown) -> dict[int, list[int]]:
    """The latest versions, by the audience to give back.

    One that was reworded while it was down has never been public, and is left to its owners.
    """
    still_held = TakenClaim.objects.filter(STANDING).values("arc")
    items = takedown.claims.exclude(arc__in=still_held)
    reads = dict(items.values_list("version", "read"))
    latest = Version.objects.filter(PUBLISHED, IS_LATEST, arc__in=items.values("arc"))
    heads = defaultdict(list)
    for key, replaced, predicate in latest.values_list("pk", "replaces", "predicate"):
        if read := reads.get(key) or (None if predicate else reads.get(replaced)):
            heads[read].append(key)
    return heads


def _send_again(takedown: Takedown) -> None:
    """Submit the proposals that were sent back, unless they have moved on or no longer fit."""
    for item in takedown.proposals.select_related("proposal__author").order_by("proposal"):
        proposal = item.proposal
        drafts = proposal.versions.filter(state=State.DRAFT).count()
        if proposal.author and (proposal.round, drafts) == (item.round, item.size):
            with suppress(Refusal), transaction.atomic():
                submit(proposal=proposal, by=proposal.author)

"""Submitting stored drafts: putting them into reviews and beginning a round of voting."""

from collections.abc import Sequence

from django.utils import timezone

from kb.ledger.new_arcs import NewArcs
from kb.models import Proposal, Review, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.shared_terms import claim_described_terms, is_shared_term
from kb.moderation.allowances import check_waiting
from kb.moderation.ownership import Ownership
from kb.moderation.review import reviews
from kb.moderation.review.activation import settle
from kb.moderation.review.terms_in_use import ask_keepers
from kb.moderation.review.votes import cast


def open_reviews(
    actor: Actor,
    proposal: Proposal,
    ownership: Ownership,
    *,
    drafts: Sequence[Version] | None = None,
    owner: int | None = None,
    read: int | None = None,
) -> list[Review]:
    """Put the proposal's drafts into reviews. Give `drafts` if all of them are at hand."""
    stored = Version.objects.filter(proposal=proposal, review=None)
    if drafts is not None and not any(is_shared_term(ownership.node(d.subject_id)) for d in drafts):
        return reviews.assign_drafts(drafts, ownership)
    for key in claim_described_terms(actor, stored, owner=owner, read=read):
        ownership.nodes.pop(key, None)
    return reviews.assign(stored, ownership)


def send(
    actor: Actor, proposal: Proposal, opened: Sequence[Review], new: NewArcs | None = None
) -> None:
    """Begin a new round, cast the actor's vote for it, and activate what needs nobody else."""
    proposal.round += 1
    proposal.submitted = timezone.now()
    proposal.save(update_fields=["round", "submitted"])
    cast(actor, proposal, [*opened, *ask_keepers(proposal)], 1)
    settle([proposal], by=actor.user, new=new)
    check_waiting(proposal)

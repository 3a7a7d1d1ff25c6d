"""New versions that change nothing but who may read a claim."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.utils import timezone

from kb.models import Proposal, State
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import Wishes
from kb.moderation.admission.gate import Admission
from kb.moderation.review import reviews
from kb.moderation.review.activation import settle


def draft_audiences(actor: Actor, heads: Mapping[int, Sequence[int]]) -> Admission:
    """Draft the versions in `heads` again, each with the read audience that it is listed under.

    The caller has checked the right, which a reviewer has without owning the claims.
    """
    proposal = Proposal.objects.create(author=actor.user)
    admission = Admission(replace(actor, override=True), proposal)
    for read, keys in heads.items():
        admission.restate(keys, Wishes(read=read))
    return admission


def publish_at_once(proposal: Proposal) -> None:
    """Activate the proposal's drafts without asking any side, or the site's reviewers."""
    review = reviews.open_review(proposal.pk, frozenset(), size=proposal.versions.count())
    proposal.versions.update(review=review, state=State.SUBMITTED)
    proposal.round, proposal.submitted = 1, timezone.now()
    proposal.save(update_fields=["round", "submitted"])
    settle([proposal], by=proposal.author, unscreened=True)

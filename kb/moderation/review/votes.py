"""Casting votes on a proposal's reviews, and activating what then has its consent."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, Invalid, NotAllowed, NotFound
from kb.lens.records.references import as_uuid
from kb.lens.review.proposals import find_proposal
from kb.models import NoticeKind, Proposal, Review, Side, State, Version
from kb.moderation.actor import Actor, acting, acting_as_operator
from kb.moderation.drafting.changes import clean_comment
from kb.moderation.review import reviews
from kb.moderation.review.activation import settle, tell
from kb.moderation.review.notes import attach_note
from kb.moderation.review.terms_in_use import ask_keepers
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch

_SIDES = """
SELECT s.id, s.review_id, s.owner_id, s.vote, g.four_eyes
FROM kb_side s JOIN accounts_principal p ON p.id = s.owner_id
  LEFT JOIN accounts_group g ON g.group_ptr_id = p.group_id"""


def vote(
    *,
    proposal: Proposal,
    by: User,
    vote: int,
    round: int,
    note: str = "",
    versions: Sequence[str | UUID] | None = None,
    override: bool = False,
) -> Proposal:
    """Vote for each side that `by` owns, on the listed versions or on all that wait.

    `round` is the one that the voter was shown.
    """
    if type(vote) is not int or vote not in (-1, 0, 1):
        raise Invalid(_("A vote is 1, 0 or -1."), field="vote")
    note = clean_comment(note, "note")
    with acting(by, override=override) as actor:
        proposal = find_proposal(actor.lens, proposal.uuid)
        if round != proposal.round:
            message = _("This proposal was sent again after you opened it. Look at it once more.")
            raise Conflict(message, field="round")
        if note and actor.policy.is_newcomer:
            message = _("While you are new here, please vote without a note.")
            raise Invalid(message, field="note")
        ask_keepers(proposal)  # Others may have come to rely on a term while this waited.
        chosen = reviews.unfinished(proposal)
        if versions is not None:
            chosen = _reviews_of(actor, proposal, versions)
        if not (voted := cast(actor, proposal, chosen, vote)):
            raise _why_no_vote(actor, chosen)
        if vote == -1:
            tell([proposal], NoticeKind.DECLINED, but=by)
        if note:
            attach_note(note, proposal=proposal, reviews=voted, by=by)
        if vote == 0:
            # An owner who steps back from a node that is open to links is no longer needed.
            reviews.assign(Version.objects.filter(proposal=proposal, review__among=voted))
        settle([proposal], by=by)
    return proposal


def accept_as_operator(version: Version) -> None:
    """Vote for every side of one submitted version, as for a peer that is trusted."""
    assert version.review is not None
    with acting_as_operator() as operator:
        cast(operator, version.proposal, [reviews.split_off(version.review, [version.pk])], 1)
        settle([version.proposal_id], by=None)


def cast(actor: Actor, proposal: Proposal, chosen: Iterable[Review], vote: int) -> set[int]:
    """Record the vote wherever it counts, and return the keys of those reviews."""
    among, params = among_sql("s.review_id", (review.pk for review in chosen))
    is_author = actor.user is not None and actor.user.pk == proposal.author_id
    rows = [
        (key, review, owner, earlier)
        for key, review, owner, earlier, four_eyes in fetch(f"{_SIDES} WHERE {among}", params)
        if actor.speaks_for(owner) and not (is_author and four_eyes)
    ]
    for overriding in (False, True):
        if keys := [row[0] for row in rows if actor.owns_any(row[2]) != overriding]:
            # An owner who has voted the same way is not overridden, and keeps the credit.
            same = Q(vote=vote) if overriding else Q()
            Side.objects.filter(~same, pk__among=keys).update(
                vote=vote, voter=actor.user, voted=timezone.now(), override=overriding
            )
    voted = {row[1] for row in rows}
    if any(-1 in (vote, row[3]) for row in rows):
        reviews.mark_declined(Review.objects.filter(pk__among=voted))
    return voted


def _reviews_of(actor: Actor, proposal: Proposal, ids: Sequence[str | UUID]) -> QuerySet[Review]:
    if not ids:
        raise Invalid(_("List at least one version, or leave this out."), field="versions")
    wanted = {as_uuid(reference) for reference in ids}
    listed = Version.objects.filter(
        actor.lens.takes_part(), proposal=proposal, uuid__among=wanted - {None}
    )
    rows = list(listed.values_list("id", "review", "state"))
    if len(rows) < len(wanted):
        raise NotFound(_("This proposal has no such version."), field="versions")
    by_review = defaultdict(list)
    for key, review_id, state in rows:
        if state != State.SUBMITTED:
            raise Conflict(_("One of these versions is not waiting for votes."), field="versions")
        by_review[review_id].append(key)
    wholes = Review.objects.filter(pk__among=by_review)
    parts = [reviews.split_off(review, by_review[review.pk]).pk for review in wholes]
    return Review.objects.filter(pk__among=parts)


def _why_no_vote(actor: Actor, chosen: QuerySet[Review]) -> Conflict | NotAllowed:
    mine = Side.objects.filter(owner__in=actor.identity.principal_ids)
    if mine.filter(review__in=chosen).exists() or (actor.override and chosen.exists()):
        return NotAllowed(_("This group asks for four eyes: another member must vote."))
    decided = mine.filter(review__proposal__in=chosen.values("proposal"), waiting=False)
    if not chosen.exists() or decided.exists():
        return Conflict(_("Nothing in this proposal is waiting for your vote."))
    return NotAllowed(_("Only the owners of the records touched can vote on this."))

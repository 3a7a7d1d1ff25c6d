"""The site's reviewers as one more side, for work that no trusted account would otherwise see."""

from collections import defaultdict
from functools import cache

from django.db.models import Q

from accounts.models import Principal, SiteSettings, User
from accounts.models.site import ReviewPolicy
from accounts.principals import users_in
from accounts.standing import AccountStanding, reviewers, standing_of
from kb.models import Proposal, Role, Side
from kb.moderation.review import reviews


def ask_reviewers(proposal: Proposal) -> None:
    """Give the reviewers a side in just those reviews where no other side vouches for the author.

    It is asked again before each activation, so it follows votes, owners and a stricter policy.
    Trusting the author or easing the policy takes no side away: that would publish work unread.
    """
    standing = standing_of(proposal.author_id)
    if proposal.author_id is None or not standing.is_screened:
        return
    unfinished = set(reviews.unfinished(proposal).values_list("pk", flat=True))
    sides = list(Side.objects.filter(review__among=unfinished))
    asked = {side.review_id for side in sides if side.role == Role.REVIEWERS}
    vouched = _vouched_for(sides, proposal.author_id, standing)
    if spared := asked & vouched:
        Side.objects.filter(review__among=spared, role=Role.REVIEWERS, vote=None).delete()
    Side.objects.bulk_create(
        Side(review_id=key, role=Role.REVIEWERS, owner_id=standing.reviewers)
        for key in sorted(unfinished - asked - vouched)
    )


def hand_to_present_reviewers(instance: SiteSettings, **_signal: object) -> None:
    """When the settings are saved, move what waits for former reviewers to the present ones."""
    present = instance.reviewers_id
    waiting = Side.objects.filter(waiting=True, role=Role.REVIEWERS)
    waiting.exclude(owner=present).update(owner=present)


def _vouched_for(sides: list[Side], author: int, standing: AccountStanding) -> set[int]:
    """The reviews with a side that has brought an acceptance that counts, or still can."""
    reviewer = Q(pk__in=reviewers(standing.reviewers).values("pk"))
    own = _principals_of(author) if standing.policy == ReviewPolicy.ALL else set()

    @cache
    def counts(owner: int, voter: int | None) -> bool:
        people = User.objects.filter(pk=voter) if voter else users_in([owner])
        fit = reviewer if owner in own else reviewer | Q(trusted=True)
        return people.filter(fit).exclude(pk=author).exists()

    vouching: dict[int, bool] = defaultdict(bool)
    for side in (side for side in sides if side.role != Role.REVIEWERS):
        accepted = side.vote == 1
        by_operator = accepted and side.voter_id is None
        voter = side.voter_id if accepted else None
        vouching[side.review_id] |= by_operator or counts(side.owner_id, voter)
    return {key for key, vouches in vouching.items() if vouches}


def _principals_of(user: int) -> set[int]:
    groups = User.groups.through.objects.filter(user=user).values("group")
    theirs = Principal.objects.filter(Q(user=user) | Q(group__in=groups))
    return set(theirs.values_list("pk", flat=True))

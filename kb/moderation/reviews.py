"""Keeping each submitted version in a review whose sides are the consent that it needs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from django.db.models import Case, Exists, F, OuterRef, QuerySet, Value, When

from kb.models import Proposal, Review, ReviewState, Role, Side, State, Version
from kb.moderation.owners import Ends, Needed, Ownership

_VOTE_FIELDS = ("vote", "voter_id", "voted", "override")
_ROLE_ORDER = {role: place for place, role in enumerate(Role.values)}


def open_review(
    proposal_id: int,
    needed: Needed,
    *,
    size: int,
    about_arcs: bool = False,
    votes: Mapping[tuple[str, int], Side] | None = None,
) -> Review:
    """A new review, which takes over those of `votes` that are for a side that it has."""
    sides = []
    for role, owner in sorted(needed, key=lambda side: (_ROLE_ORDER[side[0]], side[1])):
        cast = (votes or {}).get((role, owner))
        vote = {field: getattr(cast, field) for field in _VOTE_FIELDS} if cast else {}
        sides.append(Side(role=role, owner_id=owner, **vote))
    declined = any(side.vote == -1 for side in sides)
    review = Review.objects.create(
        proposal_id=proposal_id,
        size=size,
        about_arcs=about_arcs,
        state=ReviewState.DECLINED if declined else ReviewState.WAITING,
    )
    for side in sides:
        side.review = review
    Side.objects.bulk_create(sides)
    return review


def assign(versions: QuerySet[Version], ownership: Ownership | None = None) -> list[Review]:
    """Put drafts into reviews, and move submitted versions whose sides are no longer right.

    A vote stays only if its side does, so a former owner's vote is gone for good.
    """
    ownership = ownership or Ownership()
    ends = ("subject", "predicate", "object")
    rows = list(
        versions.values_list("id", "proposal", "review", *ends, *(f"replaces__{e}" for e in ends))
    )
    ownership.load(key for row in rows for key in (row[3], row[5], row[6], row[8]))
    votes = _votes_by_review({row[2] for row in rows if row[2]})
    moving = defaultdict(list)
    for key, proposal, review, *rest in rows:
        new, old = Ends(*rest[:3]), Ends(*rest[3:]) if rest[3] else None
        needed = sides_for(new, old, votes.get(review, {}), ownership)
        if review is None or needed != votes[review].keys():
            touched = (new.subject, new.object, *((old.subject, old.object) if old else ()))
            about_arcs = any(ownership.node(end).is_handle for end in touched if end)
            moving[proposal, review, needed, about_arcs].append(key)

    opened = []
    for (proposal, review, needed, about_arcs), keys in moving.items():
        opened.append(
            open_review(
                proposal, needed, size=len(keys), about_arcs=about_arcs, votes=votes.get(review)
            )
        )
        Version.objects.filter(pk__among=keys).update(review=opened[-1], state=State.SUBMITTED)
        if review:
            shrink(review, by=len(keys))
    return opened


def sides_for(
    new: Ends, old: Ends | None, votes: Mapping[tuple[str, int], Side], ownership: Ownership
) -> Needed:
    """Opening a node to links does not undo a yes or no that its owner has given."""
    needed = ownership.needed(new, old) | {key for key in votes if key[0] == Role.DOCUMENT}
    if spoken := {key for key, side in votes.items() if side.vote} - needed:
        return needed | (spoken & ownership.concerned(new, old))
    return needed


def split_off(review: Review, keys: list[int]) -> Review:
    """The review that holds just these of its versions, so that they can be treated apart."""
    if len(keys) == review.size:
        return review
    votes = _votes_by_review([review.pk])[review.pk]
    part = open_review(
        review.proposal_id,
        frozenset(votes),
        size=len(keys),
        about_arcs=review.about_arcs,
        votes=votes,
    )
    Version.objects.filter(pk__among=keys).update(review=part)
    shrink(review.pk, by=len(keys))
    return part


def shrink(review_id: int, *, by: int) -> None:
    Review.objects.filter(pk=review_id).update(size=F("size") - by)
    Review.objects.filter(pk=review_id, size=0).delete()


def mark_declined(reviews: QuerySet[Review]) -> None:
    refused = Exists(Side.objects.filter(review=OuterRef("pk"), vote=-1))
    reviews.update(
        state=Case(
            When(refused, then=Value(ReviewState.DECLINED)), default=Value(ReviewState.WAITING)
        )
    )


def unfinished(proposal: Proposal) -> QuerySet[Review]:
    return Review.objects.filter(proposal=proposal).exclude(state=ReviewState.ACCEPTED)


def submitted_about_arcs() -> QuerySet[Version]:
    waiting = [ReviewState.WAITING, ReviewState.DECLINED]
    reviews = Review.objects.filter(about_arcs=True, state__in=waiting)
    return Version.objects.filter(
        proposal__in=reviews.values("proposal"), review__in=reviews.values("pk")
    )


def _votes_by_review(reviews: Iterable[int]) -> dict[int, dict[tuple[str, int], Side]]:
    votes: dict[int, dict[tuple[str, int], Side]] = defaultdict(dict)
    if reviews:
        for side in Side.objects.filter(review__among=reviews):
            votes[side.review_id][side.role, side.owner_id] = side
    return votes

"""Keeping each submitted version in a review whose sides are the consent that it needs."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from django.db.models import Case, Exists, F, OuterRef, QuerySet, Value, When

from kb.models import Proposal, Review, ReviewState, Role, Side, State, Version
from kb.moderation.ownership import Ends, Needed, Ownership
from kb.storage.lookups import among_sql
from kb.storage.sql import execute

_VOTE_FIELDS = ("vote", "voter_id", "voted", "override")
# These sides do not follow from a version's ends. They are added to a review, and then stay.
_ASKED_APART = (Role.DOCUMENT, Role.KEEPER, Role.REVIEWERS)
_ROLE_ORDER = {role: place for place, role in enumerate(Role.values)}


class _Row(NamedTuple):
    """A version, with its ends and those of the version that it replaces."""

    key: int
    proposal: int
    review: int | None
    new: Ends
    old: Ends | None


def open_review(
    proposal_id: int,
    needed: Needed,
    *,
    size: int,
    about_arcs: bool = False,
    votes: Mapping[tuple[str, int], Side] | None = None,
) -> Review:
    """Create a review with the `needed` sides, copying any of `votes` that are for those sides."""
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
    ends = (*Ends._fields, *(f"replaces__{end}" for end in Ends._fields))
    rows = [
        _Row(key, proposal, review, Ends(*rest[:3]), Ends(*rest[3:]) if rest[3] else None)
        for key, proposal, review, *rest in versions.values_list("id", "proposal", "review", *ends)
    ]
    return _assign(rows, ownership or Ownership())


def assign_drafts(drafts: Iterable[Version], ownership: Ownership) -> list[Review]:
    """As `assign`, for drafts that were just stored and need not be read again."""
    rows = [
        _Row(d.pk, d.proposal_id, None, Ends.of(d), Ends.of(d.replaces) if d.replaces else None)
        for d in drafts
    ]
    return _assign(rows, ownership)


def _assign(rows: list[_Row], ownership: Ownership) -> list[Review]:
    all_ends = (ends for row in rows for ends in (row.new, row.old) if ends)
    ownership.load(key for ends in all_ends for key in (ends.subject, ends.object))
    votes = _votes_by_review({row.review for row in rows if row.review})
    moving = defaultdict(list)
    for key, proposal, review, new, old in rows:
        needed = sides_for(new, old, votes[review] if review else {}, ownership)
        if review is None or needed != votes[review].keys():
            touched = (new.subject, new.object, *((old.subject, old.object) if old else ()))
            about_arcs = any(ownership.node(end).is_handle for end in touched if end)
            moving[proposal, review, needed, about_arcs].append(key)

    opened = []
    for (proposal, review, needed, about_arcs), keys in moving.items():
        cast = votes[review] if review else None
        opened.append(
            open_review(proposal, needed, size=len(keys), about_arcs=about_arcs, votes=cast)
        )
        Version.objects.filter(pk__among=keys).update(review=opened[-1], state=State.SUBMITTED)
        if review:
            shrink(review, by=len(keys))
    return opened


def sides_for(
    new: Ends, old: Ends | None, votes: Mapping[tuple[str, int], Side], ownership: Ownership
) -> Needed:
    """The sides that a version needs now, given the sides and votes that it has.

    Opening a node to links does not undo a yes or no that its owner has given.
    """
    needed = ownership.needed(new, old) | {key for key in votes if key[0] in _ASKED_APART}
    if spoken := {key for key, side in votes.items() if side.vote} - needed:
        return needed | (spoken & ownership.concerned(new, old))
    return needed


def split_off(review: Review, keys: list[int]) -> Review:
    """Move these versions to a review of their own, with the same votes, and return it.

    If they are all of the review's versions, it is returned as it is.
    """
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


def mark_accepted(keys: Collection[int]) -> None:
    among, params = among_sql("review_id", keys)
    execute(f"UPDATE kb_side SET waiting = FALSE WHERE {among}", params)
    among, params = among_sql("id", keys)
    execute(f"UPDATE kb_review SET state = 'accepted' WHERE {among}", params)


def mark_declined(reviews: QuerySet[Review]) -> None:
    """Set each review to declined if one of its sides votes -1, and to waiting if none does."""
    refused = Exists(Side.objects.filter(review=OuterRef("pk"), vote=-1))
    reviews.update(
        state=Case(
            When(refused, then=Value(ReviewState.DECLINED)), default=Value(ReviewState.WAITING)
        )
    )


def unfinished(proposal: Proposal) -> QuerySet[Review]:
    return Review.objects.filter(proposal=proposal).exclude(state=ReviewState.ACCEPTED)


def submitted_about_arcs() -> QuerySet[Version]:
    """All submitted versions that have a claim as their subject or object."""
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

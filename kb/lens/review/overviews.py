"""Summaries of proposals for one reader: how many changes wait, for whom, and who can vote.

The cost follows the number of reviews, not the number of versions.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import BooleanField, Count, Exists, ExpressionWrapper, OuterRef, Q, QuerySet

from accounts.display_names import name_in_words
from accounts.models import User
from kb.lens.history.past_values import quoting_past_values
from kb.lens.lens import Lens
from kb.lens.records.names import RESTRICTED, Named, describe
from kb.lens.review.proposals import reviews_in
from kb.lens.review.proposed_changes import KINDS, ProposedChange, changes
from kb.lens.warnings.codes import TITLES
from kb.lens.warnings.proposed import Flags, by_version, flags_on
from kb.models import Proposal, Review, ReviewState, Side, Version


@dataclass(slots=True)
class Overview:
    """The state of one proposal. The counts are of changes, within the reader's part of it.

    `votable` holds the reviews on which the reader's vote would count, and `undecided` those of
    them that have been neither accepted nor declined on the reader's behalf. `has_a_say` is false
    where the reader's only vote is the one that sending the proposal cast for them.
    """

    proposal: Proposal
    is_mine: bool
    sees_drafts: bool
    drafts: int = 0
    reviews: dict[int, Review] = field(default_factory=dict)
    sides: list[Side] = field(default_factory=list)
    votable: set[int] = field(default_factory=set)
    undecided: set[int] = field(default_factory=set)
    absent_owners: set[str] = field(default_factory=set)
    needs_other_eyes: bool = False
    changes: list[ProposedChange] = field(default_factory=list)
    comment_withheld: bool = False
    flags: Flags = field(default_factory=Flags)
    has_a_say: bool = False

    @property
    def offered(self) -> set[int]:
        """The reviews on which the pages offer a vote. An author who repents withdraws instead."""
        return self.votable if self.has_a_say else set()

    def _in_state(self, state: str) -> int:
        return sum(review.size for review in self.reviews.values() if review.state == state)

    @property
    def waiting(self) -> int:
        return self._in_state(ReviewState.WAITING)

    @property
    def declined(self) -> int:
        return self._in_state(ReviewState.DECLINED)

    @property
    def accepted(self) -> int:
        return self._in_state(ReviewState.ACCEPTED)

    @property
    def unfinished(self) -> int:
        return self.waiting + self.declined

    @property
    def size(self) -> int:
        return self.unfinished + self.accepted + self.drafts

    @property
    def to_decide(self) -> int:
        """How many changes a vote on the whole would reach."""
        return sum(self.reviews[key].size for key in self.undecided or self.votable)

    @property
    def warnings_not_shown(self) -> list[str]:
        """The titles of the warnings on changes that are not among `changes`."""
        shown = {change.after.key for change in self.changes}
        codes = {each.code for each in self.flags.found if each.said.key not in shown}
        return [str(title) for code, title in TITLES.items() if code in codes]

    @property
    def votes(self) -> list[Side]:
        """One side for each different vote of each owner: those still open, if there are any."""
        sides = [side for side in self.sides if side.waiting] or self.sides
        return list({(side.owner_id, side.vote, side.voter_id): side for side in sides}.values())

    @property
    def awaited(self) -> list[str]:
        owners = {side.owner for side in self.sides if side.waiting and not side.vote}
        return sorted({name_in_words(owner.kind, owner.name) for owner in owners})


def nobody_can_vote() -> Q:
    """A filter for sides whose owner is deactivated, or is a group with no active member."""
    members = User.objects.filter(is_active=True, groups=OuterRef("owner__group"))
    return Q(owner__user__is_active=False) | Q(owner__group__isnull=False) & Q(~Exists(members))


def overviews(lens: Lens, listed: Sequence[Proposal], *, override: bool = False) -> list[Overview]:
    """An `Overview` of each proposal in `listed`, which must have come from `lens`.

    With `override`, a sysadmin may vote for every side.
    """
    reader = lens.reader
    policy = lens.policy.with_override_if_allowed() if override else lens.policy
    found = {}
    for proposal in listed:
        is_mine = reader.user_id is not None and proposal.author_id == reader.user_id
        found[proposal.pk] = Overview(proposal, is_mine, is_mine or reader.is_sysadmin)
    reviews = {review.pk: review for review in reviews_in(lens, *listed)}
    for review in reviews.values():
        found[review.proposal_id].reviews[review.pk] = review
    sides = Side.objects.filter(review__among=reviews).select_related("owner__group", "voter")
    absent = ExpressionWrapper(nobody_can_vote(), BooleanField())
    for side in sides.annotate(absent=absent).order_by("pk"):
        overview = found[reviews[side.review_id].proposal_id]
        overview.sides.append(side)
        if side.waiting and side.absent and side.vote != 1:
            overview.absent_owners.add(name_in_words(side.owner.kind, side.owner.name))
        if policy.speaks_for([side.owner_id]):
            _count_own_side(overview, side)
    with_drafts = [key for key, overview in found.items() if overview.sees_drafts]
    drafts = Version.objects.filter(proposal__in=with_drafts, review=None).values_list("proposal")
    for key, count in drafts.annotate(Count("pk")).order_by():
        found[key].drafts = count
    return list(found.values())


def _count_own_side(overview: Overview, side: Side) -> None:
    if not side.waiting:
        return
    if overview.is_mine and side.owner.group and side.owner.group.four_eyes:
        overview.needs_other_eyes |= not side.vote
        return
    overview.votable.add(side.review_id)
    overview.has_a_say |= not (overview.is_mine and side.is_consent_of(overview.proposal.author_id))
    if not side.vote:
        overview.undecided.add(side.review_id)


def versions_of(overview: Overview, *, unfinished: bool = False) -> QuerySet[Version]:
    """The reader's part of the proposal, or only what has been submitted and is not yet active."""
    keys = [
        key
        for key, review in overview.reviews.items()
        if not (unfinished and review.state == ReviewState.ACCEPTED)
    ]
    part = Q(review__among=keys)
    if overview.drafts and not unfinished:
        part |= Q(review=None)
    return Version.objects.filter(part, proposal=overview.proposal).order_by("pk")


def add_first_changes(
    lens: Lens,
    listed: Sequence[Overview],
    *,
    limit: int,
    unfinished: bool = False,
    warn: bool = True,
) -> None:
    """Fill in each overview's `changes` with the first `limit` changes of its proposal."""
    firsts = [
        Version.objects.filter(
            pk__in=versions_of(overview, unfinished=unfinished).values("pk")[:limit]
        ).values_list("pk", flat=True)
        for overview in listed
    ]
    keys = list(firsts[0].union(*firsts[1:], all=True)) if firsts else []
    by_key = {overview.proposal.pk: overview for overview in listed}
    for change in changes(lens, keys, warn=warn):
        by_key[change.proposal_key].changes.append(change)


def add_flags(lens: Lens, listed: Sequence[Overview]) -> None:
    """Check each proposal as a whole, and give the `changes` that it shows their warnings."""
    flags = flags_on(lens, (overview.proposal.pk for overview in listed))
    shown = {change.after.key: change for overview in listed for change in overview.changes}
    found = [each for flagged in flags.values() for each in flagged.found if each.said.key in shown]
    for key, warnings in by_version(lens, found).items():
        shown[key].warnings = warnings
    for overview in listed:
        overview.flags = flags[overview.proposal.pk]


def withhold_quoting_comments(lens: Lens, listed: Sequence[Overview]) -> None:
    """Set `comment_withheld` where the comment spells out a removed or replaced value."""
    comments = {
        place: (each.proposal.comment, list(versions_of(each).values_list("pk", flat=True)[:100]))
        for place, each in enumerate(listed)
        if each.proposal.comment
    }
    for place in quoting_past_values(lens, comments):
        listed[place].comment_withheld = True


@dataclass(frozen=True, slots=True)
class PredicateCount:
    predicate: Named
    counts: Counter[str]


def tally(lens: Lens, overview: Overview) -> list[PredicateCount]:
    """The unpublished changes by predicate and kind, the commonest predicate first."""
    counters = {kind: Count("pk", filter=test) for kind, test in KINDS.items()}
    unpublished = versions_of(overview).filter(opened=None)
    rows: list[Any] = list(unpublished.values("arc__predicate").annotate(**counters).order_by())
    names = describe(lens, (row["arc__predicate"] for row in rows))
    tallies: dict[int | None, PredicateCount] = {}
    for row in rows:
        named = names.get(row["arc__predicate"], RESTRICTED)
        entry = tallies.setdefault(named.key, PredicateCount(named, Counter()))
        entry.counts.update({kind: row[kind] for kind in KINDS})
    return sorted(tallies.values(), key=lambda each: (-each.counts.total(), each.predicate.label))

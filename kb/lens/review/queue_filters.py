"""Filtering review queues, the sysadmins' queue of everything, and rechecks made ready to show."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.models import Principal
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.lens.review.overviews import nobody_can_vote
from kb.lens.review.proposed_changes import KINDS
from kb.models import Proposal, Recheck, Review, ReviewState, Side, State

_MAX_CHOICES = 300
# Looking through an import for its predicates would slow the queue for as long as it waits.
_MAX_REVIEW_SCANNED = 5_000


def everything(lens: Lens, *, declined: bool = False, stranded: bool = False) -> QuerySet[Proposal]:
    """For sysadmins: what waits for any owner, what was declined, or what nobody can vote on."""
    if not lens.reader.is_sysadmin:
        return Proposal.objects.none()
    sides = Side.objects.filter(waiting=True)
    if stranded:
        sides = sides.filter(nobody_can_vote()).exclude(vote=1)
    else:
        sides = sides.filter(
            review__state=ReviewState.DECLINED if declined else ReviewState.WAITING
        )
    return Proposal.objects.filter(pk__in=sides.values("review__proposal"))


def as_found(queue: QuerySet[Proposal]) -> QuerySet[Proposal]:
    """Run the queue's query once, and return a cheap queryset of the same proposals by key."""
    return Proposal.objects.filter(pk__among=list(queue.values_list("pk", flat=True)))


@dataclass(frozen=True)
class QueueCriteria:
    """What to filter a queue by.

    `predicates` and `records` are keys of nodes that the reader can read. None means any.
    """

    author: str = ""
    owner: str = ""
    kind: str = ""
    predicates: Sequence[int] | None = None
    records: Sequence[int] | None = None

    def on_versions(self) -> Q:
        test = KINDS.get(self.kind, Q())
        if self.predicates is not None:
            test &= Q(arc__predicate__in=self.predicates)
        if self.records is not None:
            test &= Q(subject__in=self.records) | Q(object__in=self.records)
        return test


def narrow(lens: Lens, queue: QuerySet[Proposal], by: QueueCriteria) -> QuerySet[Proposal]:
    """Filter a queue by the criteria. Only the reader's own part of a proposal can match."""
    if by.author:
        queue = queue.filter(author__username=by.author)
    if by.owner:
        sides = _open_sides(lens).filter(review__proposal=OuterRef("pk"), owner__key=by.owner)
        queue = queue.filter(Exists(sides))
    if test := by.on_versions():
        versions = lens.waiting().filter(test, proposal=OuterRef("pk"), state=State.SUBMITTED)
        queue = queue.filter(Exists(versions))
    return queue


def authors_in(queue: QuerySet[Proposal]) -> list[str]:
    names = queue.exclude(author=None).values_list("author__username", flat=True)
    return list(names.order_by("author__username").distinct()[:_MAX_CHOICES])


def owners_in(lens: Lens, queue: QuerySet[Proposal]) -> list[Principal]:
    """The owners in this queue for whom the reader can act."""
    sides = _open_sides(lens).filter(review__proposal__in=queue)
    owners = Principal.objects.filter(pk__in=sides.values("owner"))
    return list(owners.order_by("name")[:_MAX_CHOICES])


def predicates_in(lens: Lens, queue: QuerySet[Proposal]) -> list[Named]:
    reviews = Review.objects.filter(proposal__in=queue, size__lte=_MAX_REVIEW_SCANNED)
    proposal_of = dict(reviews.values_list("pk", "proposal"))
    versions = lens.waiting().filter(
        proposal__among=proposal_of.values(), review__among=proposal_of
    )
    keys = versions.values_list("arc__predicate", flat=True).distinct()[:_MAX_CHOICES]
    readable = [named for named in describe(lens, keys).values() if not named.restricted]
    return sorted(readable, key=lambda named: named.label.casefold())


def _open_sides(lens: Lens) -> QuerySet[Side]:
    return Side.objects.filter(lens.policy.owner_or_sysadmin_filter(), waiting=True)


@dataclass(frozen=True, slots=True)
class ShownRecheck:
    id: UUID
    record: Named
    claim: Claim


def show_rechecks(lens: Lens, listed: Sequence[Recheck]) -> list[ShownRecheck]:
    """Make rechecks ready to show. `listed` must have come from `rechecks(lens)`."""
    versions = lens.arcs().filter(arc__among={recheck.arc_id for recheck in listed})
    arcs = dict(versions.values_list("pk", "arc"))
    by_arc = {arcs.get(claim.key): claim for claim in claims(lens, versions)}
    records = describe(lens, (recheck.node_id for recheck in listed))
    return [
        ShownRecheck(recheck.uuid, records[recheck.node_id], by_arc[recheck.arc_id])
        for recheck in listed
        if recheck.arc_id in by_arc
    ]

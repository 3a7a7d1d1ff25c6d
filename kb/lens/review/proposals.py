"""Proposals and the queues of work, as far as a reader may see them."""

from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.expressions import RawSQL
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.access.sight import VERSION, Columns, Condition
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.lens.samples import proposals_with_drafts
from kb.models import Proposal, ProposalKind, Recheck, Review, ReviewState, Side, Version


def proposals(lens: Lens) -> QuerySet[Proposal]:
    """The proposals that the reader wrote, or has or had a vote on. Sysadmins see all."""
    everything = Proposal.objects.exclude(kind=ProposalKind.NOTE)
    if lens.reader.is_sysadmin:
        return everything
    if lens.reader.user_id is None:
        return everything.none()
    mine = Side.objects.filter(review__proposal=OuterRef("pk"), owner__in=lens.reader.principal_ids)
    return everything.filter(Q(author=lens.reader.user_id) | Exists(mine))


def find_proposal(lens: Lens, reference: str | UUID) -> Proposal:
    if found := proposals(lens).select_related("author").filter(uuid=id_or_nil(reference)).first():
        return found
    raise NotFound(_("There is no such proposal."))


def versions_in(lens: Lens, *listed: Proposal) -> QuerySet[Version]:
    """The reader's part of these proposals, in the order of the changes, for `claims`."""
    versions = Version.objects.filter(proposal__in=[proposal.pk for proposal in listed])
    if not all(p.author_id and p.author_id == lens.reader.user_id for p in listed):
        versions = versions.filter(lens.takes_part())
    return with_readability(lens, versions)


def with_readability(lens: Lens, versions: QuerySet[Version]) -> QuerySet[Version]:
    """Annotate versions with `readable`, so that `claims` masks those now hidden."""
    readable = Condition(
        f"{{opened}} IS NULL OR {lens.sight.past(VERSION)}", ("opened", *Columns._fields)
    )
    return versions.annotate(readable=readable).order_by("pk")


def reviews_in(lens: Lens, *listed: Proposal) -> QuerySet[Review]:
    """The reader's part of these proposals, as reviews.

    Their sizes and sides summarise a proposal of any length.
    """
    reviews = Review.objects.filter(proposal__in=[proposal.pk for proposal in listed])
    if lens.reader.is_sysadmin:
        return reviews
    mine = Side.objects.filter(review=OuterRef("pk"), owner__in=lens.reader.principal_ids)
    return reviews.filter(Q(proposal__author=lens.reader.user_id or 0) | Exists(mine))


def my_sides(lens: Lens) -> QuerySet[Side]:
    """The sides on waiting versions for which the reader's vote would count."""
    sides = Side.objects.filter(waiting=True, owner__in=lens.reader.principal_ids)
    return sides.exclude(
        Q(review__proposal__author=lens.reader.user_id or 0) & Q(owner__group__four_eyes=True)
    )


def queue(lens: Lens) -> QuerySet[Proposal]:
    """Proposals that wait for the reader. Abstaining leaves one here; declining does not."""
    undecided = my_sides(lens).filter(Q(vote=None) | Q(vote=0), review__state=ReviewState.WAITING)
    return Proposal.objects.filter(pk__in=undecided.values("review__proposal"))


def waiting_for_others(lens: Lens) -> QuerySet[Proposal]:
    return _involved(lens, ReviewState.WAITING).exclude(pk__in=queue(lens).values("pk"))


def declined(lens: Lens) -> QuerySet[Proposal]:
    return _involved(lens, ReviewState.DECLINED)


def drafts(lens: Lens) -> QuerySet[Proposal]:
    """The reader's own proposals that have something left to submit."""
    return Proposal.objects.filter(pk__in=RawSQL(_own_among(lens, proposals_with_drafts()), []))


def _own_among(lens: Lens, keys: str) -> str:
    """SQL for those of some proposals' keys, called `k`, that are the reader's own."""
    author = "(SELECT op.author_id FROM kb_proposal op WHERE op.id = ok.k)"
    return f"SELECT ok.k FROM ({keys}) ok WHERE {author} = {int(lens.reader.user_id or 0)}"


def own_unfinished(lens: Lens) -> str:
    """SQL for the keys of the reader's own proposals that have drafts or wait for votes."""
    undecided = (
        "SELECT (SELECT ur.proposal_id FROM kb_review ur WHERE ur.id = us.review_id) AS k"
        " FROM kb_side us WHERE us.waiting"
    )
    return f"{_own_among(lens, proposals_with_drafts())} UNION {_own_among(lens, undecided)}"


def _involved(lens: Lens, state: ReviewState) -> QuerySet[Proposal]:
    open_sides = Side.objects.filter(waiting=True, review__state=state).filter(
        Q(owner__in=lens.reader.principal_ids)
        | Q(review__proposal__author=lens.reader.user_id or 0)
    )
    return Proposal.objects.filter(pk__in=open_sides.values("review__proposal"))


def rechecks(lens: Lens) -> QuerySet[Recheck]:
    """Open rechecks on the reader's nodes, for arcs that are still active and still touch them."""
    arcs = Lens(lens.reader).arcs().filter(arc=OuterRef("arc"))
    touching = arcs.filter(Q(subject=OuterRef("node")) | Q(object=OuterRef("node")))
    mine = Recheck.objects.filter(decided=None, node__owner__in=lens.reader.principal_ids)
    return mine.filter(Exists(touching))

"""Arcs that record what the site saw for itself, such as a vote's note, and so need no review."""

from collections.abc import Sequence

from accounts.models import User
from kb.ledger.commit import commit
from kb.models import (
    Arc,
    ChangesetKind,
    Proposal,
    ProposalKind,
    Review,
    ReviewState,
    State,
    Version,
)


def publish_unreviewed(versions: Sequence[Version], *, by: User | None) -> None:
    """Make each of these unsaved versions the first of a new arc, in one changeset."""
    carrier = Proposal.objects.create(kind=ProposalKind.NOTE, author=by, round=1)
    review = Review.objects.create(proposal=carrier, state=ReviewState.ACCEPTED, size=len(versions))
    arcs = Arc.objects.bulk_create(Arc(predicate_id=each.predicate_id) for each in versions)
    for version, arc in zip(versions, arcs, strict=True):
        version.arc, version.proposal, version.review = arc, carrier, review
        version.state = State.SUBMITTED
    Version.objects.bulk_create(versions)
    commit(kind=ChangesetKind.CLAIMS, author=by, proposal=carrier, versions=carrier.versions.all())

"""A reviewer's note: an arc about a version, for its author and its reviewers."""

from collections.abc import Iterable

from accounts.audiences import audience_for
from accounts.models import Principal, User
from kb.ledger.commit import commit
from kb.ledger.handles import handles_for
from kb.models import (
    Arc,
    ChangesetKind,
    NodeKind,
    Proposal,
    ProposalKind,
    Review,
    ReviewState,
    Side,
    State,
    Version,
)
from kb.terms import Term
from kb.values import literal_from_json

# A note on a whole import is meant once, not once for every statement.
MAX_NOTED_VERSIONS = 50
_MAX_READERS = 100


def attach_note(note: str, *, proposal: Proposal, reviews: Iterable[int], by: User) -> None:
    """A note is part of the vote, so it is active at once and needs no review of its own."""
    waiting = Version.objects.filter(proposal=proposal, review__among=reviews)
    noted = list(waiting.select_related("arc").order_by("pk")[:MAX_NOTED_VERSIONS])
    carrier = Proposal.objects.create(kind=ProposalKind.NOTE, author=by, round=1)
    review = Review.objects.create(proposal=carrier, state=ReviewState.ACCEPTED, size=len(noted))
    writer = audience_for(str(by.principal))
    people = [str(user.principal) for user in (by, proposal.author) if user]
    readers = {key: _readers(key, people) for key in {version.review_id for version in noted}}
    handles = handles_for(noted, NodeKind.VERSION)
    arcs = Arc.objects.bulk_create(Arc(predicate_id=Term.REVIEW_NOTE) for _version in noted)
    Version.objects.bulk_create(
        Version(
            arc=arc,
            proposal=carrier,
            review=review,
            state=State.SUBMITTED,
            subject=handles[version.uuid],
            predicate_id=Term.REVIEW_NOTE,
            read_id=readers[version.review_id],
            write=writer,
            **literal_from_json({"text": note})._asdict(),
        )
        for version, arc in zip(noted, arcs, strict=True)
    )
    commit(kind=ChangesetKind.CLAIMS, author=by, proposal=carrier, versions=carrier.versions.all())


def _readers(review_id: int | None, people: list[str]) -> int:
    owners = Principal.objects.filter(pk__in=Side.objects.filter(review=review_id).values("owner"))
    return audience_for(" OR ".join({*people, *map(str, owners[:_MAX_READERS])})).pk

"""A reviewer's note: an arc about a version, for its author and its reviewers."""

from collections.abc import Iterable, Sequence

from accounts.audiences import audience_for
from accounts.models import Principal, User
from kb.ledger.handles import handles_for
from kb.models import NodeKind, Proposal, Side, Version
from kb.moderation.admission.unreviewed import publish_unreviewed
from kb.terms import Term
from kb.values import literal_from_json

# A note on a whole import is meant once, not once for every statement.
MAX_NOTED_VERSIONS = 50
_MAX_READERS = 100


def attach_note(note: str, *, proposal: Proposal, reviews: Iterable[int], by: User) -> None:
    """Publish a note on the versions in these reviews. It is part of a vote, so needs no review."""
    waiting = Version.objects.filter(proposal=proposal, review__among=reviews)
    noted = list(waiting.select_related("arc").order_by("pk")[:MAX_NOTED_VERSIONS])
    publish_note(note, proposal=proposal, noted=noted, by=by)


def publish_note(note: str, *, proposal: Proposal, noted: Sequence[Version], by: User) -> None:
    """Publish a copy on each version, for the writer, the author and that version's reviewers."""
    writer = audience_for(str(by.principal))
    people = [str(user.principal) for user in (by, proposal.author) if user]
    readers = {key: _readers(key, people) for key in {version.review_id for version in noted}}
    handles = handles_for(noted, NodeKind.VERSION)
    versions = [
        Version(
            subject=handles[version.uuid],
            predicate_id=Term.REVIEW_NOTE,
            read_id=readers[version.review_id],
            write=writer,
            **literal_from_json({"text": note})._asdict(),
        )
        for version in noted
    ]
    publish_unreviewed(versions, by=by)


def _readers(review_id: int | None, people: list[str]) -> int:
    owners = Principal.objects.filter(pk__in=Side.objects.filter(review=review_id).values("owner"))
    return audience_for(" OR ".join({*people, *map(str, owners[:_MAX_READERS])})).pk

"""The corrections that reviewers made to versions as they accepted them."""

from collections.abc import Iterable
from uuid import UUID

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.models import ProposalKind, State


def corrections_of(lens: Lens, accepted: Iterable[Claim]) -> dict[UUID, Claim]:
    """By the id of the version that it replaced, each correction that the reader may read."""
    if not (
        gone := {claim.key: claim.arc for claim in accepted if claim.state == State.SUPERSEDED}
    ):
        return {}
    later = lens.history().filter(arc__uuid__among=gone.values(), replaces__among=gone)
    found = claims(lens, later.filter(proposal__kind=ProposalKind.CORRECTION).order_by("pk"))
    return {claim.replaces: claim for claim in found if claim.replaces}

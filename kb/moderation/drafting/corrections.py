"""Accepting a proposal and correcting its slips, in one transaction.

The author's version is published as they wrote it, and the reviewer's follows at once as a change
of their own. So each wording bears the name of who wrote it, and has the consent that it needs.
"""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, Invalid, NotFound, OverLimit, blame
from kb.lens.records.references import id_or_nil
from kb.lens.review.proposals import find_proposal, versions_in
from kb.models import NoticeKind, Proposal, ProposalKind, State, Version
from kb.moderation.actor import Actor, acting
from kb.moderation.drafting import version_fields
from kb.moderation.drafting.proposals import is_waiting, propose
from kb.moderation.review.activation import tell
from kb.moderation.review.votes import vote
from kb.moderation.unreviewable import check_may_publish

MAX_CORRECTIONS = 50
CORRECTABLE = ("value", "object", "source", "valid_from", "valid_to", "quality", "price")


class OthersNeeded(Conflict):
    """The correction would have had to wait for someone else, so nothing was accepted."""


def correct_and_accept(
    *,
    proposal: Proposal,
    by: User,
    round: int,
    corrections: Sequence[Mapping[str, Any]],
    note: str = "",
    versions: Sequence[str | UUID] | None = None,
    override: bool = False,
) -> Proposal:
    """Accept as `vote` does, and publish the corrections: both or neither.

    Each correction has the id of a waiting `version`, and those fields of it that are to change.
    """
    with acting(by, override=override) as actor:
        proposal = find_proposal(actor.lens, proposal.uuid)
        check_may_publish(actor.policy, _("Accept or decline it as it is."))
        slips = _slips(actor, proposal, corrections)
        vote(
            proposal=proposal,
            by=by,
            vote=1,
            round=round,
            note=note,
            versions=versions,
            override=override,
        )
        if Version.objects.filter(pk__among=[slip.pk for slip in slips], opened=None).exists():
            message = _("Your vote alone does not publish this, so you cannot correct it yet.")
            raise OthersNeeded(message)
        mended = propose(
            by=by,
            changes=[_change(*pair) for pair in zip(slips, corrections, strict=True)],
            comment=_("Corrected while accepting"),
            atomic=True,
            override=override,
            kind=ProposalKind.CORRECTION,
        )
        _check_published(mended)
        tell([proposal], NoticeKind.CORRECTED, but=by)
    return proposal


def _slips(
    actor: Actor, proposal: Proposal, corrections: Sequence[Mapping[str, Any]]
) -> list[Version]:
    """The waiting version that each correction names."""
    if not corrections:
        raise Invalid(_("Nothing is corrected. Change something first."), field="corrections")
    if len(corrections) > MAX_CORRECTIONS:
        message = _("Correct at most %(limit)d changes at once.") % {"limit": MAX_CORRECTIONS}
        raise OverLimit(message, field="corrections")
    ids = [id_or_nil(each.get("version")) for each in corrections]
    named = versions_in(actor.lens, proposal).filter(uuid__among=ids).select_related("arc")
    found = {version.uuid: version for version in named}
    for position, (id, correction) in enumerate(zip(ids, corrections, strict=True)):
        with blame("corrections", change=position):
            if id not in found:
                raise NotFound(_("This proposal has no such version."))
            if found[id].state != State.SUBMITTED:
                raise Conflict(_("One of these versions is not waiting for votes."))
            if found[id].is_removal:
                raise Invalid(_("A removal has nothing to correct."))
            if correction.keys() - {"version", *CORRECTABLE}:
                message = _("A correction can change only: %(names)s.")
                raise Invalid(message % {"names": ", ".join(CORRECTABLE)})
    return [found[id] for id in ids]


def _change(slip: Version, correction: Mapping[str, Any]) -> dict[str, Any]:
    fields = {name: given for name, given in correction.items() if name != "version"}
    return {"op": "change", "arc": str(slip.arc.uuid), "replaces": str(slip.uuid), **fields}


def _check_published(mended: Proposal) -> None:
    for position, version in enumerate(mended.versions.select_related("replaces").order_by("pk")):
        assert version.replaces is not None
        if all(
            version_fields.part(version, fields) == version_fields.part(version.replaces, fields)
            for fields in version_fields.WORDING
        ):
            message = _("This correction changes nothing.")
            raise Invalid(message, field="corrections", change=position)
    if is_waiting(mended):
        message = _("Someone else would have to accept your correction, so nothing was published.")
        raise OthersNeeded(message)

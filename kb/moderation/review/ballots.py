"""Votes from the review pages. One that would publish many changes is counted by a job."""

from dataclasses import asdict, dataclass
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background.jobs import enqueue, report_progress
from kb.errors import Conflict, NotFound
from kb.lens import Lens
from kb.lens.review.jobs import unfinished_jobs
from kb.lens.review.overviews import Overview, overviews, versions_of
from kb.lens.review.proposals import find_proposal
from kb.models import Job
from kb.moderation.actor import acting
from kb.moderation.drafting.changes import clean_comment
from kb.moderation.review.votes import vote

JOB_KIND = "accept"
MAX_ACCEPTED_AT_ONCE = 2_000


@dataclass(frozen=True)
class Ballot:
    """A vote on one `version`, or on the whole proposal.

    A vote on the whole leaves alone what the voter, or another member of their group, has
    decided already. With `revise` it replaces those votes too. A vote on one version also
    covers those `along` with it.
    """

    proposal: str
    round: int
    vote: int
    note: str = ""
    version: str | None = None
    revise: bool = False
    override: bool = False
    along: tuple[str, ...] = ()


def hand_in(*, ballot: Ballot, by: User) -> Job | None:
    """Count the vote now, or return the job that will."""
    clean_comment(ballot.note, "note")
    if ballot.vote == 1 and ballot.version is None:
        lens = Lens.of(by)
        # Looked for before taking the lock, which that very job may be holding.
        same = unfinished_jobs(lens, JOB_KIND).filter(
            arguments__proposal=ballot.proposal, arguments__round=ballot.round
        )
        if job := same.first():
            return job
    with acting(by, override=ballot.override) as actor:
        overview = _overview(actor.lens, ballot)
        if ballot.vote == 1 and _reach(overview, ballot) > MAX_ACCEPTED_AT_ONCE:
            return enqueue(JOB_KIND, user=by, **asdict(ballot))
        _count(overview, ballot, by)
    return None


def accept_as_job(job: Job) -> dict[str, Any]:
    """Count a ballot for a job. Progress is saved with the vote, so a rerun does nothing."""
    assert job.user is not None
    ballot = Ballot(**job.arguments)
    with translation.override(job.user.language or settings.LANGUAGE_CODE):
        if not job.done:
            size = _reach(_overview(Lens.of(job.user), ballot), ballot)
            report_progress(job, 0, size)
            with acting(job.user, override=ballot.override) as actor:
                _count(_overview(actor.lens, ballot), ballot, job.user)
                report_progress(job, size)
    return {"url": f"/proposals/{ballot.proposal}/"}


def _overview(lens: Lens, ballot: Ballot) -> Overview:
    try:
        proposal = find_proposal(lens, ballot.proposal)
    except NotFound:
        # A withdrawn proposal is hidden from its reviewers, so the three cannot be told apart.
        message = _(
            "This proposal no longer waits for you. It may have been withdrawn, or overtaken by"
            " another change."
        )
        raise NotFound(message) from None
    if proposal.round != ballot.round:
        message = _("This proposal was sent again after you opened it. Look at it once more.")
        raise Conflict(message, field="round")
    return overviews(lens, [proposal], override=ballot.override)[0]


def _reach(overview: Overview, ballot: Ballot) -> int:
    """How many changes the ballot could publish."""
    if overview.proposal.atomic and overview.votable and ballot.version is None:
        return overview.unfinished
    if ballot.version:
        return 1
    keys = overview.votable if ballot.revise else overview.undecided
    return sum(overview.reviews[key].size for key in keys)


def _count(overview: Overview, ballot: Ballot, by: User) -> None:
    versions: list[Any] | None = None
    if ballot.version:
        versions = [ballot.version, *ballot.along]
    elif not ballot.revise and overview.undecided != overview.votable:
        if not overview.undecided:
            raise Conflict(_("A vote was cast for you in the meantime. It has been left as it is."))
        rest = versions_of(overview).filter(review__among=overview.undecided)
        versions = list(rest.values_list("uuid", flat=True))
    vote(
        proposal=overview.proposal,
        by=by,
        vote=ballot.vote,
        round=ballot.round,
        note=ballot.note,
        versions=versions,
        override=ballot.override,
    )

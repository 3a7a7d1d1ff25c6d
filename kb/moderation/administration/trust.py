"""What a reviewer decides about an account: to trust it, or to decline its work and block it."""

from django.contrib.admin.models import CHANGE, LogEntry
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.standing import standing_of
from kb.errors import Conflict, NotAllowed
from kb.lens.review.authors import check_reviewer, find_account
from kb.lens.review.proposals import find_proposal
from kb.models import Job, NoticeKind, Proposal, Review, ReviewState, Role, Side
from kb.moderation.actor import acting
from kb.moderation.review.activation import tell
from kb.moderation.review.ballots import Ballot, hand_in


def set_trust(*, name: str, by: User, trusted: bool) -> User:
    """Trust an account, or make it a newcomer again. What it has waiting goes on waiting."""
    with acting(by) as actor:
        account = find_account(actor.lens, name)
        if account.trusted != trusted:
            account.trusted = trusted
            account.save(update_fields=["trusted"])
            _log(account, by, f"trusted={trusted}")
    return account


def accept_and_trust(*, proposal: str, round: int, by: User, override: bool = False) -> Job | None:
    """Accept a proposal and trust its author: both or neither. Returns the job if it takes one."""
    with acting(by, override=override) as actor:
        found = find_proposal(actor.lens, proposal)
        check_reviewer(actor.lens)
        if found.author is None:
            raise Conflict(_("This proposal has no author to trust."))
        job = hand_in(ballot=Ballot(str(found.uuid), round, 1, override=override), by=by)
        set_trust(name=found.author.username, by=by, trusted=True)
    return job


def decline_all_and_block(*, name: str, by: User) -> User:
    """Decline, for the reviewers, all that an account has waiting, and deactivate it."""
    with acting(by) as actor:
        account = find_account(actor.lens, name)
        standing = standing_of(account.pk)
        if standing.is_reviewer:
            raise NotAllowed(_("A reviewer or a sysadmin cannot be blocked."))
        theirs = Review.objects.filter(proposal__author=account)
        keys = list(theirs.exclude(state=ReviewState.ACCEPTED).values_list("pk", flat=True))
        Side.objects.filter(review__among=keys, role=Role.REVIEWERS).delete()
        refusal = {"vote": -1, "voter": by, "voted": timezone.now()}
        Side.objects.bulk_create(
            Side(review_id=key, role=Role.REVIEWERS, owner_id=standing.reviewers, **refusal)
            for key in keys
        )
        newly = Review.objects.filter(pk__among=keys, state=ReviewState.WAITING)
        tell(Proposal.objects.filter(pk__in=newly.values("proposal")), NoticeKind.DECLINED, but=by)
        newly.update(state=ReviewState.DECLINED)
        if account.is_active:
            account.is_active = False
            account.save(update_fields=["is_active"])
            _log(account, by, "is_active=False")
    return account


def _log(account: User, by: User, change: str) -> None:
    LogEntry.objects.log_actions(by.pk, [account], CHANGE, change)

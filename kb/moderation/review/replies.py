"""Replies between an author and the reviewers. A reply is a note that comes without a vote."""

from datetime import timedelta

from django.db.models import Min, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.principals import users_in
from kb.errors import Conflict, Invalid, NotAllowed, OverLimit, blame
from kb.lens.review.conversations import notes_about
from kb.lens.review.proposals import find_proposal, reviews_in
from kb.models import Notice, NoticeKind, Proposal, ProposalKind, Side, Version
from kb.moderation.actor import Actor, acting
from kb.moderation.drafting.changes import plain_text
from kb.moderation.review.notes import MAX_NOTED_VERSIONS, publish_note

MAX_REPLY_LENGTH = 2_000
MAX_REPLIES = 50
NEWCOMER_REPLIES_A_DAY = 50
_MAX_TOLD = 100


def reply(*, proposal: Proposal, by: User, text: str) -> Proposal:
    """Say something to the author and the reviewers of the writer's part of a proposal."""
    with blame("text"):
        if not (text := plain_text(text, MAX_REPLY_LENGTH).strip()):
            raise Invalid(_("Write your reply first."))
    with acting(by) as actor:
        proposal = find_proposal(actor.lens, proposal.uuid)
        if actor.policy.is_newcomer and proposal.author != by:
            raise NotAllowed(_("While you are new here, you can reply only on your own proposals."))
        reviews = list(reviews_in(actor.lens, proposal).values_list("pk", flat=True))
        if not reviews:
            raise Conflict(_("Nobody is reviewing this proposal. Send it, and then reply."))
        _check_allowance(actor, proposal)
        noted = _versions_to_note(proposal, reviews)
        listeners = _listeners(proposal, {version.review_id for version in noted}, by)
        publish_note(text, proposal=proposal, noted=noted, by=by)
        Notice.objects.bulk_create(
            Notice(user_id=key, kind=NoticeKind.REPLIED, proposal=proposal) for key in listeners
        )
    return proposal


def _check_allowance(actor: Actor, proposal: Proposal) -> None:
    own = notes_about(proposal).filter(proposal__author=actor.user)
    if own.values("proposal").distinct().count() >= MAX_REPLIES:
        message = _("You can write %(limit)d notes and replies on one proposal.")
        raise OverLimit(message % {"limit": MAX_REPLIES}, field="text")
    if actor.policy.is_newcomer:
        written = Proposal.objects.filter(author=actor.user, kind=ProposalKind.NOTE)
        since = timezone.now() - timedelta(days=1)
        if written.filter(created__gt=since).count() >= NEWCOMER_REPLIES_A_DAY:
            message = _("While you are new here, you can write %(limit)d replies in 24 hours.")
            raise OverLimit(message % {"limit": NEWCOMER_REPLIES_A_DAY}, field="text")


def _versions_to_note(proposal: Proposal, reviews: list[int]) -> list[Version]:
    """The first versions, and the first of each review, so that its owners hear the reply too."""
    part = Version.objects.filter(proposal=proposal, review__among=reviews)
    leading = part.values("review").annotate(first=Min("pk")).order_by("first")
    keys = {row["first"] for row in leading[:MAX_NOTED_VERSIONS]}
    keys.update(part.order_by("pk").values_list("pk", flat=True)[:MAX_NOTED_VERSIONS])
    return list(Version.objects.filter(pk__among=keys).select_related("arc").order_by("pk"))


def _listeners(proposal: Proposal, reviews: set[int | None], by: User) -> set[int]:
    """Whom to tell: the author, and the reviewers who have voted or spoken or own a side alone.

    If that is nobody, it is the members of the groups that are asked.
    """
    sides = Side.objects.filter(review__among=reviews)
    asked = users_in(sides.values_list("owner", flat=True))
    spoke = Q(pk__in=notes_about(proposal).values("proposal__author"))
    voted = Q(pk__in=sides.exclude(voter=None).values("voter"))
    alone = Q(principal__in=sides.values("owner"))
    involved = (
        Q(pk=proposal.author_id or 0)
        | Q(pk__in=asked.values("pk")) & (spoke | voted | alone)
        | Q(is_superuser=True) & (spoke | voted)
    )
    for people in (User.objects.filter(involved), asked):
        others = people.exclude(pk=by.pk).order_by("pk")
        if keys := set(others.values_list("pk", flat=True)[:_MAX_TOLD]):
            return keys
    return set()

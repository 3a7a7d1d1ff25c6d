"""What an author does with a proposal: make it, add to it, submit it, withdraw it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, NotAllowed
from kb.lens.review.proposals import find_proposal
from kb.models import Proposal, ProposalKind, State, Version
from kb.moderation.actor import Actor, acting
from kb.moderation.admission.rights import check_together
from kb.moderation.admission.submission import open_reviews, send
from kb.moderation.admission.submission_checks import check_awaited, check_drafts_again
from kb.moderation.drafting.changes import Change, Fields, clean_comment, read_changes, read_nodes
from kb.moderation.drafting.drafter import Drafter
from kb.moderation.drafting.typed_changes import ClaimEdit, NodeAddition
from kb.moderation.ownership import Ownership
from kb.moderation.review import reviews
from kb.moderation.review.activation import return_to_draft
from kb.moderation.review.document_consent import check_not_overtaken
from kb.moderation.review.screening import ask_reviewers
from kb.moderation.review.terms_in_use import ask_keepers
from kb.moderation.review.votes import cast
from kb.storage.lock import rehearsal

Changes = Sequence[ClaimEdit | Mapping[str, Any]]
NewNodes = Mapping[str, NodeAddition | Mapping[str, Any]]


def propose(
    *,
    by: User,
    changes: Changes,
    nodes: NewNodes | None = None,
    comment: str = "",
    submit: bool = True,
    atomic: bool = False,
    override: bool = False,
    kind: ProposalKind = ProposalKind.EDIT,
) -> Proposal:
    """Store `changes`, typed or in the API's shape, as one proposal: all of them or none."""
    parsed, stated, comment = read_changes(changes), read_nodes(nodes or {}), clean_comment(comment)
    with acting(by, override=override) as actor:
        proposal = Proposal.objects.create(author=by, comment=comment, atomic=atomic, kind=kind)
        drafter = Drafter(actor, proposal, parsed, stated)
        drafts = drafter.store()
        if len(drafts) > 1 or drafts[0].name:
            check_together(proposal)
        if submit:
            check_awaited(drafts, drafter.ownership)
            send(actor, proposal, open_reviews(actor, proposal, drafter.ownership, drafts=drafts))
    return proposal


@contextmanager
def preview(
    *,
    by: User,
    changes: Changes,
    nodes: NewNodes | None = None,
    atomic: bool = False,
    override: bool = False,
) -> Iterator[Proposal]:
    """Yield the proposal as it would stand when sent, with sides and audiences. Nothing is kept.

    Read what is needed inside the block, and quickly: it holds the write lock.
    """
    with rehearsal():
        proposal = propose(
            by=by, changes=changes, nodes=nodes, atomic=atomic, override=override, submit=False
        )
        with preview_draft(proposal=proposal, by=by, override=override):
            yield proposal


@contextmanager
def preview_draft(*, proposal: Proposal, by: User, override: bool = False) -> Iterator[Proposal]:
    """As `preview`, for drafts that are stored already."""
    with rehearsal(), acting(by, override=override) as actor:
        proposal = own_proposal(actor, proposal)
        opened = open_reviews(actor, proposal, Ownership())
        cast(actor, proposal, [*opened, *ask_keepers(proposal)], 1)
        ask_reviewers(proposal)
        yield proposal


def add_changes(
    *, proposal: Proposal, by: User, changes: Changes, nodes: NewNodes | None = None
) -> Proposal:
    """Gather more drafts into a proposal. They wait for `submit`."""
    parsed, stated = read_changes(changes), read_nodes(nodes or {})
    with acting(by) as actor:
        proposal = own_proposal(actor, proposal)
        first = proposal.versions.count()
        drafter_for_more(actor, proposal, parsed, stated).store()
        check_together(proposal, first=first)
    return proposal


def drafter_for_more(
    actor: Actor, proposal: Proposal, changes: Sequence[Change], nodes: Mapping[str, Fields]
) -> Drafter:
    """A drafter that adds to a stored proposal, if that may still grow."""
    if proposal.atomic and proposal.reviews.exists():
        raise Conflict(_("An atomic proposal cannot grow once it has been sent."))
    drafter = Drafter(actor, proposal, changes, nodes)
    if proposal.atomic:
        removals = _drafts_of(proposal).filter(predicate=None)
        drafter.admission.predecessors.note_removals(removals.values_list("replaces", flat=True))
    return drafter


def amend(
    *, proposal: Proposal, by: User, comment: str | None = None, atomic: bool | None = None
) -> Proposal:
    """Change the comment, or whether it is atomic, while nothing in it waits for votes."""
    with acting(by) as actor:
        proposal = own_proposal(actor, proposal)
        if is_waiting(proposal) or not _drafts_of(proposal).exists():
            raise Conflict(_("Only a draft can be edited. Withdraw the proposal first."))
        proposal.comment = proposal.comment if comment is None else clean_comment(comment)
        proposal.atomic = proposal.atomic if atomic is None else atomic
        proposal.save(update_fields=["comment", "atomic"])
    return proposal


def submit(*, proposal: Proposal, by: User, override: bool = False) -> Proposal:
    """Send the drafts for review, voting +1 for the sides that the author owns."""
    with acting(by, override=override) as actor:
        proposal = own_proposal(actor, proposal)
        if not _drafts_of(proposal).exists():
            raise Conflict(_("This proposal has no drafts to submit."))
        check_not_overtaken(proposal)
        ownership = Ownership()
        check_drafts_again(actor, proposal, ownership)
        check_together(proposal)
        send(actor, proposal, open_reviews(actor, proposal, ownership))
    return proposal


def withdraw(*, proposal: Proposal, by: User) -> Proposal:
    """Take the waiting versions back to draft. Their votes are lost."""
    with acting(by) as actor:
        proposal = own_proposal(actor, proposal)
        if not is_waiting(proposal):
            raise Conflict(_("Nothing in this proposal is waiting, so it cannot be withdrawn."))
        return_to_draft(proposal.versions.filter(state=State.SUBMITTED), by=by)
        proposal.withdrawn = timezone.now()
        proposal.save(update_fields=["withdrawn"])
    return proposal


def is_waiting(proposal: Proposal) -> bool:
    """Whether any of it has been submitted and is not yet accepted."""
    return reviews.unfinished(proposal).exists()


def own_proposal(actor: Actor, proposal: Proposal) -> Proposal:
    """The proposal, read again under the lock, if it is the actor's own."""
    proposal = find_proposal(actor.lens, proposal.uuid)
    if proposal.author != actor.user:
        raise NotAllowed(_("Only the author of a proposal can do this."))
    return proposal


def _drafts_of(proposal: Proposal) -> QuerySet[Version]:
    return Version.objects.filter(proposal=proposal, review=None)

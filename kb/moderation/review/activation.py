"""Publishing versions that have their consent, and returning to draft those that they overtake."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet

from accounts.models import User
from kb.ledger.commit import commit
from kb.ledger.new_arcs import NewArcs, store_submitted
from kb.models import (
    Changeset,
    ChangesetKind,
    Node,
    Notice,
    NoticeKind,
    Proposal,
    Review,
    State,
    Version,
)
from kb.moderation.ownership import Ownership
from kb.moderation.review import document_consent, reviews
from kb.moderation.review.screening import ask_reviewers
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch

_STANDING = """
SELECT r.id, r.about_arcs,
  EXISTS (SELECT 1 FROM kb_side s WHERE s.review_id = r.id AND COALESCE(s.vote, 0) < 1),
  EXISTS (SELECT 1 FROM kb_side s WHERE s.review_id = r.id AND s.override)
FROM kb_review r WHERE r.proposal_id = %s AND r.state <> 'accepted'"""
# Whether versions that are ready may have rivals, and whether anything is said about their arcs.
_AFTERMATH = """
SELECT
  MAX(CASE WHEN v.name IS NOT NULL THEN 1 WHEN v.replaces_id IS NOT NULL THEN (SELECT 1
    FROM kb_version w WHERE w.arc_id = v.arc_id AND w.revision IS NULL AND w.id <> v.id
    LIMIT 1) END),
  MAX((SELECT 1 FROM kb_node h WHERE h.arc_id = v.arc_id LIMIT 1))
FROM kb_version v WHERE v.proposal_id = %s AND {}"""


class _Standing(NamedTuple):
    """A review that is not yet accepted."""

    pk: int
    about_arcs: bool
    lacking: bool
    overridden: bool


def settle(
    proposals: Iterable[Proposal | int],
    *,
    by: User | None,
    new: NewArcs | None = None,
    unscreened: bool = False,
) -> None:
    """Activate all that is ready in these proposals, and then all that waited for it.

    Give each by its key, or as read under this lock. `new` holds versions of one atomic proposal
    that have their reviews but are not stored yet. With `unscreened` the site's reviewers are not
    asked about the proposals that are given as objects.
    """
    given = list(proposals)
    at_hand = {each.pk: each for each in given if isinstance(each, Proposal)}
    pending = {each for each in given if isinstance(each, int)} | at_hand.keys()
    while pending:
        pending.remove(key := min(pending))
        proposal = at_hand.get(key) or Proposal.objects.select_related("author").get(pk=key)
        if message := document_consent.message_of(proposal):
            document_consent.ask_document_owner(proposal, message)
        if not (unscreened and key in at_hand):
            ask_reviewers(proposal)
        unstored, new = new, None
        if not (ready := _ready(proposal)):
            if unstored:
                store_submitted(unstored)
            continue
        among, params = among_sql("v.review_id", ready)
        contested, spoken_about = fetch(_AFTERMATH.format(among), [proposal.pk, *params])[0]
        changeset = _activate(proposal, ready, by, unstored)
        tell([proposal], NoticeKind.ACCEPTED, but=by)
        if contested:
            return_to_draft(_rivals_of(Version.objects.filter(opened=changeset)), by=None)
        if message:
            return_to_draft(document_consent.overtaken_by(message), by=None)
        if spoken_about:
            activated = Version.objects.filter(opened=changeset)
            handles = Node.objects.filter(arc__in=activated.values("arc"))
            dependants = reviews.submitted_about_arcs()
            pending.update(review.proposal_id for review in reviews.assign(dependants))
            freed = dependants.filter(Q(subject__in=handles) | Q(object__in=handles))
            pending.update(freed.values_list("proposal", flat=True))


def reconsider(*submitted: QuerySet[Version], by: User | None) -> None:
    """Work out again whose consent these versions need, and activate those that now have it."""
    moved = [review for versions in submitted for review in reviews.assign(versions)]
    settle({review.proposal_id for review in moved}, by=by)


def _ready(proposal: Proposal) -> dict[int, _Standing]:
    unfinished = [_Standing(*row) for row in fetch(_STANDING, [proposal.pk])]
    ready = {review.pk: review for review in unfinished if not review.lacking}
    held = _held_back(proposal, ready) if any(r.about_arcs for r in ready.values()) else {}
    if proposal.atomic and (held or len(ready) < len(unfinished)):
        return {}
    for review_id, keys in held.items():
        if reviews.split_off(Review.objects.get(pk=review_id), keys).pk == review_id:
            del ready[review_id]
    return ready


def _activate(
    proposal: Proposal, ready: dict[int, _Standing], by: User | None, new: NewArcs | None
) -> Changeset:
    changeset = commit(
        kind=ChangesetKind.CLAIMS,
        author=proposal.author,
        comment=proposal.comment,
        proposal=proposal,
        versions=Version.objects.filter(proposal=proposal, review__among=ready),
        new=new,
        activated_by=by,
        override=any(review.overridden for review in ready.values()),
    )
    reviews.mark_accepted(ready)
    return changeset


def _held_back(proposal: Proposal, ready: Iterable[int]) -> dict[int, list[int]]:
    """By review, the versions about an arc that is neither active nor about to be."""
    going = set(ready)
    waits = _waits(reviews.submitted_about_arcs().filter(proposal=proposal, review__among=going))
    held: dict[int, int] = {}
    while newly := {
        key: review
        for key, review, awaited in waits
        if key not in held and (not awaited or awaited.review_id not in going or awaited.pk in held)
    }:
        held |= newly
    by_review = defaultdict(list)
    for key, review in held.items():
        by_review[review].append(key)
    return by_review


def _waits(versions: QuerySet[Version]) -> list[tuple[int, int, Version | None]]:
    """Each version's key and review, with a version that must be activated before it."""
    rows = list(versions.values_list("id", "review", "subject", "object"))
    ownership = Ownership()
    ownership.load(end for row in rows for end in row[2:])
    return [
        (key, review, ownership.meant(node))
        for key, review, *ends in rows
        for node in (ownership.node(end) for end in ends if end)
        if node.is_handle and node.created_id is None
    ]


def _rivals_of(activated: QuerySet[Version]) -> QuerySet[Version]:
    """Submitted versions of the same arcs, and those that wanted a link name now taken."""
    contested = activated.filter(Q(replaces__isnull=False) | Q(name__isnull=False))
    rows = list(contested.values_list("arc", "subject", "name"))
    if not rows:
        return Version.objects.none()
    submitted = Version.objects.filter(state=State.SUBMITTED)
    keys = list(submitted.filter(arc__among=[row[0] for row in rows]).values_list("id", flat=True))
    if taken := {(subject, name) for _arc, subject, name in rows if name}:
        named = submitted.filter(subject__among={pair[0] for pair in taken}, name__isnull=False)
        wanted = named.values_list("id", "subject", "name")
        keys += [key for key, subject, name in wanted if (subject, name) in taken]
    return Version.objects.filter(pk__among=keys) if keys else Version.objects.none()


def return_to_draft(versions: QuerySet[Version], *, by: User | None) -> None:
    """Turn submitted versions back into drafts, and notify their authors. The votes are lost.

    The same happens to whatever cannot be activated without them.
    """
    while proposals := list(Proposal.objects.filter(pk__in=versions.values("proposal"))):
        _unsubmit(versions)
        if atomic := [proposal for proposal in proposals if proposal.atomic]:
            _unsubmit(Version.objects.filter(proposal__in=atomic, state=State.SUBMITTED))
        tell(proposals, NoticeKind.RETURNED, but=by)
        stranded = [
            key
            for key, _review, awaited in _waits(reviews.submitted_about_arcs())
            if awaited is None or awaited.state == State.DRAFT
        ]
        versions = Version.objects.filter(pk__among=stranded) if stranded else versions.none()


def _unsubmit(versions: QuerySet[Version]) -> None:
    leaving = list(versions.values_list("review").annotate(Count("id")).order_by())
    versions.update(state=State.DRAFT, review=None)
    for review_id, count in leaving:
        reviews.shrink(review_id, by=count)


def tell(proposals: Iterable[Proposal], kind: NoticeKind, *, but: User | None) -> None:
    """Notify the authors, except of what they did themselves."""
    Notice.objects.bulk_create(
        Notice(user_id=proposal.author_id, kind=kind, proposal=proposal)
        for proposal in proposals
        if proposal.author_id and proposal.author_id != (but and but.pk)
    )

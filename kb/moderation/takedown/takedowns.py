"""Taking things down: at once, alone, and out of the past as well.

They get the audience of the sysadmins. The latest audience governs the past, and owners read what
they own, so no reading code needs to know of takedowns.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.db.models import Count, Q
from django.utils.translation import gettext as _

from accounts.models import SYSADMINS_AUDIENCE, User
from accounts.principals import users_in
from kb.background.jobs import enqueue
from kb.lens import Lens
from kb.models import ACTIVE, Job, Node, Version
from kb.models.fields import new_id
from kb.models.takedowns import (
    STANDING,
    AbuseReport,
    Takedown,
    TakedownNotice,
    TakenClaim,
    TakenProposal,
    TakenRecord,
)
from kb.moderation.actor import Actor, acting
from kb.moderation.admission.gate import BATCH
from kb.moderation.admission.records import publish_records
from kb.moderation.drafting.changes import clean_comment
from kb.moderation.ownership import Ends, Ownership
from kb.moderation.review.activation import return_to_draft
from kb.moderation.review.terms_in_use import release_shared_sources
from kb.moderation.takedown.account_words import hide_words
from kb.moderation.takedown.audience_changes import draft_audiences, publish_at_once
from kb.moderation.takedown.scope import TakedownScope, scope_of
from kb.moderation.unreviewable import check_may_publish

JOB_KIND = "take-down"
MAX_AT_ONCE = 2_000


def take_down(
    *, by: User, kind: str, references: Sequence[str], reason: str = ""
) -> Takedown | Job:
    """Take down what `references` name, or return the job that will, if it is large.

    The job's `id` argument is the id that the takedown is to have.
    """
    reason = clean_comment(reason, "reason")
    with acting(by) as actor:
        scope = scope_of(actor.lens, kind, references)
        if reason:
            check_may_publish(actor.policy, _("Take it down without a reason."), field="reason")
        if scope.size > MAX_AT_ONCE:
            named = {"target": kind, "references": list(references)}
            return enqueue(JOB_KIND, user=by, id=str(new_id()), reason=reason, **named)
        return _carry_out(actor, scope, kind, reason, new_id())


def take_down_as_job(job: Job) -> dict[str, Any]:
    """Run `take_down` for a job, in one transaction. A rerun finds the takedown and stops."""
    assert job.user is not None
    given = job.arguments
    with acting(job.user) as actor:
        if not Takedown.objects.filter(uuid=given["id"]).exists():
            scope = scope_of(actor.lens, given["target"], given["references"])
            _carry_out(actor, scope, given["target"], given["reason"], UUID(given["id"]))
    return {"url": f"/takedowns/{given['id']}/"}


def _carry_out(actor: Actor, scope: TakedownScope, kind: str, reason: str, id: UUID) -> Takedown:
    assert actor.user is not None
    takedown = Takedown.objects.create(
        uuid=id,
        kind=kind,
        by=actor.user,
        as_reviewer=scope.as_reviewer,
        account=scope.account,
        reason=reason,
        claim_count=len(scope.heads),
        record_count=len(scope.records),
    )
    TakedownNotice.objects.bulk_create(
        TakedownNotice(takedown=takedown, user=user) for user in _to_tell(scope) - {actor.user}
    )
    if scope.account:
        _send_back(takedown, scope)
    if scope.heads:
        _hide_claims(actor, takedown, scope.heads)
    if scope.records:
        _hide_records(takedown, scope.records)
    if scope.words:
        hide_words(takedown, scope.words)
    AbuseReport.objects.filter(
        Q(arc__in=takedown.claims.values("arc")) | Q(node__in=takedown.records.values("node"))
    ).delete()
    return takedown


def _to_tell(scope: TakedownScope) -> set[User]:
    """The owners who can read something that is about to go, and the account that wrote it."""
    keys = [node.pk for node in scope.records]
    links = Version.objects.filter(ACTIVE, object__isnull=False)
    rows = [
        row
        for versions in (
            Version.objects.filter(pk__among=scope.heads),
            links.filter(subject__among=keys),
            links.filter(object__among=keys),
        )
        for row in versions.values_list("pk", "subject", "object")
    ]
    ownership, by_owner = Ownership(), defaultdict(list)
    ownership.load(end for row in rows for end in row[1:])
    for key, subject, target in rows:
        for _role, owner in ownership.needed(Ends(subject, None, target)):
            by_owner[owner].append(key)
    told = set(users_in(node.owner_id or 0 for node in scope.records))
    for owner, owned in by_owner.items():
        for user in set(users_in([owner])) - told:
            if Lens.of(user).history().filter(pk__among=owned).exists():
                told.add(user)
    return told | ({scope.account} if scope.account else set())


def _send_back(takedown: Takedown, scope: TakedownScope) -> None:
    sizes = scope.waiting.values_list("proposal", "proposal__round").annotate(Count("id"))
    TakenProposal.objects.bulk_create(
        TakenProposal(takedown=takedown, proposal_id=key, round=round, size=size)
        for key, round, size in sizes.order_by()
    )
    return_to_draft(scope.waiting, by=scope.account)


def _hide_claims(actor: Actor, takedown: Takedown, heads: list[int]) -> None:
    proposal = draft_audiences(actor, {SYSADMINS_AUDIENCE: heads}).proposal
    takedown.proposal = proposal
    takedown.save(update_fields=["proposal"])
    publish_at_once(proposal)
    rows = list(proposal.versions.values_list("arc", "pk", "replaces", "replaces__read"))
    # A claim that is down already returns to its first audience, once every takedown is undone.
    held = list(TakenClaim.objects.filter(STANDING, arc__among=[row[0] for row in rows]))
    first_reads = {item.version_id: item.read_id for item in held}
    successors = {replaced: key for _arc, key, replaced, _read in rows}
    for item in held:
        item.version_id = successors.get(item.version_id, item.version_id)
    TakenClaim.objects.bulk_update(held, ["version"], batch_size=BATCH)
    TakenClaim.objects.bulk_create(
        (
            TakenClaim(
                takedown=takedown, arc_id=arc, version_id=key, read_id=first_reads.get(was, read)
            )
            for arc, key, was, read in rows
        ),
        batch_size=BATCH,
    )


def _hide_records(takedown: Takedown, records: list[Node]) -> None:
    held = TakenRecord.objects.filter(STANDING, node__among=[node.pk for node in records])
    first_reads = dict(held.values_list("node", "read"))
    TakenRecord.objects.bulk_create(
        (
            TakenRecord(
                takedown=takedown, node=node, read_id=first_reads.get(node.pk, node.read_id)
            )
            for node in records
        ),
        batch_size=BATCH,
    )
    release_shared_sources(records, by=takedown.by)
    for node in records:
        node.read_id = SYSADMINS_AUDIENCE
    takedown.closed = publish_records(records, by=takedown.by).number
    takedown.save(update_fields=["closed"])

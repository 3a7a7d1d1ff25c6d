"""Undoing a changeset. History stays: the undoing is a new step, reviewed like any other."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import islice
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.algebra import AudienceAlgebra
from accounts.models import Audience, User
from accounts.retired_names import with_current_names
from kb.background.jobs import report_progress
from kb.errors import Conflict, NotFound
from kb.lens import Lens
from kb.lens.history.changesets import (
    changesets,
    edited_since,
    standing_corrections,
    untouched_since,
)
from kb.models import Changeset, ChangesetKind, Job, NodeRevision, Proposal, ProposalKind, Version
from kb.models.exchange import PublicationOffer
from kb.moderation.actor import acting
from kb.moderation.administration.audiences import update_audience
from kb.moderation.administration.groups import update_group
from kb.moderation.administration.nodes import update_node
from kb.moderation.drafting import proposals
from kb.moderation.drafting.changes import clean_comment, read_changes
from kb.moderation.drafting.drafter import BATCH, Drafter
from kb.moderation.drafting.typed_changes import ClaimChange, ClaimEdit, ClaimRemoval
from kb.storage.lock import write_lock


def revert(
    *,
    number: int,
    by: User,
    comment: str = "",
    submit: bool = True,
    override: bool = False,
    partial: bool = False,
) -> Proposal | None:
    """Propose, atomically, the opposite of each change in the changeset that `by` can see.

    A claim that was edited since is a conflict, or with `partial` is left as it stands. What
    an import closed stays closed. A correction made while accepting is undone with its claim.

    A change of owner, access or members is no claim, so it is undone at once by whoever may make
    such a change, and there is no proposal to return.
    """
    comment = clean_comment(comment)
    with acting(by, override=override) as actor:
        changeset = changesets(actor.lens).filter(number=number).first()
        if changeset is None:
            raise NotFound(_("There is no such changeset."))
        if changeset.kind != ChangesetKind.CLAIMS:
            _undo_revision(changeset, by, comment, override)
            return None
        made = actor.lens.history().filter(opened=changeset)
        if partial and not (made := untouched_since(actor.lens, changeset)).exists():
            raise Conflict(
                _("Every claim in this change has been changed again since, so none can go back.")
            )
        proposal = Proposal.objects.create(
            author=by, comment=comment, atomic=True, kind=ProposalKind.REVERT
        )
        corrections = standing_corrections(actor.lens, changeset)
        opposites = _opposites(made, corrections, may_widen=not _is_import(changeset))
        while batch := list(islice(opposites, BATCH)):
            Drafter(actor, proposal, read_changes(batch), {}).store()
        if submit:
            return proposals.submit(proposal=proposal, by=by, override=override)
        return proposal


def left_in_words(lens: Lens, number: int) -> str:
    """Say how many claims a partial revert will leave, or nothing. Ask before reverting."""
    changeset = changesets(lens).filter(number=number).first()
    if changeset is None or not (count := edited_since(lens, changeset).count()):
        return ""
    message = ngettext(
        "%(count)d claim was edited since, and is left as it is.",
        "%(count)d claims were edited since, and are left as they are.",
        count,
    )
    return message % {"count": count}


def lasting_in_words(changeset: Changeset) -> str:
    """Say what reverting a change of claims cannot undo, or nothing."""
    if _is_import(changeset):
        return _(
            "What this import made private stays private. People who were published after it stay"
            " public until you hide them, or import a file in which they may be living."
        )
    first = Version.objects.filter(opened=changeset).select_related("arc").order_by("pk").first()
    offers = PublicationOffer.objects.filter(document=first.arc.document_id or 0) if first else ()
    if first and any(first.pk in offer.following_versions for offer in offers):
        return _(
            "This hides only the claims below. The people, events and places that were published"
            " with them stay visible as records, and are not offered again. To hide it all, import"
            " a file in which those people are living or marked private instead."
        )
    return ""


def _is_import(changeset: Changeset) -> bool:
    return changeset.proposal is not None and changeset.proposal.kind == ProposalKind.IMPORT


def _opposites(
    made: QuerySet[Version], corrections: Mapping[int, UUID], *, may_widen: bool
) -> Iterator[ClaimEdit]:
    algebra = AudienceAlgebra()

    @cache
    def read_after(before: int, now: int) -> str:
        return Audience.objects.get(pk=before if may_widen else algebra.both(before, now)).reference

    keys = list(made.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(keys), BATCH):
        batch = Version.objects.filter(pk__among=keys[start : start + BATCH]).order_by("pk")
        for version in batch.select_related("arc", "replaces__write"):
            yield _opposite(version, corrections.get(version.pk, version.uuid), read_after)


def _opposite(version: Version, latest: UUID, read_after: Callable[[int, int], str]) -> ClaimEdit:
    earlier = version.replaces
    if earlier is None or earlier.is_removal:
        return ClaimRemoval(arc=version.arc.uuid, replaces=latest)
    change = ClaimChange(arc=version.arc.uuid, replaces=latest, restore=earlier.uuid)
    if earlier.read_id != version.read_id:
        change.read = read_after(earlier.read_id, version.read_id)
    if earlier.write_id != version.write_id:
        change.write = earlier.write.reference
    return change


def _undo_revision(changeset: Changeset, by: User, comment: str, override: bool) -> None:
    revision = changeset.node_revisions.order_by("pk").first()
    if revision is None or revision.revision == 1:
        raise Conflict(_("This step only made something exist, so there is nothing to put back."))
    node = revision.node
    if node.revision != revision.revision:
        raise Conflict(_("This has changed again since, so it cannot simply be put back."))
    earlier = NodeRevision.objects.filter(node=node, revision__lt=revision.revision)
    if changeset.kind == ChangesetKind.NODE:
        was = earlier.latest("revision")
        fields = {
            "owner": str(was.owner),
            "read": was.read.reference if was.read else None,
            "write": was.write.reference if was.write else None,
            "open_to_links": was.open_to_links,
        }
        update_node(node=node, by=by, fields=fields, comment=comment, override=override)
        return
    detailed = earlier.filter(detail__isnull=False).order_by("revision").last()
    (detail,) = with_current_names([detailed.detail if detailed else None])
    if detail is None:
        raise Conflict(_("There is no record of how this stood before."))
    if changeset.kind == ChangesetKind.GROUP:
        update_group(by=by, **detail)
    else:
        update_audience(id=node.uuid, by=by, override=override, **detail)


JOB_KIND = "revert"


def revert_as_job(job: Job) -> dict[str, Any]:
    """Run `revert` for a job. The result is saved with the proposal, so a rerun does nothing."""
    assert job.user is not None
    with write_lock():
        job.refresh_from_db(fields=["result"])
        if not job.result:
            left = left_in_words(Lens.of(job.user), job.arguments["number"])
            proposal = revert(by=job.user, **job.arguments)
            job.result = {"url": f"/proposals/{proposal.uuid}/" if proposal else "/changes/"}
            if left:
                job.result["summary"] = left
            job.save(update_fields=["result"])
            report_progress(job, 1, 1)
    return dict(job.result)

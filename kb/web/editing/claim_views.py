"""Adding a claim to a record, and editing one."""

from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Conflict, Invalid, NotAllowed, Refusal, Stale
from kb.lens import Lens
from kb.lens.records.author_aids import ends_of, may_change, usable_node
from kb.lens.records.claims import Claim, claim_for
from kb.lens.records.names import describe
from kb.lens.records.references import find_arc, find_version, id_or_nil
from kb.models import Version
from kb.moderation.drafting.typed_changes import ClaimAddition, ClaimChange
from kb.query.usual_kinds import usual_kind
from kb.web.editing.claim_data import carried_over
from kb.web.editing.claim_form import ClaimForm
from kb.web.editing.editor import Editor, page_of, subject_to_write
from kb.web.editing.picker import already_picked
from kb.web.editing.plan import EditPlan


def latest_claim(lens: Lens, reference: Any) -> Claim:
    """The latest published version of an arc, which an arc's id or a version's may name."""
    named = lens.versions().filter(uuid=id_or_nil(reference)).values_list("arc__uuid", flat=True)
    claim = claim_for(lens, find_arc(lens, named.first() or reference))
    if claim.revision is None:
        raise Conflict(_("This claim is not published yet. Its author can edit it as a draft."))
    return claim


def changeable_claim(lens: Lens, reference: Any) -> Claim:
    claim = latest_claim(lens, reference)
    if not may_change(lens, claim, or_override=True):
        raise NotAllowed(_("You may not propose changes to this claim."))
    return claim


def last_said(lens: Lens, claim: Claim) -> Claim:
    """Return the claim itself or, if it is a removal, the version that it removed."""
    if claim.is_removal and claim.replaces:
        return claim_for(lens, find_version(lens, claim.replaces))
    return claim


def form_for(lens: Lens, claim: Claim, data: dict[str, str] | None) -> ClaimForm:
    ends = ends_of(lens, claim)
    return ClaimForm(
        data,
        lens=lens,
        claim=claim,
        set_audiences=lens.policy.is_owner_or_sysadmin(end.owner_id for end in ends),
        in_own_name=any(end.open_to_links for end in ends if end.pk == claim.subject.key),
    )


class AddClaim(Editor[ClaimForm]):
    template = "editing/claim.html"
    takes_file = True

    def load(self) -> None:
        node = subject_to_write(self.lens, self.kwargs["id"])
        self.node, self.subject = node, describe(self.lens, [node.pk])[node.pk]
        self.title, self.back = _("Add a claim"), page_of(self.subject)

    def make_form(self, data: dict[str, str] | None) -> ClaimForm:
        form = ClaimForm(
            data,
            lens=self.lens,
            ask_predicate=True,
            set_audiences=self.lens.policy.is_owner_or_sysadmin([self.node.owner_id]),
            in_own_name=self.node.open_to_links,
        )
        wanted = self.request.GET.get("predicate", "")
        if data is None and (node := usable_node(self.lens, wanted)):
            predicate = describe(self.lens, [node.pk])[node.pk]
            form.initial.update(
                already_picked("predicate", predicate),
                kind=usual_kind(self.lens, predicate) or "text",
                kind_seen="yes",
            )
        return form

    def plan(self) -> EditPlan:
        plan = EditPlan()
        fields = self.form.write(plan)
        plan.changes.insert(0, ClaimAddition(subject=self.node.uuid, **fields))
        return plan


class EditClaim(Editor[ClaimForm]):
    template = "editing/claim.html"
    takes_file = True
    conflict: dict[str, Claim | None] | None = None

    def load(self) -> None:
        self.head = changeable_claim(self.lens, self.kwargs["id"])
        self.claim, self.subject = last_said(self.lens, self.head), self.head.subject
        self.title, self.back = _("Edit a claim"), page_of(self.subject)

    def make_form(self, data: dict[str, str] | None) -> ClaimForm:
        self.seen = self.head if data is None else self._version_seen(data.get("replaces", ""))
        form = form_for(self.lens, last_said(self.lens, self.seen), data)
        form.initial["replaces"] = str(self.head.id)
        return form

    def _version_seen(self, reference: str) -> Claim:
        versions = self.lens.history().filter(arc__uuid=self.head.arc)
        version: Version | None = versions.filter(uuid=id_or_nil(reference)).first()
        if version is None:
            raise Conflict(_("This form is out of date. Open the claim again."))
        return claim_for(self.lens, version)

    def plan(self) -> EditPlan:
        plan = EditPlan()
        fields = self.form.write(plan)
        if not fields and not self.seen.is_removal:
            raise Invalid(_("This changes nothing: the claim says that already."))
        plan.changes.insert(0, ClaimChange(arc=self.head.arc, replaces=self.seen.id, **fields))
        return plan

    def refused(self, refusal: Refusal) -> None:
        """If the claim has moved on, show both and aim the form at the newer version."""
        if not isinstance(refusal, Stale):
            return super().refused(refusal)
        data = carried_over(self.form.data, last_said(self.lens, self.seen), self.claim)
        self.form = self.make_form({**data, "replaces": str(self.head.id)})
        self.conflict = {"theirs": self.head, "yours": None}
        if self.form.is_valid():
            try:
                outcome = self.rehearse(self.plan(), override=self.form.overriding)
                self.conflict["yours"] = outcome.main.claim
            except Refusal as further:
                self.form.refuse(further)

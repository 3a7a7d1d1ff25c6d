"""An author's drafts: listing, sending, deleting, and taking a proposal back."""

from dataclasses import dataclass, field
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_GET, require_POST

from kb.errors import Conflict, NotFound, Refusal, Stale
from kb.lens import Lens
from kb.lens.records.author_aids import open_draft
from kb.lens.records.claims import Claim, claims
from kb.lens.review.proposals import drafts, find_proposal, versions_in
from kb.lens.warnings.codes import ClaimWarning
from kb.lens.warnings.proposed import warnings_on
from kb.models import Proposal, State, Version
from kb.moderation.drafting import proposals
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.presentation.lenses import member, present_lens
from kb.storage.lock import write_lock
from kb.web.editing.base_form import SendingForm
from kb.web.editing.editor import Editor
from kb.web.editing.outcome import MAX_SHOWN, ProposalPreview, is_waiting, outcome_of, what_happened
from kb.web.editing.repeated_forms import Done

_PAGE = 20
_SAMPLE = 3


@dataclass(frozen=True)
class DraftRow:
    """A draft beside the version that it replaces."""

    claim: Claim
    before: Claim | None
    stale: bool
    warnings: list[ClaimWarning] = field(default_factory=list)


def unsent(lens: Lens, proposal: Proposal) -> QuerySet[Version]:
    return versions_in(lens, proposal).filter(state=State.DRAFT)


def _rows(lens: Lens, versions: QuerySet[Version]) -> list[DraftRow]:
    shown = claims(lens, versions)
    replaced = lens.history().filter(uuid__among={c.replaces for c in shown if c.replaces})
    before = {claim.id: claim for claim in claims(lens, replaced)}
    arcs = lens.history().filter(arc__uuid__among={claim.arc for claim in before.values()})
    overtaken = set(arcs.filter(replaces__uuid__among=before).values_list("replaces__uuid"))
    warnings = warnings_on(lens, [claim.key for claim in shown])
    return [
        DraftRow(
            claim,
            before.get(claim.replaces or claim.id),
            (claim.replaces,) in overtaken,
            warnings.get(claim.key, []),
        )
        for claim in shown
    ]


@login_required
@require_GET
def draft_list(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    page = Paginator(drafts(lens).order_by("-pk"), _PAGE).get_page(request.GET.get("page"))
    listed = [
        (draft, unsent(lens, draft).count(), claims(lens, unsent(lens, draft), limit=_SAMPLE))
        for draft in page
    ]
    context = {"page": page, "drafts": listed, "current": open_draft(lens)}
    return render(request, "editing/drafts.html", context)


class DraftForm(SendingForm):
    atomic = forms.BooleanField(
        label=gettext_lazy("All or nothing"),
        required=False,
        help_text=gettext_lazy("Publish none of these changes until every one is accepted."),
    )


class DraftEditor(Editor[DraftForm]):
    template = "editing/draft.html"
    shows_warnings = True  # Beside each change, so the outcome need not repeat them.

    def get(self, request: HttpRequest, **address: UUID) -> HttpResponse:
        lens = present_lens(request)
        proposal = find_proposal(lens, address["id"])
        if not drafts(lens).filter(pk=proposal.pk).exists() and proposal.round:
            return redirect(f"/proposals/{proposal.uuid}/")
        return super().get(request, **address)

    def load(self) -> None:
        proposal = drafts(self.lens).filter(uuid=self.kwargs["id"]).first()
        if proposal is None:
            raise NotFound(_("There is no such draft."))
        self.proposal, self.title, self.back = proposal, _("Your draft"), reverse("drafts")
        self.partly_sent = is_waiting(self.lens, proposal)
        versions = unsent(self.lens, proposal)
        keys = Paginator(versions.values_list("pk", flat=True), MAX_SHOWN)
        self.page = keys.get_page(self.request.GET.get("page"))
        self.rows = _rows(self.lens, versions.filter(pk__among=list(self.page)))
        self.can_preview = keys.num_pages == 1

    def make_form(self, data: dict[str, str] | None) -> DraftForm:
        initial = {"comment": self.proposal.comment, "atomic": self.proposal.atomic}
        return DraftForm(data, lens=self.lens, initial=initial)

    def opening_outcome(self) -> ProposalPreview | None:
        return self._rehearse(override=False)

    def preview(self) -> ProposalPreview | None:
        return self._rehearse(override=self.form.overriding)

    def _rehearse(self, *, override: bool) -> ProposalPreview | None:
        if not self.can_preview:
            return None
        with proposals.preview_draft(proposal=self.proposal, by=self.user, override=override):
            return outcome_of(self.lens, self.proposal)

    def carry_out(self) -> Done:
        proposal, data = self.proposal, self.form.cleaned_data
        if self.action == "delete":
            delete_drafts(proposal=proposal, by=self.user)
            return Done(self.back, _("The draft has been deleted."))
        if not self.partly_sent:
            proposals.amend(
                proposal=proposal, by=self.user, comment=data["comment"], atomic=data["atomic"]
            )
        if self.action == "save":
            return Done(self.request.path, _("Saved. Nothing has been sent yet."))
        proposal = proposals.submit(proposal=proposal, by=self.user, override=self.form.overriding)
        return Done(f"/proposals/{proposal.uuid}/", what_happened(self.lens, proposal))

    def refused(self, refusal: Refusal) -> None:
        reason = str(refusal)
        if isinstance(refusal, Stale):
            reason = _("Someone has changed this claim since. Compare the two, then send again.")
        if refusal.change is not None:
            at_fault = versions_in(self.lens, self.proposal)[refusal.change : refusal.change + 1]
            for claim in claims(self.lens, at_fault):
                reason = f"{claim.subject} · {claim.predicate}: {reason}"
        self.form.add_error(None, reason)


@login_required
@require_POST
def withdraw(request: HttpRequest, id: UUID) -> HttpResponse:
    with write_lock():
        lens = present_lens(request)
        proposal = find_proposal(lens, id)
        try:
            proposals.withdraw(proposal=proposal, by=member(request))
        except Conflict as conflict:
            # A second click finds it withdrawn, which is what was wanted.
            if not drafts(lens).filter(pk=proposal.pk).exists():
                messages.warning(request, str(conflict))
                return redirect(f"/proposals/{id}/")
    message = _("Withdrawn. It is a draft again, and its votes are cleared.")
    return Done(reverse("draft", args=[id]), message).response(request)

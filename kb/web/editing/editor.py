"""`Editor`, the base view of the editing pages: show a form, preview, then send or keep a draft."""

from typing import Any, Generic, TypeVar

from django.contrib.auth.mixins import LoginRequiredMixin
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import patch_vary_headers
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views import View

from kb.errors import NotAllowed, NotFound, Refusal
from kb.exchange.uploads import name_from_form, store_upload
from kb.lens import Lens
from kb.lens.records.author_aids import open_draft, usable_node
from kb.lens.records.claims import claims
from kb.lens.records.names import Named
from kb.lens.review.proposals import versions_in
from kb.models import Node, Proposal
from kb.moderation.drafting import proposals
from kb.presentation.lenses import member, present_lens
from kb.storage.lock import write_lock
from kb.web.editing.base_form import SendingForm
from kb.web.editing.outcome import ProposalPreview, is_waiting, outcome_of, what_happened
from kb.web.editing.plan import EditPlan
from kb.web.editing.position_question import PositionQuestion
from kb.web.editing.repeated_forms import Done, done_before, in_place, remember
from kb.web.editing.unsent_files import allowing_for_stand_ins

FormT = TypeVar("FormT", bound=SendingForm)


def page_of(node: Named) -> str:
    if node.restricted or not node.published:
        return reverse("drafts")
    return f"/{'arcs' if node.is_statement else 'nodes'}/{node.id}/"


def subject_to_write(lens: Lens, reference: Any) -> Node:
    """The record that a form is to make claims about, if the member may propose any."""
    node = usable_node(lens, reference)
    if node is None:
        raise NotFound(_("There is no such record."))
    if node.created_id and not lens.policy.with_override_if_allowed().may_write_node(node):
        raise NotAllowed(_("You may not propose claims about this record."))
    return node


class Editor(LoginRequiredMixin, View, Generic[FormT]):
    """A view for a form that proposes changes, as a whole page or as a fragment for htmx.

    A subclass gives `load`, `make_form` and `plan`. To do something other than propose the plan, it
    overrides `carry_out`.
    """

    template: str
    title: str
    back: str
    takes_file = False
    form: FormT
    position_question: PositionQuestion

    def load(self) -> None:
        """Find what the address names, and set `title` and `back`."""
        raise NotImplementedError

    def make_form(self, data: dict[str, str] | None) -> FormT:
        raise NotImplementedError

    def plan(self) -> EditPlan:
        """Return the changes that the valid form asks for."""
        raise NotImplementedError

    def dispatch(self, request: HttpRequest, *args: Any, **address: Any) -> HttpResponseBase:
        try:
            return super().dispatch(request, *args, **address)
        except Refusal as refusal:
            if not in_place(request) or isinstance(refusal, NotFound):
                raise
            is_glance = request.POST.get("action") == "glance"
            template = "editing/_outcome.html" if is_glance else "editing/_refused.html"
            return render(request, template, {"problem": str(refusal)})

    def get(self, request: HttpRequest, **_address: Any) -> HttpResponse:
        self.user, self.lens = member(request), present_lens(request)
        self.load()
        self.form = self.make_form(None)
        return self._page(self.opening_outcome())

    def post(self, request: HttpRequest, **_address: Any) -> HttpResponse:
        self.user, self.lens = member(request), present_lens(request)
        self.action = request.POST.get("action", "send")
        if self.action == "glance":
            return self._glance()
        data: dict[str, Any] = request.POST.dict()
        upload_fault = self._keep_upload(data)
        outcome = None
        with write_lock():
            if done := done_before(request):
                return done.response(request)
            self.load()
            self.form = self.make_form(data)
            if self.form.is_valid() and not upload_fault:
                try:
                    if self.action == "preview":
                        outcome = self.preview()
                    elif not self.position_question.is_open and (done := self.carry_out()):
                        remember(request, done)
                except Refusal as refusal:
                    self.refused(refusal)
        if upload_fault:
            # The form was checked without the file, so it may complain that there is none.
            for name in (upload_fault.field or "", NON_FIELD_ERRORS):
                self.form.errors.pop(name, None)
            self.form.refuse(upload_fault)
        return done.response(request) if done else self._page(outcome)

    @property
    def draft_size(self) -> int:
        draft = open_draft(self.lens)
        return versions_in(self.lens, draft).count() if draft else 0

    def opening_outcome(self) -> ProposalPreview | None:
        """Return the preview to show as soon as the page opens, for a form that needs no input."""
        return None

    def preview(self) -> ProposalPreview | None:
        return self.rehearse(self.plan(), override=self.form.overriding)

    def rehearse(self, plan: EditPlan, *, override: bool = False) -> ProposalPreview:
        """Work out who would approve and see the plan, without storing it."""
        with proposals.preview(
            by=self.user, changes=plan.changes, nodes=plan.nodes, override=override
        ) as proposal:
            return outcome_of(self.lens, proposal)

    def carry_out(self) -> Done | None:
        plan = self.plan()
        if self.action == "draft":
            return self._add_to_draft(plan)
        proposal = proposals.propose(
            by=self.user,
            changes=plan.changes,
            nodes=plan.nodes,
            comment=self.form.cleaned_data["comment"],
            override=self.form.overriding,
        )
        return self.sent(proposal)

    def sent(self, proposal: Proposal) -> Done:
        """Go to the record, or to the proposal if there is no record to show yet."""
        message, link = what_happened(self.lens, proposal), f"/proposals/{proposal.uuid}/"
        subject = claims(self.lens, versions_in(self.lens, proposal), limit=1)[0].subject
        if subject.restricted or not subject.published:
            return Done(link, message)
        if is_waiting(self.lens, proposal):
            message = format_html('{} <a href="{}">{}</a>', message, link, _("See your proposal"))
        return Done(page_of(subject), message)

    def refused(self, refusal: Refusal) -> None:
        self.form.refuse(refusal)

    def _add_to_draft(self, plan: EditPlan) -> Done:
        comment = self.form.cleaned_data["comment"]
        with write_lock():
            if draft := open_draft(self.lens):
                proposals.add_changes(
                    proposal=draft, by=self.user, changes=plan.changes, nodes=plan.nodes
                )
                if comment:
                    both = f"{draft.comment}\n{comment}"
                    proposals.amend(proposal=draft, by=self.user, comment=both)
            else:
                draft = proposals.propose(
                    by=self.user,
                    changes=plan.changes,
                    nodes=plan.nodes,
                    comment=comment,
                    submit=False,
                )
        link = reverse("draft", args=[draft.uuid])
        message = _("Added to your draft. Nothing has been sent yet.")
        if not self.back.startswith(("/nodes/", "/arcs/")):
            return Done(link, message)
        return Done(self.back, format_html('{} <a href="{}">{}</a>', message, link, _("Open it")))

    def file_inputs(self, data: dict[str, Any]) -> dict[str, str]:
        """For each input that takes a file, the hidden one that keeps the upload's id."""
        return {"scan": "scan_upload"} | ({"file": "upload"} if data.get("kind") == "file" else {})

    def _keep_upload(self, data: dict[str, Any]) -> Refusal | None:
        """Store the uploaded files and put their ids in `data`. Return the refusal, if one fails.

        This comes before validation, as a browser cannot be asked to send a file again.
        """
        fault, fresh = None, []
        for name, kept in self.file_inputs(data).items():
            if self.takes_file and (file := next(iter(self.request.FILES.getlist(name)), None)):
                called = name_from_form(file.name)
                try:
                    upload = store_upload(by=self.user, name=called, chunks=file.chunks())
                    data[kept] = str(upload.uuid)
                    fresh.append(upload)
                except Refusal as refusal:
                    refusal.field, fault = name, refusal
        self.position_question = PositionQuestion(self.user, data, fresh)
        try:
            self.position_question.follow_answer()
        except Refusal as refusal:
            fault = refusal
        return fault

    def _glance(self) -> HttpResponse:
        """Render the live preview. It shows no errors for a form that is still incomplete."""
        self.load()
        self.form = self.make_form(self.request.POST.dict())
        outcome, problem = None, ""
        if self.form.is_valid():
            try:
                outcome = self.preview()
                outcome = outcome and allowing_for_stand_ins(outcome)
            except Refusal as refusal:
                self.form.refuse(refusal)
                problem = str(next(iter(self.form.errors.values()))[0])
        context = {"outcome": outcome, "problem": problem, "form": self.form, "view": self}
        return render(self.request, "editing/_outcome.html", context)

    def _page(self, outcome: ProposalPreview | None) -> HttpResponse:
        fragment = in_place(self.request)
        context = {
            "view": self,
            "form": self.form,
            "outcome": outcome,
            "in_place": fragment,
            "frame": "editing/_form.html" if fragment else "editing/page.html",
        }
        response = render(self.request, self.template, context)
        patch_vary_headers(response, ["HX-Request"])
        return response

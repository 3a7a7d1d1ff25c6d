"""The two ways to a new rule: writing its lines, or generalising an inference."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from kb.errors import Refusal
from kb.inference.generalisation import generalise, questions
from kb.inference.trials import preview_rule
from kb.lens import Lens
from kb.lens.proofs.examples import example_of, find_inference
from kb.lens.proofs.rules import Mode
from kb.lens.review.proposals import versions_in
from kb.models import Node
from kb.moderation.drafting.rule_proposals import propose_rule
from kb.presentation.lenses import member, present_lens
from kb.presentation.rule_markup import rule_html
from kb.web.editing.outcome import what_happened
from kb.web.editing.repeated_forms import Done, once_only
from kb.web.rules.rule_form import NamingForm, RuleForm

PREVIEWED = 20


class _ExampleForm(NamingForm):
    def __init__(self, data: Mapping[str, Any] | None, *, lens: Lens, inference: Node) -> None:
        super().__init__(data, lens=lens)
        self._inference, self._asked = inference, questions(lens, inference)
        for each in self._asked:
            field = forms.BooleanField(label=each.text, initial=each.suggested, required=False)
            self.fields[f"keep-{each.id}"] = field
        self.questions = [self[f"keep-{each.id}"] for each in self._asked]

    def rule(self) -> dict[str, Any]:
        keep = [each.id for each in self._asked if self[f"keep-{each.id}"].value()]
        name = self.typed("name") if self.is_bound else ""
        return {"name": name, **generalise(self.lens, self._inference, keep=keep)}


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new_rule(request: HttpRequest) -> HttpResponse:
    form = RuleForm(request.POST or None, lens=present_lens(request))
    return _respond(request, form, "rules/new.html", {})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def rule_from_example(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    inference = find_inference(lens, id)
    form = _ExampleForm(request.POST or None, lens=lens, inference=inference)
    context: dict[str, Any] = {"example": example_of(lens, inference)}
    if not form.is_bound:
        try:
            context |= _preview(form)
        except Refusal as refusal:
            context["problem"] = str(refusal)
    return _respond(request, form, "rules/from_example.html", context)


def _respond(
    request: HttpRequest, form: NamingForm, template: str, context: dict[str, Any]
) -> HttpResponse:
    action = request.POST.get("action")
    if action == "lines":
        form.errors.clear()
    elif form.is_valid():
        try:
            if action == "send" and form.typed("name"):
                return once_only(request, lambda: _propose(request, form))
            context |= _preview(form)
            if action == "send":
                form.add_error("name", _("Give the rule a name."))
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    return render(request, template, {"form": form, **context})


def _preview(form: NamingForm) -> dict[str, Any]:
    rule = form.rule()
    trial = preview_rule(form.lens, rule, limit=PREVIEWED)
    return {"trial": trial, "words": rule_html(form.lens, rule)}


def _propose(request: HttpRequest, form: NamingForm) -> Done:
    mode, comment = Mode(form.typed("mode")), form.typed("comment")
    proposal = propose_rule(by=member(request), rule=form.rule(), mode=mode, comment=comment)
    rule = versions_in(form.lens, proposal).values_list("subject__uuid", flat=True)[0]
    return Done(f"/rules/{rule}/", what_happened(form.lens, proposal))

"""The page for a one-off inference: claims concluded from chosen premises, with no rule."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from uuid import UUID

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from kb.errors import Invalid, NotFound, Refusal
from kb.inference.suggestions import propose_inference
from kb.lens import Lens
from kb.lens.proofs.examples import stated_claims
from kb.lens.records.claims import Claim
from kb.lens.records.neighbours import claims_near
from kb.lens.records.references import id_or_nil
from kb.lens.review.proposals import versions_in
from kb.models import Proposal
from kb.presentation.lenses import member, present_lens
from kb.presentation.markup import value_text
from kb.web.editing.outcome import what_happened
from kb.web.editing.picker import Picker
from kb.web.editing.repeated_forms import Done, once_only
from kb.web.rules.lines_form import RECORD, LinesForm, value_kinds

MAX_PREMISES = 30


class _Conclusion(NamedTuple):
    subject: forms.BoundField
    predicate: Picker
    kind: forms.BoundField
    target: Picker


class _InferenceForm(LinesForm):
    def __init__(self, data: Mapping[str, Any] | None, *, lens: Lens, premises: list[Claim]):
        super().__init__(data, lens=lens)
        self.premises, self.changes = premises, list[dict[str, Any]]()
        self.nearby = claims_near(lens, premises)
        ends = (end for c in (*premises, *self.nearby) for end in (c.subject, c.object) if end)
        records = {str(end.id): end.label for end in ends if not end.is_statement}
        about = [
            (str(c.arc), f"{c.subject.label} · {c.predicate.label} · {value_text(c)}"[:120])
            for c in premises
        ]
        subjects = [(_("Records"), list(records.items())), (_("The claim itself"), about)]
        self.then = [
            _Conclusion(
                self.choice(f"{name}-subject", _("Record"), subjects),
                self.picker(f"{name}-predicate", "predicate", _("has")),
                self.choice(
                    f"{name}-kind", _("which is"), [(RECORD, _("the record")), *value_kinds()]
                ),
                self.picker(f"{name}-target", "record", _("Name or value")),
            )
            for name in self.line_names("then", at_least=1, typed="predicate|target")
        ]

    def clean(self) -> None:
        used = [r for r in self.then if self.typed(r.predicate.name) or self.typed(r.target.name)]
        for row in used or self.then[:1]:
            if self.require(row.subject.name, row.predicate.name, row.target.name):
                change: dict[str, Any] = {"op": "add", "subject": self.typed(row.subject.name)}
                change["predicate"] = self.existing(row.predicate)
                if (kind := self.typed(row.kind.name) or RECORD) == RECORD:
                    change["object"] = self.linked(row.target, row.predicate)
                else:
                    change["value"] = self.value(row.target.name, kind)
                self.changes.append(change)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new_inference(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    form = _InferenceForm(request.POST or None, lens=lens, premises=_premises(request, lens))
    if request.POST.get("action") == "lines":
        form.errors.clear()
    elif form.is_valid():
        try:
            return once_only(request, lambda: _record(request, form))
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    return render(request, "rules/one_off.html", {"form": form})


def _premises(request: HttpRequest, lens: Lens) -> list[Claim]:
    """The ticked claims, or else the one that the page was opened from."""
    given = request.POST.getlist("premise") or request.GET.getlist("from")
    if not 0 < len(given) <= MAX_PREMISES:
        message = _("Start from a claim's page, and tick between 1 and %(most)d claims.")
        raise Invalid(message % {"most": MAX_PREMISES}, field="from")
    ids: list[UUID] = list(dict.fromkeys(map(id_or_nil, given)))
    if len(found := stated_claims(lens, ids)) < len(ids):
        raise NotFound(_("There is no such claim."))
    return list(found.values())


def _record(request: HttpRequest, form: _InferenceForm) -> Done:
    proposal = propose_inference(
        by=member(request),
        grounds=form.premises,
        changes=form.changes,
        comment=form.typed("comment"),
    )
    done = inference_sent(form.lens, proposal, f"/nodes/{form.changes[0]['subject']}/")
    first = versions_in(form.lens, proposal).order_by("pk")
    inference = first.values_list("source__uuid", flat=True)[0]
    offer = '{} <a href="/inferences/{}/rule/">{}</a>'
    message = format_html(offer, done.message, inference, _("Make a rule of this"))
    about_claim = any(str(claim.arc) in done.url for claim in form.premises)
    return Done(done.url.replace("/nodes/", "/arcs/") if about_claim else done.url, message)


def inference_sent(lens: Lens, proposal: Proposal, back: str) -> Done:
    if proposal.submitted:
        return Done(back, what_happened(lens, proposal))
    message = _(
        "Kept as a draft, because it rests on claims that not everyone can see."
        " Check who will see it, then send it."
    )
    return Done(f"/drafts/{proposal.uuid}/", message)

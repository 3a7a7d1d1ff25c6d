"""Saving a query, choosing who may open it, and deleting it."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from kb.errors import Invalid, NotAllowed
from kb.lens.records.references import id_or_nil
from kb.lens.review.takedowns import takedown_of
from kb.models.asking import SavedQuery
from kb.presentation.field_names import field_name
from kb.presentation.lenses import member, present_lens, reading_lens
from kb.presentation.sharing.audience_field import AudienceField
from kb.query.questions import saved_queries
from kb.query.questions.question import Question
from kb.web.queries.question_form import QuestionForm

PAGE_SIZE = 50


class _Keeping(forms.Form):
    def __init__(self, request: HttpRequest, saved: SavedQuery | None) -> None:
        initial: dict[str, Any] = {"read": "nobody"}
        if saved:
            initial = {"name": saved.name, "read": saved.read.reference}
        super().__init__(request.POST if request.method == "POST" else None, initial=initial)
        self.fields["name"] = forms.CharField(
            label=_("Name"), max_length=saved_queries.MAX_NAME_LENGTH
        )
        self.fields["read"] = AudienceField(
            user=request.user,
            required=True,
            label=field_name("read"),
            help_text=_(
                "They see its name and the values that you typed. "
                "Its answer holds only what each of them may see anyway."
            ),
        )


@require_safe
def listing(request: HttpRequest) -> HttpResponse:
    queries = saved_queries.saved_queries(reading_lens(request)).order_by("name", "pk")
    page = Paginator(queries, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "asking/listing.html", {"page": page, "tab": "saved"})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def save(request: HttpRequest) -> HttpResponse:
    """Save the question in the address. With `?saved=`, it may replace that saved query."""
    lens = present_lens(request)
    asked = QuestionForm(request, lens)
    if not asked.is_valid():
        return redirect(f"/ask/?{request.GET.urlencode()}")
    earlier = saved_queries.saved_queries(lens, Q(uuid=id_or_nil(request.GET.get("saved")))).first()
    own = earlier if earlier and saved_queries.may_change(lens, earlier) else None
    return _keep(request, own, asked.question)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def settings(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    saved = saved_queries.find_query(lens, id)
    if not saved_queries.may_change(lens, saved):
        raise NotAllowed(_("Only its author can change a saved query."))
    return _keep(request, saved, None)


@login_required
@require_POST
def delete(request: HttpRequest, id: UUID) -> HttpResponse:
    saved_queries.delete_query(id=id, by=member(request))
    messages.success(request, _("The query is deleted."))
    return redirect("saved-queries")


def _keep(
    request: HttpRequest, saved: SavedQuery | None, question: Question | None
) -> HttpResponse:
    if saved and takedown_of(present_lens(request), query=saved):
        if request.method == "POST":
            messages.error(request, _("Nothing has changed."))
        return redirect("saved-query", saved.uuid)
    form, by = _Keeping(request, saved), member(request)
    if form.is_valid():
        try:
            if question and (saved is None or "copy" in request.POST):
                kept = saved_queries.save_query(by=by, question=question, **form.cleaned_data)
            else:
                assert saved
                kept = saved_queries.update_query(
                    id=saved.uuid, by=by, question=question, **form.cleaned_data
                )
        except Invalid as fault:
            form.add_error(fault.field if fault.field in form.fields else None, str(fault))
        else:
            messages.success(request, _("The query is saved."))
            return redirect("saved-query", kept.uuid)
    return render(request, "asking/keep.html", {"form": form, "saved": saved, "question": question})

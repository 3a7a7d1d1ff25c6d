"""The page that previews and confirms an erasure, and the list of tombstones."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from accounts.models import User
from kb.erasure.erasures import (
    MAX_REASON_LENGTH,
    ErasureTarget,
    check_may_erase,
    erase,
    preview,
    tombstones,
)
from kb.errors import Invalid
from kb.exchange.replication import peer_erasures
from kb.lens.records.references import id_or_nil
from kb.presentation.lenses import present_lens

_PER_PAGE = 50


class ErasureForm(forms.Form):
    reason = forms.CharField(
        label=_("Why"),
        max_length=MAX_REASON_LENGTH,
        help_text=_("This is kept for good, so do not repeat the words that are to go."),
    )
    yes = forms.BooleanField(label=_("I understand that this cannot be undone"))


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def erasures(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    check_may_erase(lens)
    if request.method == "POST":
        assert isinstance(request.user, User)
        peer_erasures.keep(by=request.user, ids=[*map(id_or_nil, request.POST.getlist("keep"))])
        return redirect("erasures")
    told = peer_erasures.undecided(lens)[:_PER_PAGE]
    page = Paginator(tombstones(lens), _PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "erasure/list.html", {"page": page, "told": told})


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def erase_one(request: HttpRequest, sort: str, id: str) -> HttpResponse:
    assert isinstance(request.user, User)
    lens, target = present_lens(request), ErasureTarget(**{sort: id})
    check_may_erase(lens)
    form = ErasureForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            erase(by=request.user, target=target, reason=form.cleaned_data["reason"])
        except Invalid as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("It has been erased."))
            return redirect("erasures")
    return render(request, "erasure/erase.html", {"form": form, "preview": preview(lens, target)})

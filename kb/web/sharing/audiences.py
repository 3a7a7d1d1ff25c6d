"""The pages that list, create and edit named audiences."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.audiences import describe_formula
from kb.lens.access.named_audiences import made_for
from kb.lens.history.changesets import node_revisions, under_current_names
from kb.lens.review.waiting_requests import waiting_requests
from kb.moderation.administration.audiences import find_audience, named_audiences
from kb.presentation.lenses import present_lens
from kb.presentation.sharing.audience_forms import EditAudienceForm, NewAudienceForm
from kb.web.sharing.long_lists import page_of
from kb.web.sharing.request_cards import request_cards

_LOG_LENGTH = 20


@login_required
def audiences(request: HttpRequest) -> HttpResponse:
    form = NewAudienceForm(request)
    if form.attempt():
        messages.success(request, _("The audience is ready. Choose it wherever you set sharing."))
        return redirect("audiences")
    listed = named_audiences(form.lens).select_related("owner").prefetch_related("uses")
    page = page_of(request, listed.order_by("name", "pk"))
    subjects = made_for(form.lens, page)
    rows = [(each, describe_formula(each), subjects.get(each.pk)) for each in page]
    return render(request, "sharing/audiences.html", {"form": form, "page": page, "rows": rows})


@login_required
def audience(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    found = find_audience(lens, id)
    form = EditAudienceForm(request, found)
    if form.attempt():
        form.report(request, _("Saved, for everything that is shared with this audience."))
        return redirect("audience", id)
    log = (
        node_revisions(lens)
        .filter(node__uuid=id)
        .select_related("changeset__author", "changeset__activated_by")
    )
    context = {
        "audience": found,
        "words": describe_formula(found),
        "subject": made_for(lens, [found]).get(found.pk),
        "form": form,
        "requests": request_cards(lens, waiting_requests(lens).filter(node__uuid=id)),
        "log": under_current_names(log.order_by("-revision")[:_LOG_LENGTH]),
    }
    return render(request, "sharing/audience.html", context)

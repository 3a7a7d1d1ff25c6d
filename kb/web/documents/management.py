"""The pages that set a document's address, refresh it and delete it."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST

from kb.background.jobs import enqueue
from kb.errors import Invalid
from kb.exchange.documents import refreshes
from kb.exchange.documents.imports import delete_document
from kb.exchange.documents.lookup import find_document
from kb.exchange.documents.outcome import job_result
from kb.lens.history.changesets import stated_in
from kb.moderation.drafting.changes import clean_comment
from kb.presentation.lenses import member, present_lens
from kb.web.documents.pages import opened

_DELETED_AT_ONCE = 5_000
_SCHEDULES = {1: _("Every hour"), 24: _("Every day"), 168: _("Every week"), 720: _("Every 30 days")}


class AddressForm(forms.Form):
    url = forms.CharField(
        label=_("Address of the file"),
        required=False,
        widget=forms.URLInput,
        help_text=_("Leave it empty to stop refreshing."),
    )
    hours = forms.TypedChoiceField(
        label=_("Fetch it again"), required=False, coerce=int, empty_value=None
    )


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def address(request: HttpRequest, name: str) -> HttpResponse:
    found = refreshes.managed_document(member(request), name)
    initial = {"url": found.url, "hours": found.refresh_hours}
    form = AddressForm(request.POST if request.method == "POST" else None, initial=initial)
    schedules: dict[int | str, object] = {"": _("Only when asked")}
    schedules.update(_SCHEDULES.items())
    if hours := found.refresh_hours:
        schedules.setdefault(hours, _("Every %(hours)d hours") % {"hours": hours})
    form.fields["hours"].choices = schedules  # type: ignore[attr-defined]
    if form.is_valid():
        try:
            refreshes.set_address(document=name, by=member(request), **form.cleaned_data)
        except Invalid as refusal:
            form.add_error("url", str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect("document-address", name)
    hook = request.build_absolute_uri(reverse("api:document-notify", args=[name]))
    context = opened(request, present_lens(request), found, "address")
    context |= {"form": form, "hook": f"{hook}?key={refreshes.notification_key(found)}"}
    return render(request, "documents/address.html", context, status=400 if form.errors else 200)


@require_POST
@login_required
def refresh(request: HttpRequest, name: str) -> HttpResponse:
    found = refreshes.managed_document(member(request), name)
    return redirect("job", refreshes.queue_refresh(found, by=member(request)).uuid)


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def delete(request: HttpRequest, name: str) -> HttpResponse:
    lens = present_lens(request)
    found = find_document(lens, name, standing=True)
    size = lens.arcs().filter(stated_in(found.node)).count()
    if request.method == "POST":
        comment = clean_comment(request.POST.get("comment", ""))
        if size > _DELETED_AT_ONCE:
            job = enqueue("delete-document", user=member(request), document=name, comment=comment)
            return redirect("job", job.uuid)
        result = job_result(delete_document(document=name, by=member(request), comment=comment))
        messages.success(request, result["summary"])
        return redirect(result["url"])
    return render(request, "documents/delete.html", {"document": found, "size": size})

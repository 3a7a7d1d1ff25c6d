"""Named audiences: shared by many claims, and edited in one place."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.audiences import MAX_AUDIENCE_NAME_LENGTH, describe_formula
from accounts.models import Audience, Principal
from kb.lens.audiences import made_for
from kb.lens.changesets import node_revisions
from kb.lens.requests import waiting_requests
from kb.moderation.audiences import create_audience, find_audience, named_audiences, update_audience
from kb.web.lenses import present_lens
from kb.web.sharing.actions import ActionForm
from kb.web.sharing.fields import AudienceField
from kb.web.sharing.listing import page_of
from kb.web.sharing.request_cards import request_cards

_LOG_LENGTH = 20


class _AudienceForm(ActionForm):
    name = forms.CharField(
        label=_("Name"),
        max_length=MAX_AUDIENCE_NAME_LENGTH,
        help_text=_("Readers see this name beside the claims that use it."),
    )

    def __init__(self, request: HttpRequest, initial: dict[str, str]) -> None:
        super().__init__(request, initial=initial)
        self.fields["formula"] = AudienceField(
            user=self.user, required=True, label=_("Who is in it")
        )


class NewAudienceForm(_AudienceForm):
    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, {"formula": f"user:{request.user.get_username()}"})
        mine = Principal.objects.filter(pk__in=self.lens.reader.principal_ids).order_by("key")
        groups = [(str(each), each.name) for each in mine if each.group_id]
        if groups:
            self.fields["owner"] = forms.ChoiceField(
                label=_("Who can edit it"),
                choices=[(str(self.user.principal), _("Only me")), *groups],
            )

    def act(self) -> None:
        create_audience(by=self.user, **self.cleaned_data)


class EditAudienceForm(_AudienceForm):
    def __init__(self, request: HttpRequest, audience: Audience) -> None:
        super().__init__(request, {"name": audience.name, "formula": audience.formula})
        self.audience = audience
        self.remember(audience.formula)
        if audience.owner and audience.owner_id not in self.lens.reader.principal_ids:
            self.ask_for_override(audience.owner.name)

    def act(self) -> None:
        self.check_unchanged(find_audience(self.lens, self.audience.uuid).formula)
        if {"name", "formula"} & set(self.changed_data):
            update_audience(
                id=self.audience.uuid,
                by=self.user,
                name=self.cleaned_data["name"],
                formula=self.cleaned_data["formula"],
                override=self.override,
            )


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
        "log": log.order_by("-revision")[:_LOG_LENGTH],
    }
    return render(request, "sharing/audience.html", context)

"""The page of the site's settings."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.models import ReviewPolicy
from accounts.site import chosen, fixed
from kb.moderation.administration.checklist import is_finished, tick
from kb.moderation.administration.site import (
    MAX_ABOUT_LENGTH,
    MAX_SITE_NAME_LENGTH,
)
from kb.presentation.sharing.people_fields import PersonField
from kb.web.configuration.settings_form import SettingsForm

_GROUPS = ("reviewers", "default_owner")


class SiteSettingsForm(SettingsForm):
    name = forms.CharField(label=_("Name of the site"), max_length=MAX_SITE_NAME_LENGTH)
    about = forms.CharField(
        label=_("Welcome text"),
        required=False,
        max_length=MAX_ABOUT_LENGTH,
        widget=forms.Textarea({"rows": 4}),
        help_text=_(
            "Shown on the front page. Write **bold**, [words](https://example.org) for a link,"
            " and [[a record's name]] to link to that record."
        ),
    )
    signup = forms.ChoiceField(
        label=_("Who may join"),
        widget=forms.RadioSelect,
        choices={
            "open": _("Anyone"),
            "invitation": _("People with an invitation"),
            "closed": _("Nobody, for now"),
        },
    )
    review = forms.ChoiceField(
        label=_("Whose work waits for the reviewers"),
        widget=forms.RadioSelect,
        choices=ReviewPolicy.choices,
        help_text=_("A newcomer is someone who signed up without an invitation."),
    )
    reviewers = PersonField(kind="group", label=_("Reviewers"), help_text=_("One group."))
    default_owner = PersonField(
        kind="group",
        label=_("Owner of new records"),
        required=False,
        help_text=_(
            "A group that gets new records unless their author chooses otherwise."
            " Leave it empty for people to own what they add."
        ),
    )
    visitor_suggestions = forms.BooleanField(
        label=_("Let visitors send suggestions to a record's owner"), required=False
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request)
        for field in _GROUPS:
            self.initial[field] = (self.initial[field] or "").removeprefix("group:")
        for field, variable in fixed().items():
            message = _("%(variable)s is set on the server, so this cannot be changed here.")
            self.fields[field].help_text = message % {"variable": variable}
            self.fields[field].disabled = True

    def given(self) -> dict[str, Any]:
        given = {name: value for name, value in super().given().items() if name not in fixed()}
        return given | {field: given[field] and str(given[field]) for field in _GROUPS}

    def save(self) -> None:
        super().save()
        tick(by=self.user, step="settings")


@login_required
def site_settings(request: HttpRequest) -> HttpResponse:
    form = SiteSettingsForm(request)
    if form.attempt():
        messages.success(request, _("The settings are saved."))
        return redirect("site-settings" if is_finished(chosen()) else "checklist")
    return render(request, "configuration/settings.html", {"form": form})

"""The pages on which sysadmins set the logo, the colour, the footer and the tile server."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.site import STANDARD_COLOUR, chosen
from kb.errors import Refusal
from kb.media.logo import logo_from
from kb.moderation.administration.checklist import tick
from kb.moderation.administration.site import LENGTHS, set_logo
from kb.web.configuration.settings_form import SettingsForm

_CREATIVE_COMMONS = "https://creativecommons.org"
LICENCES = {
    "CC0 1.0": f"{_CREATIVE_COMMONS}/publicdomain/zero/1.0/",
    **{
        f"CC {terms.upper()} 4.0": f"{_CREATIVE_COMMONS}/licenses/{terms}/4.0/"
        for terms in ("by", "by-sa", "by-nc", "by-nc-sa", "by-nd", "by-nc-nd")
    },
}
_SWATCHES = (STANDARD_COLOUR, "#1f3a5f", "#6b1f2a", "#4a2c5a", "#5a3a1e", "#14505c", "#33373d")


class LookForm(SettingsForm):
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
        help_text=_(
            "A PNG, JPEG, WebP or GIF. It stands beside the site's name, and is the icon in the"
            " browser's tab. Anyone can see it, even on a closed site."
        ),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    colour = forms.CharField(
        label=_("Colour"),
        required=False,
        widget=forms.ColorInput({"list": "swatches"}),
        help_text=_("For the header, links and buttons. It is shaded so that text stays readable."),
    )
    standard_colour = forms.BooleanField(label=_("Go back to the standard green"), required=False)
    licence = forms.CharField(
        label=_("Licence"),
        required=False,
        max_length=LENGTHS["licence"],
        widget=forms.TextInput({"list": "licences"}),
        help_text=_("How others may use what is here, such as “CC BY 4.0”."),
    )
    licence_url = forms.CharField(
        label=_("Address of the licence"),
        required=False,
        max_length=LENGTHS["licence_url"],
        widget=forms.URLInput,
        help_text=_("Filled in for you if you pick a Creative Commons licence from the list."),
    )
    contact = forms.CharField(
        label=_("Contact"),
        required=False,
        max_length=LENGTHS["contact"],
        widget=forms.Textarea({"rows": 3}),
        help_text=_("How to reach you. Mail and web addresses become links."),
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request)
        self.files = request.FILES
        if not chosen().logo_digest:
            del self.fields["remove_logo"]
        if not self.initial["colour"]:
            del self.fields["standard_colour"]
        self.initial["colour"] = self.initial["colour"] or STANDARD_COLOUR

    def given(self) -> dict[str, Any]:
        given = super().given()
        if self.cleaned_data.get("standard_colour") or given["colour"] == STANDARD_COLOUR:
            given["colour"] = ""
        # The address of the licence before would be wrong for this one.
        if given["licence_url"] in ("", LICENCES.get(self.initial["licence"])):
            given["licence_url"] = LICENCES.get(given["licence"], "")
        return given

    def act(self) -> None:
        file = self.cleaned_data["logo"]
        try:
            self._logo = logo_from(file.name, file.chunks()) if file else None
        except Refusal as refusal:
            refusal.field = "logo"
            raise
        super().act()

    def save(self) -> None:
        super().save()
        if self._logo or self.cleaned_data.get("remove_logo"):
            set_logo(by=self.user, logo=self._logo)
        tick(by=self.user, step="look")


class TileServerForm(SettingsForm):
    tile_url = forms.CharField(
        label=_("Address of the tiles"),
        required=False,
        max_length=LENGTHS["tile_url"],
        help_text=_(
            "As the provider gives it, such as https://tiles.example.org/{z}/{x}/{y}.png."
            " Leave it empty to use the outlines."
        ),
    )
    tile_credit = forms.CharField(
        label=_("Credit"),
        required=False,
        max_length=LENGTHS["tile_credit"],
        help_text=_("The words that the provider asks you to show on each map."),
    )


@login_required
def look(request: HttpRequest) -> HttpResponse:
    form = LookForm(request)
    if form.attempt():
        messages.success(request, _("The settings are saved."))
        return redirect("site-look")
    context = {"form": form, "licences": LICENCES, "swatches": _SWATCHES}
    return render(request, "configuration/look.html", context)


@login_required
def tiles(request: HttpRequest) -> HttpResponse:
    form = TileServerForm(request)
    if form.attempt():
        messages.success(request, _("The settings are saved."))
        return redirect("site-tiles")
    return render(request, "configuration/tiles.html", {"form": form})

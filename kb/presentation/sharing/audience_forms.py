"""The forms that make and edit a named audience."""

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.audiences import MAX_AUDIENCE_NAME_LENGTH
from accounts.models import Audience, Principal
from kb.moderation.administration.audiences import create_audience, find_audience, update_audience
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.people import shown_name
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.audience_field import AudienceField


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
                label=FIELD_NAMES["owner"],
                help_text=_("The owner can edit it."),
                choices=[(str(self.user.principal), _("Only me")), *groups],
            )

    def act(self) -> None:
        create_audience(by=self.user, **self.cleaned_data)


class EditAudienceForm(_AudienceForm):
    def __init__(self, request: HttpRequest, audience: Audience) -> None:
        super().__init__(request, {"name": audience.name, "formula": audience.formula})
        self.audience = audience
        self.remember(audience.formula)
        if audience.owner and not self.lens.policy.owns([audience.owner_id]):
            self.ask_for_override(shown_name(audience.owner))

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

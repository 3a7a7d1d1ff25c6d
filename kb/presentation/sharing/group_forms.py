"""The forms that create a group and change its members and settings."""

import hashlib
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.groups import members_of
from accounts.models import SYSADMINS_PRINCIPAL, Group
from accounts.names import MAX_NAME_LENGTH
from kb.errors import Invalid
from kb.moderation.administration.groups import create_group, find_group, update_group
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.people_fields import PeopleField

_LIST_HELP = _("People or other groups, with commas between them.")


class _Settings(ActionForm):
    display_name = forms.CharField(label=_("Name"), required=False, max_length=MAX_NAME_LENGTH)
    description = forms.CharField(
        label=_("Description"), required=False, max_length=2000, widget=forms.Textarea({"rows": 2})
    )
    four_eyes = forms.BooleanField(
        label=_("Four eyes"),
        required=False,
        help_text=_(
            "A member's own proposals need the approval of another member. So does handing on a"
            " record, sharing more widely, or switching this off."
        ),
    )


class NewGroupForm(_Settings):
    name = forms.CharField(
        label=_("Short form"),
        required=False,
        max_length=MAX_NAME_LENGTH,
        help_text=_("For addresses and formulas, and never changed. Leave it empty to get one."),
    )
    members = PeopleField(label=_("Members"), required=False, help_text=_LIST_HELP)
    field_order = ("display_name", "members", "description", "four_eyes", "name")

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, initial={"members": [f"user:{request.user.get_username()}"]})

    def act(self) -> None:
        if not (self.cleaned_data["name"] or self.cleaned_data["display_name"]):
            raise Invalid(_("Give the group a name."), field="display_name")
        self.group = create_group(by=self.user, **self.cleaned_data)


class _Managing(ActionForm):
    def __init__(self, request: HttpRequest, group: Group, **options: Any) -> None:
        super().__init__(request, **options)
        self.group = group
        manages = group.managers.filter(pk__in=self.lens.reader.principal_ids).exists()
        if not manages and group.principal.pk != SYSADMINS_PRINCIPAL:
            self.ask_for_override(_("its managers"))


class MembersForm(_Managing):
    """Adds and removes members. It sends no whole list, so two managers do not undo each other."""

    members = PeopleField(label=_("Add members"), required=False, help_text=_LIST_HELP)

    def leavers(self) -> list[str]:
        return self.data.getlist("remove")  # type: ignore[attr-defined]

    def act(self) -> None:
        joining, leaving = self.cleaned_data["members"], set(self.leavers())
        if not joining and not leaving:
            raise Invalid(_("Choose someone to add or to remove."), field="members")
        staying = [name for name in map(str, members_of(self.group)) if name not in leaving]
        members = list(dict.fromkeys([*staying, *joining]))
        update_group(by=self.user, name=self.group.name, members=members)


class GroupSettingsForm(_Managing, _Settings):
    managers = PeopleField(
        label=_("Managers"),
        required=False,
        help_text=_("They can change this group. They need not be members."),
    )
    field_order = ("display_name", "managers")

    def __init__(self, request: HttpRequest, group: Group, **options: Any) -> None:
        super().__init__(request, group, initial=_settings(group), prefix="settings", **options)
        self.remember(_digest(group))

    def act(self) -> None:
        self.check_unchanged(_digest(find_group(self.group.name)))
        fields = {
            name: self.cleaned_data[name] for name in ("managers", "description", "four_eyes")
        }
        if "display_name" in self.changed_data:
            fields["display_name"] = self.cleaned_data["display_name"]
        update_group(by=self.user, name=self.group.name, **fields)


def _settings(group: Group) -> dict[str, Any]:
    return {
        "display_name": group.principal.display_name or group.name,
        "managers": [str(manager) for manager in group.managers.order_by("key")],
        "description": group.description,
        "four_eyes": group.four_eyes,
    }


def _digest(group: Group) -> str:
    return hashlib.sha256(repr(_settings(group)).encode()).hexdigest()

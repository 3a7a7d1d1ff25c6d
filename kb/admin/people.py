"""The admin's sections for groups, named audiences and accounts."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.models import CHANGE, LogEntry
from django.contrib.contenttypes.models import ContentType
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.audiences import describe_formula
from accounts.groups import may_manage, members_of
from accounts.models import Audience, Group, User
from kb.admin.base import Facts, LensAdmin, choice_filter
from kb.admin.display import first_of, lines, short
from kb.lens import Lens
from kb.lens.access.named_audiences import made_for
from kb.lens.history.group_log import open_groups
from kb.moderation.administration.audiences import named_audiences
from kb.moderation.administration.trust import set_trust
from kb.moderation.administration.users import set_standing
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.lenses import member
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.audience_forms import EditAudienceForm
from kb.presentation.sharing.group_forms import GroupSettingsForm, MembersForm
from kb.presentation.sharing.people_fields import PeopleField

_ON_A_PAGE = 100
_YES_OR_NO = [(1, _("Yes")), (0, _("No"))]


class TypedMembersForm(MembersForm):
    leaving = PeopleField(label=_("Remove members"), required=False)

    def leavers(self) -> list[str]:
        return self.cleaned_data["leaving"]


class GroupAdmin(LensAdmin):
    heading = _("Groups")
    summary = _("Members, managers and four eyes. Each change is logged.")
    list_display = ("name", "about", "four_eyes")
    ordering = ("name",)

    def visible(self, lens: Lens) -> QuerySet[Group]:
        return open_groups(lens)

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(name__icontains=words)

    def page_on_site(self, row: Group) -> str:
        return f"/groups/{row.name}/"

    @admin.display(description=_("description"))
    def about(self, row: Group) -> str:
        return short(row.description)

    def facts(self, lens: Lens, row: Group) -> Facts:
        members = members_of(row)
        return [
            (_("Description"), row.description),
            (_("Members"), first_of(list(members[:_ON_A_PAGE]), members.count())),
            (_("Managers"), lines(row.managers.order_by("key"))),
            (_("Four eyes"), _("yes") if row.four_eyes else _("no")),
        ]

    def action_forms(self, request: HttpRequest, lens: Lens, row: Group) -> list[ActionForm]:
        if not may_manage(lens.reader, row):
            return []
        of_settings = "settings-seen" in request.POST
        return [
            TypedMembersForm(request, row, bound=not of_settings),
            GroupSettingsForm(request, row, bound=of_settings),
        ]


class AudienceAdmin(LensAdmin):
    heading = _("Audiences")
    summary = _("Named audiences. An edit reaches everything that is shared with one.")
    list_display = ("name", "in_it", "record", "owned_by")
    ordering = ("name",)

    def visible(self, lens: Lens) -> QuerySet[Audience]:
        return named_audiences(lens).select_related("owner").prefetch_related("uses")

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(name__icontains=words)

    def prepare(self, lens: Lens, rows: Sequence[Any]) -> None:
        subjects = made_for(lens, rows)
        for row in rows:
            row.subject = subjects.get(row.pk)

    def page_on_site(self, row: Audience) -> str:
        return f"/audiences/{row.uuid}/"

    @admin.display(description=_("in it"))
    def in_it(self, row: Audience) -> str:
        return short(describe_formula(row))

    @admin.display(description=_("made for"))
    def record(self, row: Any) -> object:
        return row.subject

    @admin.display(description=FIELD_NAMES["owner"])
    def owned_by(self, row: Audience) -> str:
        return str(row.owner)

    def facts(self, lens: Lens, row: Any) -> Facts:
        return [
            (_("In it"), describe_formula(row)),
            (FIELD_NAMES["owner"], row.owner),
            (_("Made for"), row.subject),
            (_("In a formula"), row.reference),
        ]

    def action_forms(self, request: HttpRequest, lens: Lens, row: Audience) -> list[ActionForm]:
        return [EditAudienceForm(request, row)]


class StandingForm(ActionForm):
    is_active = forms.BooleanField(
        label=_("Active"),
        required=False,
        help_text=_("Without this the account cannot sign in or use tokens. Its records stay."),
    )
    is_staff = forms.BooleanField(
        label=_("Staff"),
        required=False,
        help_text=_("Opens this admin, for their own queue and what they may read anyway."),
    )

    def __init__(self, request: HttpRequest, account: User, *, bound: bool = True) -> None:
        initial = {name: getattr(account, name) for name in self.base_fields}
        super().__init__(request, initial=initial, bound=bound)
        self.account = account

    def act(self) -> None:
        set_standing(user=self.account, by=self.user, **self.cleaned_data)
        if self.changed_data:
            changes = ", ".join(f"{name}={self.cleaned_data[name]}" for name in self.changed_data)
            LogEntry.objects.log_actions(self.user.pk, [self.account], CHANGE, changes)


class TrustForm(ActionForm):
    prefix = "trust"
    button = _("Set the standing")
    standing = forms.ChoiceField(
        label=_("Standing"),
        choices=[("trusted", _("Trusted")), ("newcomer", _("Newcomer"))],
        help_text=_("A newcomer's work is reviewed before others read it."),
    )

    def __init__(self, request: HttpRequest, account: User, *, bound: bool) -> None:
        standing = "trusted" if account.trusted else "newcomer"
        super().__init__(request, initial={"standing": standing}, bound=bound)
        self.account = account

    def act(self) -> None:
        trusted = self.cleaned_data["standing"] == "trusted"
        set_trust(name=self.account.username, by=self.user, trusted=trusted)


class UserAdmin(LensAdmin):
    heading = _("Users")
    summary = _(
        "Trust an account, deactivate it or make it staff. None is ever deleted or renamed."
    )
    list_display = (
        "username",
        "email",
        "is_active",
        "trusted",
        "is_staff",
        "sysadmin",
        "last_login",
    )
    list_filter = (
        choice_filter("is_active", _("active"), _YES_OR_NO),
        choice_filter("trusted", _("trusted"), _YES_OR_NO),
        choice_filter("is_staff", _("staff"), _YES_OR_NO),
    )
    ordering = ("username",)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_view_permission(request) and member(request).is_superuser

    def visible(self, lens: Lens) -> QuerySet[User]:
        return User.objects.all() if lens.reader.is_sysadmin else User.objects.none()

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(username__icontains=words) | Q(email__icontains=words)

    @admin.display(description=_("sysadmin"), boolean=True)
    def sysadmin(self, row: User) -> bool:
        return row.is_superuser

    def facts(self, lens: Lens, row: User) -> Facts:
        log = LogEntry.objects.filter(
            content_type=ContentType.objects.get_for_model(User), object_id=str(row.pk)
        )
        entries = log.select_related("user")[:_ON_A_PAGE]
        return [
            (_("Mail address"), row.email),
            (_("Joined"), row.date_joined),
            (_("Last signed in"), row.last_login),
            (_("Sysadmin"), _("yes") if row.is_superuser else _("no")),
            (_("Groups, at any depth"), lines(row.groups.order_by("name"))),
            (
                _("Changes"),
                lines(f"{e.action_time:%Y-%m-%d} · {e.user} · {e.change_message}" for e in entries),
            ),
        ]

    def action_forms(self, request: HttpRequest, lens: Lens, row: User) -> list[ActionForm]:
        of_trust = "trust-standing" in request.POST
        return [
            StandingForm(request, row, bound=not of_trust),
            TrustForm(request, row, bound=of_trust),
        ]

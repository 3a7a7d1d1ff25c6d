"""Forms for signing in and up, resetting a password, the profile, tokens and invitations."""

from typing import Any

from allauth.account import forms as allauth
from django import forms
from django.conf import settings
from django.contrib import messages
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language_info
from django.utils.translation import gettext_lazy as _

from accounts.display_names import (
    check_unclaimed,
    clean_display_name,
    imitates_a_display_name,
    set_display_name,
)
from accounts.errors import AccountError
from accounts.models import ReviewPolicy, User
from accounts.names import MAX_NAME_LENGTH, NAME_HELP
from accounts.site import chosen
from accounts.standing import is_newcomer
from accounts.tokens import MAX_TOKEN_NAME_LENGTH


class SignInForm(allauth.LoginForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["login"].label = _("Name or email")
        self.fields["login"].widget.attrs.update(autocomplete="username", autocapitalize="none")
        self.fields["remember"].label = _("Keep me signed in")


class SignUpForm(allauth.SignupForm):
    display_name = forms.CharField(
        label=_("Name to show"), required=False, max_length=MAX_NAME_LENGTH
    )
    field_order = ("username", "display_name", "email")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("Name")
        self.fields["username"].help_text = NAME_HELP
        self.fields["email"].help_text = _("We send a link here to check it. It is never shown.")
        self.fields["display_name"].help_text = (
            _("Visitors see this beside your work. If it is empty, they see the name above.")
            if chosen().review == ReviewPolicy.NONE
            else _(
                "Visitors see this beside your work, once you are invited or a reviewer has"
                " trusted you. Until then, or if it is empty, they see “a member”."
            )
        )

    def clean_display_name(self) -> str:
        try:
            if name := clean_display_name(self.cleaned_data["display_name"]):
                check_unclaimed(name)
        except AccountError as error:
            raise forms.ValidationError(str(error)) from None
        return name

    def clean_username(self) -> str:
        name: str = super().clean_username()
        if imitates_a_display_name(name):
            raise forms.ValidationError(_("That name is taken."))
        return name

    def try_save(self, request: HttpRequest) -> tuple[User | None, HttpResponse | None]:
        # The name or the invitation can go to someone else after the form was checked.
        try:
            return super().try_save(request)
        except AccountError as error:
            messages.error(request, str(error))
        except IntegrityError:
            messages.error(request, _("That name is taken."))
        return None, redirect("account_signup")


class ResetForm(allauth.ResetPasswordForm):
    def clean_email(self) -> str:
        # An address that still awaits its check may be a slip that belongs to a stranger.
        email = super().clean_email()
        self.users: list[User] = [
            user for user in self.users if user.email.lower() == email.lower()
        ]
        return email


def _languages() -> list[tuple[str, Any]]:
    own_names = [
        (code, get_language_info(code)["name_local"]) for code, _name in settings.LANGUAGES
    ]
    return [("", _("The same as my browser")), *sorted(own_names, key=lambda x: x[1].casefold())]


class ProfileForm(forms.ModelForm):
    display_name = forms.CharField(
        label=_("Name to show"),
        required=False,
        max_length=MAX_NAME_LENGTH,
        help_text=_(
            "Anyone who reads the site sees this beside your work. If it is empty, visitors see"
            " “a member”. Members also see the name that you sign in with."
        ),
    )
    field_order = ("display_name",)
    language = forms.ChoiceField(
        label=_("Language"),
        choices=_languages,
        required=False,
        help_text=_("Names and text are shown in this language where they exist in it."),
    )

    class Meta:
        model = User
        fields = ("language", "wants_digest")
        labels = {"wants_digest": _("Email me a digest")}
        help_texts = {"wants_digest": _("What waits for you, and what became of your proposals.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        own = self.instance.principal
        self.initial["display_name"] = own.display_name if own.name_is_private else own.name
        if is_newcomer(self.instance):
            self.fields["display_name"].help_text = _(
                "Anyone who reads the site will see this, once a reviewer has trusted you. Until"
                " then visitors see “a member”, unless this is the name that you sign in with."
            )

    def store(self) -> bool:
        """Save a valid form. If the name is refused, note why, save nothing and return False."""
        try:
            if "display_name" in self.data and "display_name" in self.changed_data:
                set_display_name(self.instance.principal, self.cleaned_data["display_name"])
        except AccountError as error:
            self.add_error("display_name", str(error))
            return False
        self.instance.save(update_fields=self.Meta.fields)
        return True


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What is it for?"), max_length=MAX_TOKEN_NAME_LENGTH)


class InvitationForm(forms.Form):
    note = forms.CharField(
        label=_("Who is it for?"), max_length=200, help_text=_("Only sysadmins see this.")
    )
    days = forms.IntegerField(
        label=_("Days until it expires"), min_value=1, max_value=90, initial=14
    )

"""The one-time link by which a new site gets its first sysadmin."""

import os
import secrets
from pathlib import Path
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import login, password_validation
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from accounts.display_names import name_new_account
from accounts.errors import AccountError
from accounts.models import ReviewPolicy, User
from accounts.names import MAX_NAME_LENGTH
from accounts.site import chosen
from accounts.users import create_user
from kb.moderation.administration.groups import join_sysadmins

_NEW_PASSWORD = forms.PasswordInput({"autocomplete": "new-password"})


class FirstSysadminForm(forms.Form):
    name = forms.CharField(
        label=_("User name"),
        widget=forms.TextInput({"autocomplete": "username", "autofocus": True}),
    )
    display_name = forms.CharField(
        label=_("Name to show"), required=False, max_length=MAX_NAME_LENGTH
    )
    email = forms.EmailField(
        label=_("Mail address"), required=False, help_text=_("For a forgotten password.")
    )
    password = forms.CharField(label=_("Password"), strip=False, widget=_NEW_PASSWORD)
    repeated = forms.CharField(label=_("Repeat the password"), strip=False, widget=_NEW_PASSWORD)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["display_name"].help_text = (
            _("Visitors see this beside your work. If it is empty, they see the name above.")
            if chosen().review == ReviewPolicy.NONE
            else _("Visitors see this beside your work. If it is empty, they see “a member”.")
        )

    def clean_password(self) -> str:
        password_validation.validate_password(self.cleaned_data["password"])
        return self.cleaned_data["password"]

    def clean_repeated(self) -> str:
        repeated = self.cleaned_data["repeated"]
        if repeated != self.cleaned_data.get("password", repeated):
            raise forms.ValidationError(_("The two passwords differ."))
        return repeated


def setup_path() -> str | None:
    """Make a new setup link and return its path, or None if the site has a sysadmin.

    Any earlier link stops working.
    """
    _key_file().unlink(missing_ok=True)
    if _has_sysadmin():
        return None
    key = secrets.token_urlsafe(24)
    with open(_key_file(), "w", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
        file.write(key)
    return reverse("setup", args=[key])


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_sysadmin(request: HttpRequest, key: str) -> HttpResponse:
    if not _opens(key):
        raise Http404
    form = FirstSysadminForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            user = _use_link(form.cleaned_data)
        except AccountError as error:
            form.add_error(error.field if error.field in form.fields else None, str(error))
        else:
            login(request, user, backend=settings.AUTHENTICATION_BACKENDS[0])
            return redirect(settings.LOGIN_REDIRECT_URL)
    return render(request, "setup/first_sysadmin.html", {"form": form})


@transaction.atomic
def _use_link(answers: dict[str, Any]) -> User:
    user = create_user(name=answers["name"], password=answers["password"], email=answers["email"])
    name_new_account(user.principal, answers["display_name"])
    join_sysadmins(user=user)
    try:
        _key_file().unlink()  # Of two requests at once, only one can do this.
    except FileNotFoundError:
        raise Http404 from None
    return user


def _opens(key: str) -> bool:
    try:
        expected = _key_file().read_text()
    except FileNotFoundError:
        return False
    return constant_time_compare(key, expected) and not _has_sysadmin()


def _has_sysadmin() -> bool:
    return User.objects.filter(is_superuser=True).exists()


def _key_file() -> Path:
    return settings.CLAIMBOOK_DATA / "setup_key"

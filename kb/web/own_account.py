"""The page from which members download their data, and the one that closes their account."""

from allauth.account.decorators import reauthentication_required
from django import forms
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from kb.errors import Conflict
from kb.moderation.administration.closing import check_may_close, close_account
from kb.presentation.lenses import member


class ClosingForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("To confirm, type the name that you sign in with"),
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
    )


@require_safe
@login_required
def own_data(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/data.html", {"obstacle": _obstacle_to_closing(request)})


def _obstacle_to_closing(request: HttpRequest) -> str:
    try:
        check_may_close(member(request))
    except Conflict as conflict:
        return str(conflict)
    return ""


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
@reauthentication_required(allow_get=True)
def close(request: HttpRequest) -> HttpResponse:
    user = member(request)
    form = ClosingForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and form.cleaned_data["name"].lower() != user.username.lower():
        form.add_error("name", _("That is not your name. Nothing has changed."))
    if form.is_valid():
        close_account(by=user)
        logout(request)
        messages.success(request, _("Your account is closed. Thank you for your work."))
        return redirect("home")
    context = {"form": form, "obstacle": _obstacle_to_closing(request)}
    return render(request, "accounts/close.html", context)

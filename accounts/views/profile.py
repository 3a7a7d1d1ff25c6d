"""The profile page: a user's display name, language, mail digest and groups."""

from typing import cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.display_names import name_in_words
from accounts.forms import ProfileForm
from accounts.models import User


@login_required
def profile(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    form = ProfileForm(request.POST if request.method == "POST" else None, instance=user)
    if form.is_valid() and form.store():
        messages.success(request, _("Your profile is saved."))
        return redirect("account_profile")
    names = user.groups.order_by("name").values_list("name", flat=True)
    context = {"form": form, "groups": [name_in_words("group", n) for n in names]}
    return render(request, "accounts/profile.html", context)

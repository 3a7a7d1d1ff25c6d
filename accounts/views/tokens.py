"""The page where users make and revoke their API tokens."""

from typing import cast

from allauth.account.decorators import reauthentication_required
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.errors import AccountError
from accounts.forms import TokenForm
from accounts.models import Token, User
from accounts.tokens import issue_token, revoke_token


@never_cache
@login_required
@reauthentication_required(allow_get=True)  # A token outlasts the session that made it.
def tokens(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    form = TokenForm(request.POST if request.method == "POST" else None)
    key = None
    if form.is_valid():
        try:
            key = issue_token(user=user, name=form.cleaned_data["name"])
            form = TokenForm()
        except AccountError as error:
            form.add_error(error.field, str(error))
    context = {"form": form, "key": key, "tokens": user.tokens.order_by("-pk")}
    return render(request, "accounts/tokens.html", context)


@login_required
@require_POST
def revoke(request: HttpRequest, token_id: int) -> HttpResponse:
    revoke_token(token=get_object_or_404(Token, pk=token_id, user=request.user))
    messages.success(request, _("The token is revoked."))
    return redirect("account_tokens")

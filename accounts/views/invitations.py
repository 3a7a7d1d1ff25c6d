"""The page where sysadmins make and withdraw invitations, and the link that accepts one."""

from typing import cast

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required, login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.forms import InvitationForm
from accounts.identity import identify
from accounts.invitations import SESSION_KEY, find_invitation, invite, withdraw_invitation
from accounts.models import Invitation, User
from accounts.site import signup_in_force

_PAGE_SIZE = 50


@never_cache
@login_required
def invitations(request: HttpRequest) -> HttpResponse:
    sysadmin = _sysadmin(request)
    form = InvitationForm(request.POST if request.method == "POST" else None)
    link = None
    if form.is_valid():
        path = reverse("account_invitation", args=[invite(by=sysadmin, **form.cleaned_data)])
        link = request.build_absolute_uri(settings.CLAIMBOOK_URL + path)
        form = InvitationForm()
    listed = Invitation.objects.select_related("invited_by", "used_by").order_by("-pk")
    context = {
        "form": form,
        "link": link,
        "page": Paginator(listed, _PAGE_SIZE).get_page(request.GET.get("page")),
        "signup": signup_in_force(),
    }
    return render(request, "accounts/invitations.html", context)


@login_required
@require_POST
def withdraw(request: HttpRequest, invitation_id: int) -> HttpResponse:
    _sysadmin(request)
    withdraw_invitation(invitation=get_object_or_404(Invitation, pk=invitation_id, used_by=None))
    messages.success(request, _("The invitation is withdrawn."))
    return redirect("account_invitations")


@never_cache
@login_not_required
def accept(request: HttpRequest, key: str) -> HttpResponse:
    """Remember the invitation in the session, and go on to sign-up.

    It is not spent yet, since mail scanners open links too.
    """
    invitation = find_invitation(key)
    if invitation is None:
        return render(request, "accounts/invitation_gone.html", status=404)
    request.session[SESSION_KEY] = invitation.pk
    return redirect("account_signup")


def _sysadmin(request: HttpRequest) -> User:
    if not identify(request.user).is_sysadmin:
        raise PermissionDenied(_("Only sysadmins can invite people."))
    return cast(User, request.user)

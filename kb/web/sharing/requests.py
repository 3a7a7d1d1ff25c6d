"""Confirming or declining a request that waits for a second member."""

from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from kb.errors import Conflict, NotFound
from kb.moderation.review.confirmations import confirm_request, decline_request
from kb.presentation.lenses import member
from kb.web.review.posts import next_path


@require_POST
@login_required
def confirm(request: HttpRequest, id: UUID) -> HttpResponse:
    return _decide(request, id, confirm_request, _("Confirmed. The change holds from now on."))


@require_POST
@login_required
def decline(request: HttpRequest, id: UUID) -> HttpResponse:
    return _decide(request, id, decline_request, _("The request is dropped, and nothing changes."))


def _decide(request: HttpRequest, id: UUID, decide: Callable[..., None], done: str) -> HttpResponse:
    try:
        decide(id=id, by=member(request), override="override" in request.POST)
    except (Conflict, NotFound) as refusal:
        messages.error(request, str(refusal))
        return redirect("queue")
    messages.success(request, done)
    return redirect(next_path(request, reverse("queue")))

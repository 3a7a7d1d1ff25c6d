"""A reviewer's two decisions about a newcomer: accept and trust, or decline all and block."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from kb.errors import Conflict, NotFound
from kb.lens.review.authors import find_account
from kb.moderation.administration import trust
from kb.presentation.lenses import member, present_lens
from kb.web.review.posts import next_path, shown_round


@require_POST
@login_required
def accept_and_trust(request: HttpRequest, proposal_id: str) -> HttpResponse:
    try:
        job = trust.accept_and_trust(
            proposal=proposal_id,
            round=shown_round(request.POST.get("round", "")),
            by=member(request),
            override=request.POST.get("override") == "1",
        )
    except (Conflict, NotFound) as refusal:
        messages.warning(request, _("Nothing was changed. %(reason)s") % {"reason": refusal})
        return redirect("queue")
    done = _("Accepted, and its author is now trusted. What else they have sent still waits.")
    messages.success(request, done)
    return redirect("job", job.uuid) if job else redirect(next_path(request, "/queue/"))


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def block(request: HttpRequest, name: str) -> HttpResponse:
    if request.method != "POST":
        account = find_account(present_lens(request), name)
        return render(request, "review/block.html", {"account": account})
    account = trust.decline_all_and_block(name=name, by=member(request))
    done = _("%(name)s is blocked, and all that they had waiting is declined.")
    messages.success(request, done % {"name": account.username})
    return redirect("queue")

"""The checklist for a new site, and its test of mail."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.site import chosen
from kb.errors import Refusal
from kb.moderation.administration.checklist import is_finished, tick
from kb.moderation.administration.site import check_may_configure
from kb.notifications.trial_mail import mail_leaves_the_server, send_trial
from kb.presentation.lenses import member, present_lens


@login_required
def checklist(request: HttpRequest) -> HttpResponse:
    check_may_configure(present_lens(request).policy)
    if "try_mail" in request.POST:
        return _try_mail(request)
    if request.method == "POST":
        tick(by=member(request), step=request.POST.get("step", ""), done="undo" not in request.POST)
        return redirect("checklist")
    context = {
        "done": chosen().steps_done,
        "finished": is_finished(chosen()),
        "mail_leaves": mail_leaves_the_server(),
    }
    return render(request, "configuration/checklist.html", context)


def _try_mail(request: HttpRequest) -> HttpResponse:
    user = member(request)
    try:
        send_trial(user)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        if mail_leaves_the_server():
            message = _("A message is on its way to %(address)s. Check that it arrives.")
            messages.success(request, message % {"address": user.email})
        else:
            messages.warning(request, _("The message stayed on the server, and reached nobody."))
    return redirect("checklist")

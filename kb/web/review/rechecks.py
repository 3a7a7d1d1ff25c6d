"""The recheck queue, where a record's new owner keeps its claims or proposes their removal."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from kb.errors import Conflict, Invalid, NotFound
from kb.lens.review import proposals
from kb.lens.review.queue_filters import show_rechecks
from kb.moderation.review.rechecks import keep, propose_removal
from kb.presentation.lenses import member, present_lens
from kb.web.review.cards import page_of
from kb.web.review.posts import next_path, selection
from kb.web.review.queue import tabs


@require_safe
@login_required
def rechecks(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    listed, next_url = page_of(request, proposals.rechecks(lens))
    context = {
        "tab": "rechecks",
        "tabs": tabs(lens),
        "rechecks": show_rechecks(lens, listed),
        "next_url": next_url,
        "here": request.get_full_path(),
    }
    return render(request, "review/rechecks.html", context)


@require_POST
@login_required
def decide(request: HttpRequest) -> HttpResponse:
    decision, user = request.POST.get("decision"), member(request)
    if decision not in ("keep", "remove"):
        raise Invalid(_("Choose to keep the claim or to propose its removal."), field="decision")
    ticked, done = selection(request, "recheck"), 0
    for recheck in ticked:
        try:
            if decision == "keep":
                keep(recheck=recheck, by=user)
            else:
                propose_removal(recheck=recheck, by=user, comment=request.POST.get("note", ""))
        except (Conflict, NotFound):
            continue
        done += 1
    _report(request, decision, done=done, gone=len(ticked) - done)
    return redirect(next_path(request, "/queue/rechecks/"))


def _report(request: HttpRequest, decision: str, *, done: int, gone: int) -> None:
    if done and decision == "keep":
        text = ngettext("Kept %(count)d claim.", "Kept %(count)d claims.", done)
        messages.success(request, text % {"count": done})
    elif done:
        text = ngettext(
            "Proposed removing %(count)d claim. It goes at once unless someone else must agree.",
            "Proposed removing %(count)d claims. Each goes at once unless someone else must agree.",
            done,
        )
        messages.success(request, text % {"count": done})
    if gone:
        text = ngettext(
            "%(count)d claim no longer needed a recheck.",
            "%(count)d claims no longer needed a recheck.",
            gone,
        )
        messages.warning(request, text % {"count": gone})
    if not done and not gone:
        messages.info(request, _("Tick at least one claim first."))

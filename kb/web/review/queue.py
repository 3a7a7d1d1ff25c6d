from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from kb.lens import proposals
from kb.lens.claims import claims
from kb.moderation.voting import vote
from kb.web.lenses import member, present_lens


@login_required
def queue(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    cards = [
        (each, claims(lens, proposals.versions_in(lens, each), limit=10))
        for each in proposals.queue(lens).order_by("pk")[:25]
    ]
    return render(request, "review/queue.html", {"cards": cards})


@require_POST
@login_required
def cast(request: HttpRequest, proposal_id: str) -> HttpResponse:
    proposal = proposals.find_proposal(present_lens(request), proposal_id)
    value = 1 if request.POST.get("vote") == "1" else -1
    shown = request.POST.get("round", "")
    vote(
        proposal=proposal,
        by=member(request),
        vote=value,
        round=int(shown) if shown.isdecimal() else 0,
    )
    return redirect("queue")

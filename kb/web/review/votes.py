"""Taking votes from the pages. If a proposal has changed meanwhile, the voter gets a message."""

from collections import Counter
from dataclasses import replace

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from kb.errors import Conflict, Invalid, NotFound
from kb.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.lens.review.introductions import introductions
from kb.lens.review.overviews import Overview, add_first_changes, overviews
from kb.lens.review.proposals import proposals
from kb.lens.warnings.proposed import flags_on
from kb.models import Proposal
from kb.moderation.review.ballots import Ballot, hand_in
from kb.presentation.lenses import member, present_lens
from kb.web.review.cards import queue_cards
from kb.web.review.posts import next_path, selection, shown_round
from kb.web.review.queue import tabs

_VOTES = {"1": 1, "0": 0, "-1": -1}


@require_POST
@login_required
def vote_on_one(request: HttpRequest, proposal_id: str) -> HttpResponse:
    """Vote on one proposal, or on one change in it.

    The button's value is the vote, followed for a single change by a colon and its id.
    """
    form = request.POST
    ballot = _ballot(form, proposal_id, form.get("round", ""), revise="revise" in form)
    if ballot.vote == 1 and ballot.version:
        along = introductions(
            present_lens(request), ballot.proposal, [ballot.version], override=ballot.override
        )
        ballot = replace(ballot, along=along)
    problem = ""
    try:
        if job := hand_in(ballot=ballot, by=member(request)):
            return _leave_for(request, f"/jobs/{job.uuid}/")
    except (Conflict, Invalid, NotFound) as refusal:
        problem = _not_counted(refusal)
    lens = present_lens(request)
    proposal = proposals(lens).select_related("author").filter(uuid=ballot.proposal).first()
    if "HX-Request" in request.headers and "tab" in form:
        return _in_place(request, lens, proposal, ballot, problem)
    if problem:
        _warn(request, problem, ballot)
    else:
        overview = overviews(lens, [proposal])[0] if proposal else None
        messages.success(request, _outcome(overview, ballot))
    if proposal is None and "tab" not in form:
        return _leave_for(request, "/queue/")
    return redirect(next_path(request, "/queue/"))


@require_POST
@login_required
def vote_on_many(request: HttpRequest) -> HttpResponse:
    """Vote on the ticked proposals, each given as `ID:ROUND`.

    One that has changed meanwhile does not stop the rest. The button `unflagged` accepts only those
    without warnings.
    """
    form, ballots = request.POST.copy(), []
    if only_unflagged := "unflagged" in form:
        form["vote"] = "1"
    for ticked in selection(request, "proposal"):
        proposal_id, _colon, shown = ticked.partition(":")
        shown, _colon, revise = shown.partition(":")
        ballots.append(_ballot(form, proposal_id, shown, revise=bool(revise)))
    ends: Counter[str] = Counter()
    for ballot in ballots:
        # Each is checked at its turn, since it may contradict or repeat one just accepted.
        if only_unflagged and _is_flagged(present_lens(request), ballot):
            ends["flagged"] += 1
            continue
        try:
            ends["queued" if hand_in(ballot=ballot, by=member(request)) else "counted"] += 1
        except (Conflict, NotFound):
            ends["moved"] += 1
        except Invalid as refusal:  # It is about the note, which all the ballots share.
            _warn(request, _not_counted(refusal), ballot)
            break
    if ballots:
        _report(request, ballots[0].vote, ends)
    else:
        messages.info(request, _("Tick at least one proposal first."))
    return redirect(next_path(request, "/queue/"))


def _is_flagged(lens: Lens, ballot: Ballot) -> bool:
    keys = proposals(lens).filter(uuid=ballot.proposal).values_list("pk", flat=True)
    return not all(flags.is_clear for flags in flags_on(lens, keys).values())


def _ballot(form: QueryDict, proposal_id: str, shown: str, *, revise: bool) -> Ballot:
    value, _colon, version = form.get("vote", "").partition(":")
    if value not in _VOTES:
        raise Invalid(_("A vote is 1, 0 or -1."), field="vote")
    return Ballot(
        proposal=str(id_or_nil(proposal_id)),
        round=shown_round(shown),
        vote=_VOTES[value],
        note=form.get("note", "").replace("\r\n", "\n").strip(),
        version=version or None,
        revise=revise,
        override=form.get("override") == "1",
    )


def _not_counted(refusal: Exception) -> str:
    return _("Your vote was not counted. %(reason)s") % {"reason": refusal}


def _warn(request: HttpRequest, problem: str, ballot: Ballot) -> None:
    messages.warning(request, problem)
    if ballot.note:
        messages.info(request, _("Your note was not sent: %(note)s") % {"note": ballot.note})


def _leave_for(request: HttpRequest, path: str) -> HttpResponse:
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Redirect": path})
    return redirect(path)


def _in_place(
    request: HttpRequest, lens: Lens, proposal: Proposal | None, ballot: Ballot, problem: str
) -> HttpResponse:
    """The card again while it needs attention, and otherwise one line in its place."""
    card = queue_cards(lens, [proposal], override=ballot.override)[0] if proposal else None
    if card and not card.changes:
        add_first_changes(lens, [card.overview], limit=1)  # It may be needed for the headline.
    unsettled = problem or (ballot.version and card and card.overview.undecided)
    context = {
        "card": card,
        "stays": bool(card and card.overview.unfinished and unsettled),
        "problem": problem,
        "outcome": "" if problem else _outcome(card.overview if card else None, ballot),
        "vote": ballot.vote,
        "took_more": bool(ballot.along),
        "note": ballot.note if problem else "",
        "override": ballot.override,
        "tab": request.POST["tab"],
        "tabs": tabs(lens),
        "here": next_path(request, "/queue/"),
    }
    return render(request, "review/voted.html", context)


def _outcome(overview: Overview | None, ballot: Ballot) -> str:
    if overview is None:
        return _("Your vote was counted, and this proposal needs nothing more from you.")
    if ballot.vote == 0:
        return _("You abstained. It keeps waiting for a decision.")
    if ballot.vote == -1:
        return _("Declined.") if overview.is_mine else _("Declined. The author has been told.")
    if ballot.along:
        return _("That change is accepted, and with it the name or type of its new record.")
    if not overview.unfinished:
        return _("Accepted and published.")
    if ballot.version:
        return _("That change is accepted.")
    if overview.awaited:
        names = get_text_list(list(overview.awaited), _("and"))
        return _("Accepted. Still waiting for %(names)s.") % {"names": names}
    if overview.declined:
        return _("Accepted. What has been declined stays unpublished.")
    return _("Accepted. It is published once everything that it depends on is.")


def _report(request: HttpRequest, vote: int, ends: Counter[str]) -> None:
    if count := ends["counted"]:
        texts = {
            1: ngettext("Accepted %(count)d proposal.", "Accepted %(count)d proposals.", count),
            -1: ngettext("Declined %(count)d proposal.", "Declined %(count)d proposals.", count),
            0: ngettext(
                "Abstained on %(count)d proposal.", "Abstained on %(count)d proposals.", count
            ),
        }
        messages.success(request, texts[vote] % {"count": count})
    if count := ends["queued"]:
        text = ngettext(
            "%(count)d large proposal is being accepted in the background.",
            "%(count)d large proposals are being accepted in the background.",
            count,
        )
        messages.info(request, text % {"count": count})
    if count := ends["flagged"]:
        text = ngettext(
            "%(count)d proposal has warnings or is too large to check, and still waits.",
            "%(count)d proposals have warnings or are too large to check, and still wait.",
            count,
        )
        messages.info(request, text % {"count": count})
    if count := ends["moved"]:
        text = ngettext(
            "%(count)d proposal had been withdrawn, sent again or decided, and was left alone.",
            "%(count)d proposals had been withdrawn, sent again or decided, and were left alone.",
            count,
        )
        messages.warning(request, text % {"count": count})

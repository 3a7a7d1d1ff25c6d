"""One proposal, for its author and its reviewers, and the list of one's own."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.lens.history.changesets import changesets
from kb.lens.review.overviews import add_first_changes, overviews, tally, versions_of
from kb.lens.review.proposals import find_proposal, proposals
from kb.lens.review.proposed_changes import KINDS, changes
from kb.lens.review.queue_filters import QueueCriteria
from kb.presentation.lenses import member, present_lens
from kb.web.review.cards import PAGE_SIZE, cards, page_of

_PREDICATES_SUMMARISED = 12
_CHANGESETS_LINKED = 10


@require_safe
@login_required
def proposal(request: HttpRequest, proposal_id: str) -> HttpResponse:
    lens = present_lens(request)
    found = find_proposal(lens, proposal_id)
    override = lens.reader.is_sysadmin and request.GET.get("override") == "1"
    [overview] = overviews(lens, [found], override=override)
    tallies = tally(lens, overview) if overview.size > PAGE_SIZE else []

    versions = versions_of(overview)
    kind, predicate = request.GET.get("kind", ""), request.GET.get("predicate")
    chosen = [t.predicate for t in tallies if t.predicate.id and str(t.predicate.id) == predicate]
    keys = [named.key for named in chosen if named.key]
    if narrowed := QueueCriteria(kind=kind, predicates=keys or None).on_versions():
        versions = versions.filter(narrowed, opened=None)
    pages = Paginator(versions.values_list("pk", flat=True), PAGE_SIZE)
    page = pages.get_page(request.GET.get("page"))
    overview.changes = changes(lens, list(page))

    published = changesets(lens).filter(proposal=found).order_by("number")
    context = {
        "card": cards(lens, [overview])[0],
        "page": page,
        "tallies": tallies[:_PREDICATES_SUMMARISED],
        "more_tallies": tallies[_PREDICATES_SUMMARISED:],
        "totals": {kind: sum(each.counts[kind] for each in tallies) for kind in KINDS},
        "narrowed": bool(narrowed),
        "chosen_predicate": chosen[0] if chosen else None,
        "changesets": published.values_list("number", flat=True)[:_CHANGESETS_LINKED],
        "override": override,
        "can_override": lens.reader.is_sysadmin and overview.unfinished,
        "here": request.get_full_path(),
    }
    return render(request, "review/proposal.html", context)


@require_safe
@login_required
def my_proposals(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    mine = proposals(lens).filter(author=member(request))
    listed, next_url = page_of(request, mine, newest_first=True)
    found = overviews(lens, listed)
    add_first_changes(
        lens, [each for each in found if not each.proposal.comment], limit=1, warn=False
    )
    return render(request, "review/mine.html", {"overviews": found, "next_url": next_url})

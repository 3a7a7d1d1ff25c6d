"""The lists of proposals that an owner works through."""

from dataclasses import dataclass
from typing import Any

from django.contrib.auth.decorators import login_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from kb.errors import NotAllowed
from kb.lens import Lens
from kb.lens.review import proposals, queue_filters, waiting_requests
from kb.lens.warnings.proposed import flagged_among
from kb.models import WaitingRequest
from kb.presentation.lenses import present_lens
from kb.web.review.cards import PAGE_SIZE, address_after, page_of, queue_cards, rows_after
from kb.web.review.filters import QueueFilter
from kb.web.sharing.request_cards import request_cards

EVERYTHING = "queue-all"
_TABS = {
    "queue": (gettext_lazy("Waiting for me"), proposals.queue),
    "queue-others": (gettext_lazy("Waiting for others"), proposals.waiting_for_others),
    "queue-declined": (gettext_lazy("Declined"), proposals.declined),
    "rechecks": (gettext_lazy("Rechecks"), proposals.rechecks),
    EVERYTHING: (gettext_lazy("All owners"), queue_filters.everything),
}
_REQUESTS = {
    "queue": waiting_requests.requests_to_confirm,
    "queue-others": waiting_requests.own_requests,
    EVERYTHING: waiting_requests.waiting_requests,
}


@dataclass(frozen=True)
class Tab:
    name: str
    label: Any
    url: str
    count: int


def tabs(lens: Lens) -> list[Tab]:
    return [
        Tab(name, label, reverse(name), rows(lens).count() + _requests(lens, name).count())
        for name, (label, rows) in _TABS.items()
        if name != EVERYTHING or lens.reader.is_sysadmin
    ]


@require_safe
@login_required
def queue(request: HttpRequest, tab: str) -> HttpResponse:
    lens, override = present_lens(request), tab == EVERYTHING
    whole = queue_filters.as_found(_whole_list(request, lens, tab))
    form = QueueFilter(request.GET, lens, whole, of_all=override)
    matching = queue_filters.narrow(lens, whole, form.narrowing())
    matching = matching.select_related("author")
    if wanted := form.cleaned_data.get("warning"):
        listed, last = flagged_among(lens, rows_after(request, matching), wanted, limit=PAGE_SIZE)
        next_url = last and address_after(request, last.uuid)
    else:
        listed, next_url = page_of(request, matching)
    cards = queue_cards(lens, listed, override=override)
    context = {
        "tab": tab,
        "title": _TABS[tab][0],
        "tabs": tabs(lens),
        "filter": form,
        "cards": cards,
        "requests": request_cards(lens, _requests(lens, tab)),
        "can_vote": any(card.overview.offered for card in cards),
        "has_flags": not all(card.overview.flags.is_clear for card in cards),
        "override": override,
        "next_url": next_url,
        "here": request.get_full_path(),
    }
    return render(request, "review/queue.html", context)


def _requests(lens: Lens, tab: str) -> QuerySet[WaitingRequest]:
    return _REQUESTS[tab](lens) if tab in _REQUESTS else WaitingRequest.objects.none()


def _whole_list(request: HttpRequest, lens: Lens, tab: str) -> QuerySet[Any]:
    if tab != EVERYTHING:
        return _TABS[tab][1](lens)
    if not lens.reader.is_sysadmin:
        raise NotAllowed(_("Only a sysadmin can see what waits for other owners."))
    show = request.GET.get("show")
    return queue_filters.everything(lens, declined=show == "declined", stranded=show == "stranded")

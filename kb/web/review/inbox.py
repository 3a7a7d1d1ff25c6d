"""The inbox, and the list of records that the user watches."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import urlencode
from django.views.decorators.http import require_POST, require_safe

from kb.lens.history.watches import watches
from kb.lens.records.names import describe
from kb.lens.review.inbox import count_unread, entries, parse_time
from kb.lens.review.visitor_suggestions import visitor_suggestions
from kb.notifications.read_marks import mark_read
from kb.presentation.lenses import member, present_lens
from kb.web.review.cards import PAGE_SIZE


@require_safe
@login_required
def inbox(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    before = parse_time(request.GET.get("before"), "before")
    found = entries(lens, before=before, limit=PAGE_SIZE + 1)
    shown = found[:PAGE_SIZE]
    context = {
        "entries": shown,
        "unread": count_unread(lens),
        "suggestions": visitor_suggestions(lens).count(),
        "through": shown[0].time.isoformat() if shown else "",
        "next_url": len(found) > PAGE_SIZE
        and "?" + urlencode({"before": shown[-1].time.isoformat()}),
    }
    return render(request, "review/inbox.html", context)


@require_POST
@login_required
def read_inbox(request: HttpRequest) -> HttpResponse:
    mark_read(by=member(request), through=parse_time(request.POST.get("through"), "through"))
    return redirect("inbox")


@require_safe
@login_required
def watched(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    keys = watches(lens).order_by("-pk").values_list("node", flat=True)
    page = Paginator(keys, PAGE_SIZE).get_page(request.GET.get("page"))
    context: dict[str, object] = {"page": page, "records": list(describe(lens, page).values())}
    context["suggestions"] = visitor_suggestions(lens).count()
    return render(request, "review/watched.html", context)

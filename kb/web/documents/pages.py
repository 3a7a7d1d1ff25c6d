"""Reading documents: the list, and each one's messages, statements, lineage and past."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.views.decorators.http import require_safe

from kb.exchange.documents.lookup import dependants_of, find_document, standing_documents
from kb.exchange.documents.messages import messages, standing_of
from kb.exchange.documents.refreshes import may_manage
from kb.exchange.registry import ARCHIVE, format_labels
from kb.lens import Lens
from kb.lens.history.changesets import changesets, stated_in
from kb.lens.records.claims import claims
from kb.models import Document, ProposalKind
from kb.presentation.document_downloads import document_response, negotiate
from kb.presentation.lenses import may_edit, reading_lens
from kb.storage.lock import snapshot
from kb.web.reading.comparison import comparison_page
from kb.web.reading.pages import link, number_in, pager

PAGE = 50
MESSAGES = 20
_EDITS = 10
FORMAT_NAMES = format_labels()


@require_safe
def listing(request: HttpRequest) -> HttpResponse:
    found = standing_documents(reading_lens(request)).select_related("node__owner")
    page = Paginator(found.order_by("name"), PAGE).get_page(request.GET.get("page"))
    return render(request, "documents/list.html", {"page": page, "may_edit": may_edit(request)})


@require_safe
def document(request: HttpRequest, name: str) -> HttpResponseBase:
    lens = reading_lens(request)
    found = find_document(lens, name)
    if format := negotiate(request, page=True):
        extras = {key: key in request.GET for key in ("provenance", "paywalled")}
        with snapshot():
            return document_response(request, lens, found, format, **extras)
    sent = messages(lens).filter(document=found).order_by("-pk")
    before = number_in(request, "before")
    shown: list[Any] = list((sent.filter(pk__lt=before) if before else sent)[: MESSAGES + 1])
    for message in shown:
        message.state = standing_of(message)
        message.is_mine = message.sender_id and message.sender_id == lens.reader.user_id
        message.compare_url = message.number and link(
            request, f"{request.path}compare/", before=message.number - 1, after=message.number
        )
    later = lens.history().filter(arc__document=found.node, replaces__isnull=False)
    by_hand = later.filter(~Q(proposal__kind=ProposalKind.IMPORT)).values("opened")
    context = opened(request, lens, found, "messages") | {
        "messages_sent": shown[:MESSAGES],
        "size": lens.arcs().filter(stated_in(found.node)).count(),
        "edits": changesets(lens).filter(number__in=by_hand).order_by("-number")[:_EDITS],
        "formats": FORMAT_NAMES.items(),
        "own_format": "csv" if found.format == ARCHIVE else found.format or "ttl",
        **pager(request, "before", shown[MESSAGES - 1].pk if shown[MESSAGES:] else None),
    }
    response = render(request, "documents/document.html", context)
    patch_vary_headers(response, ["Accept"])
    return response


@require_safe
def statements(request: HttpRequest, name: str) -> HttpResponse:
    lens = reading_lens(request)
    found = find_document(lens, name)
    rest = lens.arcs().filter(stated_in(found.node), arc__gt=number_in(request, "after") or 0)
    keys = list(rest.order_by("arc").values_list("pk", "arc")[: PAGE + 1])
    page = lens.arcs().filter(pk__among=[key for key, _arc in keys[:PAGE]]).order_by("arc")
    context = opened(request, lens, found, "statements") | {
        "rows": [(claim, 0) for claim in claims(lens, page)],
        **pager(request, "after", keys[PAGE - 1][1] if keys[PAGE:] else None),
    }
    return render(request, "documents/claims.html", context)


@require_safe
def lineage(request: HttpRequest, name: str) -> HttpResponse:
    lens = reading_lens(request)
    found = find_document(lens, name)
    after = number_in(request, "after") or 0
    rows = dependants_of(lens, found.node).inferred_claims(limit=PAGE + 1, after=after)
    context = opened(request, lens, found, "lineage") | {
        "rows": rows[:PAGE],
        **pager(request, "after", rows[PAGE - 1][0].key if rows[PAGE:] else None),
    }
    return render(request, "documents/claims.html", context)


@require_safe
def compare(request: HttpRequest, name: str) -> HttpResponse:
    lens = reading_lens(request)
    found = find_document(lens, name)
    context = opened(request, lens, found, "compare")
    return comparison_page(
        request, lens, stated_in(found.node), template="documents/compare.html", context=context
    )


def opened(request: HttpRequest, lens: Lens, found: Document, tab: str) -> dict[str, Any]:
    """Return the template context that every page of a document needs."""
    return {
        "document": found,
        "tab": tab,
        "deleted": not standing_documents(lens).filter(pk=found.pk).exists(),
        "may_edit": may_edit(request),
        "manages": may_edit(request) and may_manage(lens, found),
    }

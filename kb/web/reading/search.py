"""The pages for browsing and searching records, and the JSON suggestions for a typed name."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import Invalid, Refusal
from kb.lens import Lens
from kb.lens.lists.matched import MatchGroups
from kb.lens.records.names import describe
from kb.lens.records.references import find_node
from kb.lens.records.type_forms import forms_for
from kb.presentation.lenses import carry, may_edit, reading_lens
from kb.presentation.markup import path_to
from kb.query import suggestions
from kb.query.everyday_words import everyday_suggestions, plainly_hinted
from kb.query.search_filters import keys_for
from kb.web.lists.addresses import ListAddress
from kb.web.lists.categories import categories, categories_in
from kb.web.lists.controls import field_controls
from kb.web.lists.page import ListPage, filter_form
from kb.web.lists.rows import thumbnail

PAGE_SIZE = 50
RESULTS = 20
COUNTED = 100  # A usual `cap` for `type_tiles`.


def type_tiles(
    request: HttpRequest, lens: Lens, *, cap: int, limit: int | None = None
) -> list[dict[str, Any]]:
    """Return a tile for each category, largest first. No size is given as more than `cap`."""
    return [
        {"label": c.label, "url": c.url, "size": min(c.count, cap), "capped": c.count >= cap}
        for c in categories(request, lens, limit)
    ]


def _rights(request: HttpRequest) -> dict[str, Any]:
    return {"may_edit": may_edit(request), "may_tick": may_edit(request)}


@require_safe
def browse(request: HttpRequest) -> HttpResponse:
    lens, address = reading_lens(request), ListAddress(request, searching=False)
    context, form, kind = _rights(request), [], None
    if reference := address.filters.get("type"):
        kind = find_node(lens, reference).pk
        context["type"] = describe(lens, [kind])[kind]
        form = [field for each in forms_for(lens, [kind]).values() for field in each.fields]
    try:
        page = ListPage(request, lens, words=None, size=PAGE_SIZE)
        context |= page.results(form)
    except Invalid as fault:
        context["fault"], listing = fault, None
    else:
        listing = page.listing
        if not (address.filters or context.get("start")):
            context["categories"] = categories_in(request, listing.catalogue)
    context |= filter_form(lens, address, kind, field_controls(address, listing, form))
    return render(request, "reading/browse.html", context, status=200 if listing else 400)


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    lens, address = reading_lens(request), ListAddress(request, searching=True)
    query = request.GET.get("q", "").strip()
    context = _rights(request) | {"query": query, "filters": address.filters}
    as_typed = request.headers.get("HX-Target") == "results"
    status = 200
    try:
        context |= ListPage(request, lens, words=query, size=RESULTS).results([])
    except Invalid as fault:
        # A date that is half typed is no reason to leave the page.
        context["fault"], status = fault, 200 if as_typed else 400
    if not as_typed:
        chosen = keys_for(lens, filter(None, [address.filters.get("type")])).values()
        context |= filter_form(lens, address, next(iter(chosen), None), [])
    template = f"reading/{'results' if as_typed else 'search'}.html"
    response = render(request, template, context, status=status)
    response["Vary"] = "HX-Target"
    return response


@require_safe
def suggest(request: HttpRequest) -> HttpResponse:
    """Without a `kind` it serves a search box, and matched records come once.

    A picker names its kind, and is offered each of them, since it must be able to choose either.
    """
    try:
        kind = request.GET.get("kind") or "record"
        if kind not in suggestions.KINDS:
            raise Invalid(_("The kind must be record, type, predicate or source."), field="kind")
        lens, query = reading_lens(request), request.GET.get("q", "")
        found = everyday_suggestions(lens, query, kind=kind, typos=True)
    except Refusal as refusal:
        return JsonResponse({"error": str(refusal), "field": refusal.field}, status=refusal.status)
    if not request.GET.get("kind"):
        by_key = {one.node.key or 0: one for one in found if one.node}
        found = [by_key[key] for key in MatchGroups(lens, by_key).first_of_each(by_key)]
    view = carry(request)
    results = [
        {
            "id": one.id,
            "label": one.label,
            "hint": one.hint,
            "url": path_to("record", one.id) + view if one.node else "",
            **({"picture": thumbnail(one.picture, view)} if one.picture else {}),
        }
        for one in plainly_hinted(found, query, kind)
    ]
    return JsonResponse({"results": results})

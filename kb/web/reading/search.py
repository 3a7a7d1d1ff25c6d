"""The pages for browsing and searching records, and the JSON suggestions for a typed name."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import Invalid, Refusal
from kb.lens import Lens
from kb.lens.proofs.consequences import members
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node
from kb.lens.records.vocabulary import types_in_use, types_of
from kb.presentation.lenses import carry, may_edit, reading_lens
from kb.query import suggestions
from kb.query.everyday_words import everyday_suggestions, plainly_hinted
from kb.query.search import Hit, MatchKind, find
from kb.query.search_filters import SearchFilter, keys_for, types_to_offer
from kb.terms import Term
from kb.web.reading.pages import link, number_in, pager

PAGE_SIZE = 50
RESULTS = 20
COUNTED = 100


def type_tiles(
    request: HttpRequest, lens: Lens, *, cap: int, limit: int | None = None
) -> list[dict[str, Any]]:
    """Return a tile for each type in use, largest first. Sizes are counted only up to `cap`."""
    sizes = types_in_use(lens, cap=cap)
    named = describe(lens, sizes)
    technical = (Term.CLASS, Term.PROPERTY)
    keys = sorted(sizes, key=lambda k: (k in technical, -sizes[k], named[k].label.casefold()))
    return [
        {
            "label": named[key].label,
            "url": link(request, "/browse/", type=named[key].id),
            "size": sizes[key],
            "capped": sizes[key] == cap,
        }
        for key in keys[:limit]
    ]


def _listed(lens: Lens, records: list[Named]) -> list[tuple[Named, str]]:
    types = types_of(lens, (record.key for record in records))
    return [(r, suggestions.hint_for(r, types.get(r.key or 0, []))) for r in records]


@require_safe
def browse(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    cursor = request.GET.get("after")
    last = find_node(lens, cursor).pk if cursor else None
    context: dict[str, Any] = {"may_edit": may_edit(request)}
    if reference := request.GET.get("type"):
        kind = find_node(lens, reference).pk
        found = members(lens, kind, last=last, limit=PAGE_SIZE + 1)
        keys, context["inferred"] = list(found), {key for key in found if found[key]}
        context["type"] = describe(lens, [kind])[kind]
    else:
        keys = suggestions.newest_records(lens, limit=PAGE_SIZE + 1, before=last)
        context["types"] = [] if last else type_tiles(request, lens, cap=COUNTED)
    named = describe(lens, keys[:PAGE_SIZE])
    context["records"] = _listed(lens, list(named.values()))
    following = named[keys[PAGE_SIZE - 1]].id if len(keys) > PAGE_SIZE else None
    return render(request, "reading/browse.html", context | pager(request, "after", following))


def _results(
    request: HttpRequest, lens: Lens, query: str, narrowing: SearchFilter
) -> dict[str, Any]:
    start = number_in(request, "start") or 0
    found = find(lens, query, limit=RESULTS + 1, offset=start, narrowing=narrowing)
    referred = [] if start else suggestions.by_reference(lens, query)
    hits = {record.key: Hit(record, MatchKind.EXACT, None) for record in referred}
    hits |= {hit.record.key: hit for hit in found[:RESULTS] if hit.record.key not in hits}
    listed = _listed(lens, [hit.record for hit in hits.values()])
    results = [(hits[record.key], hint) for record, hint in listed]
    following = start + RESULTS if len(found) > RESULTS else None
    return {"hits": results, **pager(request, "start", following)}


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    lens, query = reading_lens(request), request.GET.get("q", "").strip()
    filters = {name: request.GET.get(name, "").strip() for name in ("type", "date_from", "date_to")}
    context = {"query": query, "filters": filters, "may_edit": may_edit(request)}
    as_typed = request.headers.get("HX-Target") == "results"
    status = 200
    try:
        narrowing = SearchFilter.read(lens, filters)
    except Invalid as fault:
        # A date that is half typed is no reason to leave the page.
        context["fault"], status = fault, 200 if as_typed else 400
    else:
        context |= _results(request, lens, query, narrowing)
    if not as_typed:
        chosen = keys_for(lens, filter(None, [filters["type"]])).values()
        context["types"] = [(t, t.key in chosen) for t in types_to_offer(lens, chosen)]
    template = f"reading/{'results' if as_typed else 'search'}.html"
    response = render(request, template, context, status=status)
    response["Vary"] = "HX-Target"
    return response


@require_safe
def suggest(request: HttpRequest) -> HttpResponse:
    try:
        kind = request.GET.get("kind") or "record"
        if kind not in suggestions.KINDS:
            raise Invalid(_("The kind must be record, type, predicate or source."), field="kind")
        query = request.GET.get("q", "")
        found = everyday_suggestions(reading_lens(request), query, kind=kind, typos=True)
    except Refusal as refusal:
        return JsonResponse({"error": str(refusal), "field": refusal.field}, status=refusal.status)
    results = [
        {
            "id": one.id,
            "label": one.label,
            "hint": one.hint,
            "url": f"/nodes/{one.id}/{carry(request)}" if one.node else "",
        }
        for one in plainly_hinted(found, query, kind)
    ]
    return JsonResponse({"results": results})

"""A record's timeline, and the graph of its links."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.neighbours import MAX_EVENTS, events, links
from kb.presentation import markup
from kb.presentation.lenses import carry
from kb.values import Kind
from kb.web.reading.pages import link, open_record


@require_safe
def timeline(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    alone = request.GET.get("linked") == "no"
    found = events(opened.lens, opened.node, with_neighbours=not alone)
    merged: dict[Any, dict[str, Any]] = {}
    for claim in found[:MAX_EVENTS]:
        is_date = bool(claim.value and claim.value.kind == Kind.DATE)
        when = markup.value_text(claim) if is_date else markup.valid_text(claim)
        said = (when, claim.subject.key, claim.predicate.key, claim.object, claim.value)
        event = {"when": when, "claim": claim, "is_date": is_date, "sources": {}}
        event = merged.setdefault(said, event | {"own": claim.subject.key == opened.node.pk})
        if claim.source:
            event["sources"][claim.source.key] = claim.source  # type: ignore[index]
    context = opened.context(
        request,
        "timeline",
        events=merged.values(),
        has_more=len(found) > MAX_EVENTS,
        alone=alone,
        switch_url=link(request, request.path, **({} if alone else {"linked": "no"})),
    )
    return render(request, "reading/timeline.html", context)


def _distinct(found: list[Claim]) -> list[Claim]:
    return list({(c.subject.key, c.predicate.key, c.object): c for c in found}.values())


@require_safe
def graph(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    found, has_more = links(opened.lens, opened.node)
    shown = _distinct(found)
    context = opened.context(
        request,
        "graph",
        links=shown,
        has_more=has_more,
        drawing=_drawing(request, opened.record, shown),
    )
    return render(request, "reading/graph.html", context)


@require_safe
def neighbours(request: HttpRequest, id: UUID) -> HttpResponse:
    """Return a record's links as JSON, which the graph adds when that record is chosen."""
    opened = open_record(request, id)
    shown = _distinct(links(opened.lens, opened.node)[0])
    return JsonResponse(_drawing(request, opened.record, shown))


def _drawing(request: HttpRequest, centre: Named, shown: list[Claim]) -> dict[str, Any]:
    pairs = [(claim, claim.object) for claim in shown if claim.object]
    ends = {end.id: end for claim, target in pairs for end in (claim.subject, target)}
    view = carry(request)
    return {
        "centre": centre.id,
        "nodes": [
            {
                "id": node.id,
                "label": node.label,
                "url": f"/{'arcs' if node.is_statement else 'nodes'}/{node.id}/{view}",
                "more": "" if node.is_statement else f"/nodes/{node.id}/neighbours/{view}",
            }
            for node in {centre.id: centre, **ends}.values()
        ],
        "edges": [
            {
                "id": f"{claim.subject.id} {claim.predicate.id} {target.id}",
                "source": claim.subject.id,
                "target": target.id,
                "label": claim.predicate.label,
            }
            for claim, target in pairs
        ],
    }

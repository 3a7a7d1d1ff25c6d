"""The pages that chart a person's ancestors and descendants."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.lens.records import family_descendants
from kb.lens.records.family import ancestors
from kb.web.family.portraits import portraits
from kb.web.reading.pages import link, number_in, open_record

GENERATIONS = family_descendants.GENERATIONS
USUAL_GENERATIONS = 5


@require_safe
def chart(request: HttpRequest, id: UUID) -> HttpResponse:
    opened, depth = open_record(request, id), _depth(request, USUAL_GENERATIONS)
    root = ancestors(opened.lens, opened.node.pk, generations=depth["generations"])
    faces = portraits(request, opened.lens, [each.key for each in root.walk()])
    context = opened.context(request, "ancestors", root=root, portraits=faces, **depth)
    return render(request, "family/ancestors.html", context)


@require_safe
def descendant_chart(request: HttpRequest, id: UUID) -> HttpResponse:
    opened, depth = open_record(request, id), _depth(request, family_descendants.USUAL_GENERATIONS)
    root = family_descendants.descendants(
        opened.lens, opened.node.pk, generations=depth["generations"]
    )
    drawn = {each.key for each in root.walk()}
    context = opened.context(request, "descendants", root=root, count=len(drawn) - 1, **depth)
    context["portraits"] = portraits(request, opened.lens, drawn)
    return render(request, "family/descendants.html", context)


def _depth(request: HttpRequest, usual: int) -> dict[str, Any]:
    wanted = number_in(request, "generations") or usual
    return {
        "generations": min(max(wanted, GENERATIONS[0]), GENERATIONS[-1]),
        "depths": [(n, link(request, request.path, generations=n)) for n in GENERATIONS],
    }

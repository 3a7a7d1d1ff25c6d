"""The page that charts a person's ancestors."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.lens.records.family import ancestors
from kb.web.reading.pages import link, number_in, open_record

GENERATIONS = range(2, 9)
USUAL_GENERATIONS = 5


@require_safe
def chart(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    wanted = number_in(request, "generations") or USUAL_GENERATIONS
    generations = min(max(wanted, GENERATIONS[0]), GENERATIONS[-1])
    context = opened.context(
        request,
        "ancestors",
        root=ancestors(opened.lens, opened.node.pk, generations=generations),
        generations=generations,
        depths=[(n, link(request, request.path, generations=n)) for n in GENERATIONS],
    )
    return render(request, "family/ancestors.html", context)

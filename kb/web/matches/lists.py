"""The lists of likely duplicates, accepted matches and contradictions."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.lens.records.claims import claims
from kb.lens.records.duplicates import likely_duplicates
from kb.lens.records.matches import contradictions, matches_stated
from kb.lens.records.record_claims import after
from kb.lens.records.references import id_or_nil
from kb.presentation.lenses import may_edit, reading_lens
from kb.web.reading.pages import number_in, pager

PAGE_SIZE = 50


@require_safe
def duplicates(request: HttpRequest) -> HttpResponse:
    found, further = likely_duplicates(
        reading_lens(request), after=number_in(request, "after") or 0
    )
    return _page(request, "duplicates", further, duplicates=found)


@require_safe
def accepted(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    rest = after(lens, matches_stated(lens), request.GET.get("after", ""))
    found = claims(lens, rest, limit=PAGE_SIZE + 1)
    further = found[PAGE_SIZE - 1].id if len(found) > PAGE_SIZE else None
    return _page(request, "accepted", further, matches=found[:PAGE_SIZE])


@require_safe
def contradicted(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    last = lens.history().filter(uuid=id_or_nil(request.GET.get("after")))
    key = last.values_list("pk", flat=True).first() or 0
    found = contradictions(lens, limit=PAGE_SIZE + 1, after=key)
    further = found[PAGE_SIZE - 1].denial.id if len(found) > PAGE_SIZE else None
    return _page(request, "contradictions", further, contradictions=found[:PAGE_SIZE])


def _page(request: HttpRequest, tab: str, further: object, **found: object) -> HttpResponse:
    context = {"tab": tab, "may_edit": may_edit(request), **pager(request, "after", further)}
    return render(request, "matches/list.html", {**context, **found})

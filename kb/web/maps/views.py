"""The map of the whole site."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.lens.records.positions import located
from kb.presentation.lenses import reading_lens
from kb.web.maps.drawing import map_of


@require_safe
def site_map(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    return render(request, "maps/map.html", {"map": map_of(request, lens, located(lens))})

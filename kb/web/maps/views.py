"""The map of the whole site."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from kb.errors import Invalid
from kb.lens.records.names import describe
from kb.lens.records.positions import located
from kb.presentation.lenses import may_edit, reading_lens
from kb.query.mapped_records import MAP_FILTERS, narrowed, types_among
from kb.query.search_filters import keys_for
from kb.web.maps.drawing import map_of


@require_safe
def site_map(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    asked = {name: request.GET.get(name, "").strip() for name in MAP_FILTERS}
    anywhere, fault, chosen = located(lens), None, None
    types = types_among(lens, anywhere)
    try:
        keys = narrowed(lens, anywhere, asked)
    except Invalid as refusal:
        keys, fault = [], refusal
    if asked["type"] and not (fault and fault.field == "type"):
        chosen = keys_for(lens, [asked["type"]])[asked["type"]]
        if chosen and chosen not in {each.key for each in types}:
            types += describe(lens, [chosen]).values()
    context = {
        "asked": asked,
        "is_narrowed": any(asked.values()),
        "has_any": bool(anywhere),
        "types": types,
        "chosen": chosen,
        "fault": fault,
        "total": len(keys),
        "map": map_of(request, lens, keys),
        "may_edit": may_edit(request),
    }
    return render(request, "maps/map.html", context, status=400 if fault else 200)

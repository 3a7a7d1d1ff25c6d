"""The input for a position, and the hint that shows how it is understood while it is typed."""

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.urls import reverse_lazy
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_GET

from kb.values import BadValue
from kb.values.coordinates import parse_coordinates, plain_degrees
from kb.web.editing.dates import date_input

POSITION_HELP = gettext_lazy("Latitude, then longitude: 53.8313, -1.9556")


def position_input() -> forms.TextInput:
    return forms.TextInput(
        {**date_input().attrs, "hx-get": reverse_lazy("editing-position"), "dir": "ltr"}
    )


def position_reading(text: str) -> SafeString:
    """The position in words, with its degrees for the map's pin, or what is wrong with it."""
    if not text.strip():
        return SafeString()
    try:
        point = parse_coordinates(text)
    except BadValue as fault:
        return escape(fault)
    words = _("Read as %(position)s") % {"position": point} if text.strip() != str(point) else ""
    return format_html('<span data-at="{} {}">{}</span>', *map(plain_degrees, point), words)


@login_required
@require_GET
def echo(request: HttpRequest) -> HttpResponse:
    """Say how a typed position is understood. It comes as the first parameter, under any name."""
    return HttpResponse(position_reading(next(iter(request.GET.dict().values()), "")))

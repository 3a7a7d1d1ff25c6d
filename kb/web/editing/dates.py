"""The date input, and the hint that shows how a date is understood while it is typed."""

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.urls import reverse_lazy
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET

from kb.values import BadValue, describe_span, parse_date


def date_input() -> forms.TextInput:
    return forms.TextInput(
        {
            "autocomplete": "off",
            "hx-get": reverse_lazy("editing-date"),
            "hx-trigger": "input changed delay:400ms",
            "hx-target": "next .date-echo",
            "hx-swap": "innerHTML",
            "hx-sync": "this:replace",
        }
    )


def reading_of(text: str) -> str:
    if not text.strip():
        return ""
    try:
        return _("Read as %(date)s") % {"date": describe_span(parse_date(text))}
    except BadValue as fault:
        return str(fault)


@login_required
@require_GET
def echo(request: HttpRequest) -> HttpResponse:
    """Say how a typed date is understood. htmx sends it as the first parameter, under any name."""
    return HttpResponse(escape(reading_of(next(iter(request.GET.dict().values()), ""))))

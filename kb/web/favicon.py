"""Redirects /favicon.ico, which browsers ask for on pages that name no icon, like the admin's."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.templatetags.static import static


def favicon(request: HttpRequest) -> HttpResponse:
    return redirect(static("favicon.svg"))

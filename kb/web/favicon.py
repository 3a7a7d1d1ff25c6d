"""Redirects /favicon.ico, which browsers ask for on pages that name no icon, like the admin's."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.templatetags.static import static

from accounts.site import chosen


def favicon(request: HttpRequest) -> HttpResponse:
    return redirect("site-icon" if chosen().logo_digest else static("favicon.svg"))

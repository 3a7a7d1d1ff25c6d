"""About, and the other pages that the sysadmins have written."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.models import SitePage
from accounts.site import about_page, chosen
from kb.moderation.administration.site_pages import find_page
from kb.presentation.lenses import carry, reading_lens
from kb.presentation.long_text import long_text
from kb.values.markdown import plain_excerpt
from kb.web.front.addresses import absolute

DESCRIPTION_LENGTH = 200


@require_safe
def about(request: HttpRequest) -> HttpResponse:
    page = about_page()
    return _show(request, page, page.text or chosen().about)


@require_safe
def own_page(request: HttpRequest, slug: str) -> HttpResponse:
    if slug == SitePage.ABOUT:
        return redirect("about")
    page = find_page(slug)
    return _show(request, page, page.text)


def _show(request: HttpRequest, page: SitePage, text: str) -> HttpResponse:
    lens = reading_lens(request)
    context = {
        "own_page": page,
        "text": long_text(lens, text, carry(request)),
        "description": plain_excerpt(text, DESCRIPTION_LENGTH),
        "origin": absolute(request, ""),
    }
    return render(request, "front/page.html", context)

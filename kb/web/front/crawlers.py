"""What search engines read: robots.txt and the sitemap. Both are the same whoever asks."""

import math
from collections.abc import Iterable
from xml.sax.saxutils import escape

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.identity import VISITOR
from accounts.site import own_pages
from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.lists.catalogue import Catalogue
from kb.presentation.markup import path_to
from kb.web.front.addresses import absolute

RECORDS_PER_SITEMAP = 10_000
_FIXED_PAGES = ("home", "about", "browse", "map")
# A query string is a filter, a past moment or a search. Only these need theirs.
_ALLOWED = ("/sitemap.xml", "/files/", "/site/", "/static/")
_DISALLOWED = (
    "/*?",
    "/nodes/*/*/",
    "/accounts/",
    "/admin/",
    "/api/",
    "/arcs/",
    "/ask/",
    "/beliefs/",
    "/changes/",
    "/documents/",
    "/reconcile",
    "/report/",
    "/rules/",
    "/search/",
    "/sparql",
    "/suggest/",
)


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    if settings.CLAIMBOOK_CLOSED:
        rules = ["Disallow: /"]
    else:
        rules = [
            *(f"Allow: {path}" for path in _ALLOWED),
            *(f"Disallow: {path}" for path in _DISALLOWED),
            "",
            f"Sitemap: {absolute(request, reverse('sitemap'))}",
        ]
    return HttpResponse("\n".join(["User-agent: *", *rules, ""]), "text/plain; charset=utf-8")


@require_safe
def sitemap(request: HttpRequest) -> HttpResponse:
    """One list of addresses or, for a large site, an index of such lists, each at `?page=N`."""
    if settings.CLAIMBOOK_CLOSED:
        return _xml(request, "urlset", "url", [])
    catalogue, pages = Catalogue(Lens(VISITOR)), _page_paths()
    keys = catalogue.recall.get("in order", lambda: sorted(catalogue.everything()))
    numbers = [str(n + 1) for n in range(max(math.ceil(len(keys) / RECORDS_PER_SITEMAP), 1))]
    if "page" not in request.GET and len(numbers) > 1:
        lists = (f"{reverse('sitemap')}?page={number}" for number in numbers)
        return _xml(request, "sitemapindex", "sitemap", lists)
    if (number := request.GET.get("page", "1")) not in numbers:
        raise NotFound(_("There is no such page."))
    start = numbers.index(number) * RECORDS_PER_SITEMAP
    nodes = catalogue.lens.readable_nodes().filter(pk__among=keys[start:][:RECORDS_PER_SITEMAP])
    records = (path_to("record", id) for id in nodes.order_by("pk").values_list("uuid", flat=True))
    return _xml(request, "urlset", "url", [*([] if start else pages), *records])


def _page_paths() -> list[str]:
    written = (reverse("own-page", args=[page.slug]) for page in own_pages())
    return [*map(reverse, _FIXED_PAGES), *written]


def _xml(request: HttpRequest, root: str, entry: str, paths: Iterable[str]) -> HttpResponse:
    origin = absolute(request, "")
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
        *(f"<{entry}><loc>{escape(origin + path)}</loc></{entry}>" for path in paths),
        f"</{root}>\n",
    ]
    return HttpResponse("\n".join(lines), "application/xml; charset=utf-8")

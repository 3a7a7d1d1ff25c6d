"""What search engines read: robots.txt and the sitemap. Both are the same whoever asks."""

from collections.abc import Iterable
from itertools import islice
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
from kb.lens.records.collection import collection
from kb.lens.records.references import as_uuid
from kb.presentation.markup import path_to
from kb.web.front.addresses import absolute

RECORDS_PER_SITEMAP = 10_000
_OWN_PAGES = "pages"
_FIXED_PAGES = ("home", "about", "browse")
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
    """One list of addresses or, for a large site, an index of such lists.

    A list is named after its first record, so the last costs no more than the first.
    """
    if settings.CLAIMBOOK_CLOSED:
        return _xml(request, "urlset", "url", [])
    ids = collection(Lens(VISITOR)).order_by("uuid").values_list("uuid", flat=True)
    if part := request.GET.get("part"):
        if part == _OWN_PAGES:
            return _xml(request, "urlset", "url", _page_paths())
        if not (first := as_uuid(part)):
            raise NotFound(_("There is no such page."))
        some = ids.filter(uuid__gte=first)[:RECORDS_PER_SITEMAP]
        return _xml(request, "urlset", "url", (path_to("record", id) for id in some))
    every = list(ids)
    if len(every) <= RECORDS_PER_SITEMAP:
        paths = [*_page_paths(), *(path_to("record", id) for id in every)]
        return _xml(request, "urlset", "url", paths)
    parts = (_OWN_PAGES, *islice(every, 0, None, RECORDS_PER_SITEMAP))
    here = reverse("sitemap")
    return _xml(request, "sitemapindex", "sitemap", (f"{here}?part={part}" for part in parts))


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

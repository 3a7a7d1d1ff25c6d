"""The endpoints for the site's own pages."""

from rest_framework.request import Request
from rest_framework.serializers import CharField, ChoiceField, IntegerField

from accounts.models import PagePlace, SitePage
from accounts.site import about_page, chosen, own_pages
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes import queries
from kb.api.shapes.fields import Body, Text, Whole, shape
from kb.moderation.administration.site_pages import create_page, delete_page, find_page, update_page

_PAGE = shape(
    "SitePage",
    slug=CharField(),
    title=CharField(),
    text=CharField(help_text="Markdown."),
    place=ChoiceField(PagePlace.values),
    position=IntegerField(help_text="0 for About. The others count from 1."),
)
_PAGES = shape("SitePages", results=_PAGE(many=True), next=CharField(allow_null=True))
_EDIT = shape(
    "SitePageEdit",
    Body,
    title=Text(required=False),
    slug=Text(required=False, allow_blank=True, help_text="Empty to make one from the title."),
    text=Text(required=False, allow_blank=True, help_text="Markdown."),
    place=ChoiceField(PagePlace.values, required=False),
    position=Whole(required=False, help_text="Counted from 1."),
)
_NEW = shape("NewSitePage", _EDIT, title=Text())


class SitePages(Endpoint):
    @operation("listSitePages", _PAGES, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """About, and then the other pages in their order."""
        pages = [_present(page) for page in (about_page(), *own_pages(with_text=True))]
        rest = pages[self.pager.after :]
        return self.pager.cut(rest, list, lambda page: page["position"] + 1)

    @operation("createSitePage", _PAGE, body=_NEW, status=201)
    def post(self, request: Request) -> Json:
        """Add a page, linked from the footer unless `place` says otherwise. For sysadmins."""
        return _present(create_page(by=self.user, fields=self.body))


class OneSitePage(Endpoint):
    @operation("getSitePage", _PAGE)
    def get(self, request: Request, slug: str) -> Json:
        """One page. `about` always exists."""
        return _present(find_page(slug))

    @operation("updateSitePage", _PAGE, body=_EDIT)
    def patch(self, request: Request, slug: str) -> Json:
        """Replace each field that is given. For sysadmins."""
        return _present(update_page(by=self.user, slug=slug, fields=self.body))

    @operation("deleteSitePage", None, status=204)
    def delete(self, request: Request, slug: str) -> None:
        """Delete a page. `about` only loses its text. For sysadmins."""
        delete_page(by=self.user, slug=slug)


def _present(page: SitePage) -> Json:
    return {
        "slug": page.slug,
        "title": page.title,
        "text": page.text,
        "place": page.place,
        "position": 0 if page.is_about else chosen().page_order.index(page.pk) + 1,
    }


ROUTES: list[tuple[str, type[Endpoint], str]] = [
    ("site/pages/", SitePages, "site-pages"),
    ("site/pages/<str:slug>/", OneSitePage, "site-page"),
]

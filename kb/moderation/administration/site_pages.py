"""Writing, ordering and deleting the site's own pages, which only sysadmins may do."""

import re
from collections.abc import Mapping
from typing import Any

from django.utils.text import slugify
from django.utils.translation import gettext as _

from accounts import request_memory
from accounts.models import PagePlace, SitePage, SiteSettings, User
from accounts.site import about_page
from kb.errors import Conflict, Invalid, NotFound, OverLimit, blame
from kb.moderation.actor import acting
from kb.moderation.administration.site import check_may_configure, one_line, one_of
from kb.moderation.drafting.changes import plain_text

MAX_PAGES = 50
MAX_PAGE_LENGTH = 50_000
MAX_TITLE_LENGTH = 60
_SLUG = re.compile(r"[a-z0-9]+(?:-[a-z0-9]+)*")


def find_page(slug: str) -> SitePage:
    """The page with this slug. About is always found, even before anyone has written it."""
    if slug == SitePage.ABOUT:
        return about_page()
    if _SLUG.fullmatch(slug) and (page := SitePage.objects.filter(slug=slug).first()):
        return page
    raise NotFound(_("There is no such page."))


def create_page(*, by: User, fields: Mapping[str, Any]) -> SitePage:
    """Add a page, as the last unless it has a `position`. Its title gives it a slug if need be."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        if SitePage.objects.exclude(slug=SitePage.ABOUT).count() >= MAX_PAGES:
            message = _("A site can have at most %(limit)d pages besides About.")
            raise OverLimit(message % {"limit": MAX_PAGES})
        return _saved(SitePage(), {"title": "", "slug": "", **fields})


def update_page(*, by: User, slug: str, fields: Mapping[str, Any]) -> SitePage:
    """Replace the fields that are given: `title`, `slug`, `text`, `place` or `position`."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        page = find_page(slug)
        if page.is_about:
            for field, kept in (("slug", page.slug), ("place", page.place), ("position", 0)):
                if fields.get(field, kept) != kept:
                    message = _("The About page keeps its address and its place.")
                    raise Invalid(message, field=field)
        return _saved(page, fields)


def delete_page(*, by: User, slug: str) -> None:
    """Delete a page. About loses its text, and shows the welcome again."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        page = find_page(slug)
        SitePage.objects.filter(slug=page.slug).delete()
        _keep_order([key for key in SiteSettings.load().page_order if key != page.pk])


def _saved(page: SitePage, fields: Mapping[str, Any]) -> SitePage:
    with blame("title"):
        page.title = one_line(fields.get("title", page.title), MAX_TITLE_LENGTH)
        if not page.title:
            raise Invalid(_("A page needs a title."))
    with blame("text"):
        text = plain_text(fields.get("text", page.text), 2 * MAX_PAGE_LENGTH)
        page.text = plain_text(text.replace("\r\n", "\n"), MAX_PAGE_LENGTH).strip()
    with blame("place"):
        page.place = str(one_of(PagePlace.values, fields.get("place", page.place)))
    with blame("slug"):
        slug = one_line(fields.get("slug", page.slug), MAX_TITLE_LENGTH) or _slug_for(page)
        if slug != page.slug:
            page.slug = _free(slug)
    page.save()
    if not page.is_about:
        _place(page, fields.get("position"))
    return page


def _slug_for(page: SitePage) -> str:
    """The title in plain letters, with a number if another page has that already."""
    stem = slugify(page.title.replace("_", " "))[: MAX_TITLE_LENGTH - 3].strip("-") or "page"
    taken = {SitePage.ABOUT, *SitePage.objects.exclude(pk=page.pk).values_list("slug", flat=True)}
    tries = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 2)))
    return next(slug for slug in tries if slug not in taken)


def _free(slug: str) -> str:
    if not _SLUG.fullmatch(slug):
        raise Invalid(_("Use small letters, digits and hyphens, as in “opening-hours”."))
    if slug == SitePage.ABOUT or SitePage.objects.filter(slug=slug).exists():
        raise Conflict(_("Another page has this address."))
    return slug


def _place(page: SitePage, position: int | None) -> None:
    order = SiteSettings.load().page_order
    if position is None and page.pk in order:
        request_memory.forget()
        return
    others = [key for key in order if key != page.pk]
    if position is None:
        position = len(others) + 1
    if not 1 <= position <= len(others) + 1:
        message = _("Give a position from 1 to %(last)d.")
        raise Invalid(message % {"last": len(others) + 1}, field="position")
    _keep_order([*others[: position - 1], page.pk, *others[position - 1 :]])


def _keep_order(keys: list[int]) -> None:
    SiteSettings.objects.update(page_order=keys)
    request_memory.forget()

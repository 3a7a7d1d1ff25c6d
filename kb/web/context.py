"""The context processor for every page. It runs for each template, so its queries are lazy."""

import contextlib
import datetime
import sys
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.utils.encoding import escape_uri_path
from django.utils.formats import date_format
from django.utils.functional import SimpleLazyObject, lazy
from django.utils.translation import gettext as _

from accounts.site import chosen, own_pages, site_name
from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.beliefs.entries import is_left_out
from kb.lens.review.menu_counts import menu_counts
from kb.presentation.lenses import carried, carry, lens_in_use

_lazy_name = lazy(site_name, str)


def site(request: HttpRequest) -> dict[str, Any]:
    """The site's name, the current navigation link, and the reader's view if it is not today's."""
    view = carried(request)
    # A request that was turned away before its session was read leaves the database alone.
    has_session = hasattr(request, "user")
    shut = not has_session or (settings.CLAIMBOOK_CLOSED and not request.user.is_authenticated)
    return {
        "site_name": _lazy_name() if has_session else settings.CLAIMBOOK_SITE_NAME,
        "menu_counts": SimpleLazyObject(lambda: menu_counts(_members_lens(request))),
        "site_settings": SimpleLazyObject(chosen) if has_session else None,
        "site_is_shut": shut,
        "site_pages": [] if shut else SimpleLazyObject(own_pages),
        "site_section": request.path_info.lstrip("/").partition("/")[0],
        "carry": carry(request),
        "carried": list(view.items()),
        "looking_only": "as_of" in view or "preview" in view,
        "banners": _banners(request, view) if view else [],
        **_beliefs(request),
    }


def _members_lens(request: HttpRequest) -> Lens:
    """The user's own lens on the present, without reading their groups again if the page has."""
    lens = lens_in_use(request)
    return Lens(lens.reader) if lens and lens.reader.user_id else Lens.of(request.user)


def _beliefs(request: HttpRequest) -> dict[str, Any]:
    lens = lens_in_use(request)
    if lens is None or lens.beliefs is None or lens.beliefs.stored is None:
        return {}
    query = request.GET.copy()
    query.pop("beliefs", None)
    path = escape_uri_path(request.path)
    context = {
        "reading_under": lens.beliefs.stored,
        "beliefs_in_address": "beliefs" in carried(request),
        "here": f"{path}?{query.urlencode()}" if query else path,
    }
    query["beliefs"] = "none"
    context["without_beliefs"] = f"{path}?{query.urlencode()}"
    # An error page is drawn while its exception is being handled, whichever view raised it.
    if isinstance(sys.exception(), NotFound) and request.resolver_match:
        id = request.resolver_match.kwargs.get("id")
        context["left_out"] = id if id and is_left_out(lens, id) else None
    return context


def _banners(request: HttpRequest, view: dict[str, str]) -> list[dict[str, str]]:
    def banner(kind: str, text: str, action: str, *dropped: str) -> dict[str, str]:
        rest = request.GET.copy()
        for name in dropped:
            rest.pop(name, None)
        url = escape_uri_path(request.path) + (f"?{rest.urlencode()}" if rest else "")
        return {"kind": kind, "text": text, "action": action, "url": url}

    banners = []
    if "as_of" in view:
        banners.append(banner("as-of", _moment(view["as_of"]), _("Back to today"), "as_of"))
    if "preview" in view:
        text = _("You are seeing the site as a visitor sees it.")
        banners.append(banner("preview", text, _("End the preview"), "preview"))
    if filters := [name for name in view if name not in ("as_of", "preview", "beliefs")]:
        text = _("A filter is leaving some claims out.")
        banners.append(banner("preview", text, _("Show everything"), *filters))
    return banners


def _moment(text: str) -> str:
    if text.isdigit():
        return _("You are seeing the site as it was after change %(number)s.") % {"number": text}
    with contextlib.suppress(ValueError):
        text = date_format(datetime.date.fromisoformat(text), "j F Y")
    return _("You are seeing the site as it was on %(date)s.") % {"date": text}

"""Reading a posted form's ticked boxes and the page to return to."""

from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit

MAX_SELECTED = 200
_MAX_ROUND_DIGITS = 9


def next_path(request: HttpRequest, default: str) -> str:
    """The page that a form was sent from, if it names one on this site."""
    path = request.POST.get("next", "")
    return path if is_local(path) else default


def is_local(path: str) -> bool:
    on_this_site = url_has_allowed_host_and_scheme(path, allowed_hosts=None)
    return on_this_site and path.startswith("/") and path.isprintable()


def shown_round(text: str) -> int:
    """The round of a proposal that the voter was shown."""
    if not text.isdecimal() or len(text) > _MAX_ROUND_DIGITS:
        raise Invalid(_("This vote does not say which round it is for."), field="round")
    return int(text)


def selection(request: HttpRequest, name: str) -> list[str]:
    """The values of the ticked boxes."""
    ticked = list(dict.fromkeys(request.POST.getlist(name)))
    if len(ticked) > MAX_SELECTED:
        raise OverLimit(_("Select at most %(limit)d at a time.") % {"limit": MAX_SELECTED})
    return ticked

"""The lens for a request to a page."""

from typing import cast

from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation.trans_real import parse_accept_lang_header

from accounts.identity import VISITOR
from accounts.models import User
from kb.lens import Lens
from kb.lens.slices import slices_from

_MAX_LANGUAGES = 5


def present_lens(request: HttpRequest) -> Lens:
    """The user's own view of today. For pages on which something is proposed or decided."""
    return Lens.of(request.user, languages=_languages(request))


def reading_lens(request: HttpRequest) -> Lens:
    """The view that the address asks for: `?as_of=`, the other slices, or `?preview=visitor`."""
    slices = {**slices_from(request.GET), "languages": _languages(request)}
    if request.GET.get("preview") == "visitor":
        return Lens(VISITOR, **slices)
    return Lens.of(request.user, **slices)


def member(request: HttpRequest) -> User:
    """The user of a view that is behind `login_required`."""
    return cast(User, request.user)


def _languages(request: HttpRequest) -> tuple[str, ...]:
    accepted = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    tags = [getattr(request.user, "language", ""), *(tag for tag, _weight in accepted)]
    wanted = (tag.lower() for tag in (*tags[:_MAX_LANGUAGES], get_language()) if tag and tag != "*")
    return tuple(dict.fromkeys(wanted))

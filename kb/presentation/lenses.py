"""The `Lens` that a request reads through: its user, languages and chosen view."""

from typing import cast
from urllib.parse import urlencode

from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation.trans_real import parse_accept_lang_header

from accounts.identity import VISITOR
from accounts.models import User
from kb.lens import Lens
from kb.lens.beliefs.sets import Beliefs, chosen_set
from kb.lens.slices import PARAMETERS, slices_from
from kb.presentation.rdf_formats import wanted_format

_MAX_LANGUAGES = 5
_VIEW = "claimbook.view"
_LENS = "claimbook.lens"


def present_lens(request: HttpRequest) -> Lens:
    """Return the user's lens on the present, ignoring any slices in the address.

    For pages on which something is proposed or decided.
    """
    return Lens.of(request.user, languages=_languages(request), plain_names=True)


def reading_lens(request: HttpRequest) -> Lens:
    """Return the lens that the address asks for, by `?as_of=`, other slices or `?preview=visitor`.

    The user's chosen belief set applies, unless the address names one or asks for a file.
    """
    slices = {**slices_from(request.GET), "languages": _languages(request)}
    slices["plain_names"] = not (_is_export(request) or request.GET.get("download"))
    view = {name: text for name in PARAMETERS if (text := request.GET.get(name, "").strip())}
    if request.GET.get("preview") == "visitor":
        view["preview"] = "visitor"
    lens = Lens(VISITOR, **slices) if "preview" in view else Lens.of(request.user, **slices)
    # Only now: a page that refuses a private belief set must look as if there were none.
    request.META[_VIEW] = view
    if "beliefs" not in view and not _is_export(request) and (chosen := chosen_set(lens.reader)):
        lens = lens.but(beliefs=Beliefs(chosen))
    request.META[_LENS] = lens
    return lens


def lens_in_use(request: HttpRequest) -> Lens | None:
    """Return the lens that `reading_lens` made for this request, or None if it was not called."""
    return request.META.get(_LENS)


def _is_export(request: HttpRequest) -> bool:
    return bool(request.GET.get("format") or wanted_format(request))


def carried(request: HttpRequest) -> dict[str, str]:
    """The parameters that `reading_lens` acted on, which the page's links must keep."""
    return request.META.get(_VIEW, {})


def carry(request: HttpRequest) -> str:
    """Return the `carried` parameters as a query string with its `?`, or "" if there are none."""
    return f"?{urlencode(view)}" if (view := carried(request)) else ""


def may_edit(request: HttpRequest) -> bool:
    """Whether to offer edits: not to visitors, nor on the past, nor in a preview."""
    return request.user.is_authenticated and not carried(request).keys() & {"as_of", "preview"}


def member(request: HttpRequest) -> User:
    """The user of a view that is behind `login_required`."""
    return cast(User, request.user)


def _languages(request: HttpRequest) -> tuple[str, ...]:
    accepted = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    tags = [getattr(request.user, "language", ""), *(tag for tag, _weight in accepted)]
    wanted = (tag.lower() for tag in (*tags[:_MAX_LANGUAGES], get_language()) if tag and tag != "*")
    return tuple(dict.fromkeys(wanted))

"""The address of a server of map tiles. Only readers' browsers ever fetch from it."""

import re

from django.utils.translation import gettext as _

from kb.errors import Invalid

_SUBDOMAINS = "abc"
_LAST_PORT = 65_535
# The origin goes into a header, and the rest into pages, so only these characters will do.
_TEMPLATE = re.compile(
    r"(?P<origin>https?://(?:[a-z0-9-]*\{s\}[a-z0-9-]*\.)?[a-z0-9-]+(?:\.[a-z0-9-]+)*"
    r"(?::(?P<port>[0-9]{1,5}))?)"
    r"/(?:[a-z0-9._~/@:%?&=,+-]|(?-i:\{[zxyr]\}))*",
    re.ASCII | re.IGNORECASE,
)


def checked_tile_url(text: str) -> str:
    """Return the template, or raise `Invalid`. An empty one switches tiles off."""
    if not text:
        return ""
    found = _TEMPLATE.fullmatch(text)
    if not found or "{S}" in text or int(found["port"] or 0) > _LAST_PORT:
        raise Invalid(
            _(
                "Give an address like https://tiles.example.org/{z}/{x}/{y}.png, without spaces,"
                " quotes, semicolons or a password. {s} can only be in the first part of the host."
            )
        )
    if missing := [part for part in ("{z}", "{x}", "{y}") if part not in text]:
        raise Invalid(_("The address lacks %(parts)s.") % {"parts": ", ".join(missing)})
    return text


def tile_origins(template: str) -> list[str]:
    """The origins that a template's tiles come from: none unless it is well formed."""
    if not (found := _TEMPLATE.fullmatch(template)):
        return []
    origin = found["origin"].lower()
    return list(dict.fromkeys(origin.replace("{s}", letter) for letter in _SUBDOMAINS))

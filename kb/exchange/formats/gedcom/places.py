"""What a PLAC line says beyond a name: the larger places around it, and its coordinates."""

import re
from decimal import Decimal

from kb.exchange.formats.gedcom.denials import plain_words
from kb.exchange.formats.gedcom.structures import Structure

MAX_LEVELS = 12
_COUNTRY = ("country", "pays", "land", "pais")
_NUMBER = r"[0-9]{1,3}(?:[.,][0-9]{1,20})?"
_ANGLE = re.compile(
    rf"([NSEW+-]?) ?({_NUMBER})(?:[°: ] ?(?:({_NUMBER})(?:['\u2032: ] ?"
    rf"(?:({_NUMBER})(?:\"|''|\u2033)?)?)?)?)? ?([NSEW]?)"
)


def tidy_name(name: str) -> str:
    return ", ".join(" ".join(part.split()) for part in name.split(",")).strip()


def shown_place(name: str) -> str:
    return ", ".join(filter(None, map(str.strip, name.split(",")))) or name


def larger_places(name: str, form: str) -> list[str]:
    """Return the names of the places that one lies in, smallest first.

    `form` is the header's list of levels. Some programs put a hamlet or a street after the country.
    """
    parts = [part.strip() for part in name.split(",")]
    if len(parts) > MAX_LEVELS:
        return []
    levels = [plain_words(level) for level in form.split(",")]
    end = next((at + 1 for at, level in enumerate(levels) if level in _COUNTRY), len(parts))
    if len(parts) != len(levels):
        end = len(parts)
    named = list(filter(None, parts[:end]))
    first = 0 if any(parts[end:]) else 1
    # A postal code is part of a name, and no place.
    starts = (at for at in range(first, len(named)) if any(map(str.isalpha, named[at])))
    return [", ".join(named[at:]) for at in starts]


def coordinates(position: Structure) -> tuple[str, str] | None:
    """Return a MAP's latitude and longitude in decimal degrees, if it has both."""
    latitude = _degrees(position.text("LATI"), "NS", 90)
    longitude = _degrees(position.text("LONG"), "EW", 180)
    return (latitude, longitude) if latitude and longitude else None


def _degrees(text: str, sides: str, limit: int) -> str:
    found = _ANGLE.fullmatch(text.upper())
    if not found or (found[1] and found[5]) or (side := found[1] or found[5]) not in f"{sides}+-":
        return ""
    degrees, minutes, seconds = (Decimal((n or "0").replace(",", ".")) for n in found.groups()[1:4])
    if found[3]:
        degrees = round(degrees + minutes / 60 + seconds / 3600, 6).normalize()
    if degrees > limit or minutes >= 60 or seconds >= 60:
        return ""
    return f"{'-' if degrees and side in ('S', 'W', '-') else ''}{degrees:f}"


def written_map(latitude: float, longitude: float) -> Structure:
    def line(tag: str, degrees: float, sides: str) -> Structure:
        return Structure(tag, f"{sides[degrees < 0]}{Decimal(repr(abs(degrees))):f}")

    return Structure("MAP", children=[line("LATI", latitude, "NS"), line("LONG", longitude, "EW")])

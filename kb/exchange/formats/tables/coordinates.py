"""Columns of latitudes and longitudes, and their cells as degrees."""

import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from kb.exchange.formats.tables.heading_words import LATITUDES, LONGITUDES
from kb.exchange.formats.tables.headings import words_of

_AXES = {
    axis: re.compile(rf"\b(?:{'|'.join(names)})\b")
    for axis, names in (("latitude", LATITUDES), ("longitude", LONGITUDES))
}
_LIMITS = {"latitude": 90, "longitude": 180}
# O is left out: it is east in German and west in French.
_HEMISPHERES = {"latitude": ("", "N", "S"), "longitude": ("", "E", "W")}
_SYSTEM = re.compile(
    r"\b(?:decimal|dec|dd|dms|deg|degrees|geo|gps|wgs ?84|pos|schema|coord\w*|[nexy])\b"
)
# Alone, these may be lengths, or names in Latin.
_NEEDS_A_PAIR = re.compile(r"\b(?:long|longitud)\b|\w lat\b|\blat \w")
_PART = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_DEGREES = re.compile(
    rf"(?P<before>[NSEW])? ?(?P<sign>[-+\u2212])?(?P<degrees>{_PART}|[.,][0-9]+)"
    rf"(?:(?: ?[°º:] ?| )(?P<minutes>{_PART})(?:(?: ?['\u2032\u2019:] ?| )(?P<seconds>{_PART}))?)?"
    r" ?[°º'\u2032\u2019\"\u2033\u201d]{0,2} ?(?P<after>[NSEW])?"
)


def coordinate_columns(headings: Iterable[str]) -> tuple[dict[str, str], dict[str, str]]:
    """The axis of each heading that names one, and of the pair that says where the row is.

    “Birth latitude” and “birth longitude” are coordinates, but of something else.
    """
    places: dict[str, dict[str, str]] = defaultdict(dict)
    for heading in headings:
        words = " ".join(words_of(heading))
        axes = [axis for axis, names in _AXES.items() if names.search(words)]
        if len(axes) == 1:
            place = "".join(_SYSTEM.sub("", _AXES[axes[0]].sub("", words)).split())
            places[place][heading] = axes[0]
    found = {
        heading: axis
        for place in places.values()
        for heading, axis in place.items()
        if len(set(place.values())) == 2 or not _NEEDS_A_PAIR.search(" ".join(words_of(heading)))
    }
    return found, places[""] if sorted(places[""].values()) == list(_AXES) else {}


def looks_like_degrees(cell: str) -> bool:
    return bool(_DEGREES.fullmatch(cell.upper()))


def decimal_degrees(cell: str, axis: str) -> str:
    """The cell as a signed decimal number, or nothing if it is no place on this axis."""
    if re.fullmatch(r"-?[0-9](?:\.[0-9]+)?[eE]-[0-9]{1,3}", cell):
        return cell
    if not (found := _DEGREES.fullmatch(cell.upper())):
        return ""
    side = (found["before"] or "") + (found["after"] or "")
    if side not in _HEMISPHERES[axis] or (side and found["sign"]):
        return ""
    written = [part for part in found.group("degrees", "minutes", "seconds") if part]
    degrees, *smaller = (Decimal(part.replace(",", ".")) for part in written)
    if not all(map(str.isdigit, written[:-1])) or any(part >= 60 for part in smaller):
        return ""
    if smaller:
        degrees += sum(part / 60**power for power, part in enumerate(smaller, 1))
        degrees = round(degrees, 7).normalize()
    if degrees > _LIMITS[axis]:
        return ""
    negative = side in ("S", "W") or found["sign"] in ("-", "\u2212")
    return "-" * negative + format(degrees, "f")

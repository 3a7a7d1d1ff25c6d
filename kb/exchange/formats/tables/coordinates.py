"""Columns of latitudes and longitudes."""

import re
from collections import defaultdict
from collections.abc import Iterable

from kb.exchange.formats.tables.heading_words import LATITUDES, LONGITUDES
from kb.exchange.formats.tables.headings import words_of

_AXES = {
    axis: re.compile(rf"\b(?:{'|'.join(names)})\b")
    for axis, names in (("latitude", LATITUDES), ("longitude", LONGITUDES))
}
_SYSTEM = re.compile(
    r"\b(?:decimal|dec|dd|dms|deg|degrees|geo|gps|wgs ?84|pos|schema|coord\w*|[nexy])\b"
)
# Alone, these may be lengths, or names in Latin.
_NEEDS_A_PAIR = re.compile(r"\b(?:long|longitud)\b|\w lat\b|\blat \w")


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

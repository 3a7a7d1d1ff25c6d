"""Composing a PLAC line from today's claims about a place."""

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.places import coordinates, shown_place, written_map
from kb.exchange.formats.gedcom.structures import Structure, from_text
from kb.exchange.formats.gedcom.things import TreeRecord, words
from kb.values import Literal
from kb.values.coordinates import GEO, point_of


def place_line(
    place: TreeRecord | Literal, nested: list[Structure], interpreted: bool
) -> Structure:
    """Return the line for one use of a place. `nested` is what was kept from under it."""
    if isinstance(place, Literal):
        return Structure("PLAC", place.text, nested)
    line = Structure("PLAC", _name(place), nested)
    values = (said.target for said in place.said(GEO) if isinstance(said.target, Literal))
    if points := list(filter(None, map(point_of, values))):
        line.children = [*line.without("MAP").children, written_map(*points[-1])]
        return line
    latitudes, longitudes = _degrees(place, v.LATITUDE), _degrees(place, v.LONGITUDE)
    position = line.first("MAP")
    pair = coordinates(position) if position else None
    if pair and float(pair[0]) in latitudes and float(pair[1]) in longitudes:
        return line
    claims = place.said(v.LATITUDE) + place.said(v.LONGITUDE)
    is_stale = bool(interpreted and pair and any(map(float, pair)))
    if latitudes and longitudes and (is_stale or not all(said.as_imported for said in claims)):
        line.children = [*line.without("MAP").children, written_map(latitudes[-1], longitudes[-1])]
    elif is_stale:
        line.children = line.without("MAP").children
    return line


def _name(place: TreeRecord) -> str:
    for said in place.said(v.WITHIN):
        larger = words(said.target)
        if larger and not said.as_imported and f", {larger}," not in f"{place.name},":
            return f"{place.name.partition(',')[0]}, {larger}"
    spellings = (from_text(text).value for text in place.texts(v.KEPT))
    return next((name for name in spellings if shown_place(name) == place.name), place.name)


def _degrees(place: TreeRecord, predicate: str) -> list[float]:
    values = (said.target for said in place.said(predicate) if isinstance(said.target, Literal))
    return [value.low for value in values if value.kind == "number" and value.low is not None]

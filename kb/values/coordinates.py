"""A position on the earth: read as people type it, stored as a GeoSPARQL point, shown in degrees.

The stored form is text with a datatype, so every format and peer carries it unchanged.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from kb.values.degrees import LIMITS, decimal_degrees, read_angle
from kb.values.errors import BadValue, quoted
from kb.values.literals import Kind, Literal, literal_from_rdf
from kb.values.translation import gettext as _

WKT = "http://www.opengis.net/ont/geosparql#wktLiteral"
# What inputs, forms and the API call this sort of value. It is stored as `Kind.TEXT`.
COORDINATES = "coordinates"
MAX_LENGTH = 200
# The field for a record's own position.
GEO = "https://schema.org/geo"

_WGS84 = "http://www.w3.org/2003/01/geo/wgs84_pos#"
_SCHEMAS = ("https://schema.org/", "http://schema.org/")
# The fields that hold half of a position, and which half.
AXES = {
    **{schema + axis: axis for schema in _SCHEMAS for axis in LIMITS},
    f"{_WGS84}lat": "latitude",
    f"{_WGS84}long": "longitude",
}

_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]{1,2})?"
_POINT = re.compile(
    rf"(?:<(?P<system>[^>]*)>\s*|SRID=4326;\s*)?POINT\s*(?:Z\s*)?"
    rf"\(\s*(?P<x>{_NUMBER})\s+(?P<y>{_NUMBER})(?:\s+{_NUMBER})?\s*\)",
    re.IGNORECASE,
)
_GEO_URI = re.compile(
    rf"geo:({_NUMBER}), ?({_NUMBER})(?:,{_NUMBER})?(?:;crs=wgs84)?(?:;u=[0-9.]+)?(?:\?z=[0-9]+)?",
    re.IGNORECASE,
)
_LONGITUDE_FIRST = re.compile(r"https?://www\.opengis\.net/def/crs/OGC/1\.3/CRS84")
_LATITUDE_FIRST = re.compile(r"https?://www\.opengis\.net/def/crs/EPSG/0/4326")
# Where one angle may end and the next begin.
_BREAK = re.compile(r" ?[,;/] ?| |(?<=[NSEW])(?=[0-9])|(?<=[0-9])(?=[NSEW][0-9])")
_Angle = tuple[Decimal, str]


class Point(NamedTuple):
    """Degrees north and east, in WGS 84."""

    latitude: float
    longitude: float

    def __str__(self) -> str:
        """Such as “53.8313° N, 1.9556° W”, which `parse_coordinates` reads back."""
        north, east = (plain_degrees(abs(degrees)) for degrees in self)
        return f"{north}° {'NS'[self.latitude < 0]}, {east}° {'EW'[self.longitude < 0]}"


def plain_degrees(degrees: float) -> str:
    """Seven decimals at most, which is about a centimetre, and no exponent."""
    return f"{round(degrees, 7) + 0.0:.7f}".rstrip("0").rstrip(".")


def coordinates_literal(point: Point) -> Literal:
    text = f"POINT({plain_degrees(point.longitude)} {plain_degrees(point.latitude)})"
    return literal_from_rdf(text, "", WKT)


def point_of(value: Literal | None) -> Point | None:
    """The position that a value holds, or None if it is anything else."""
    return stored_point(value.text) if value and value.datatype == WKT else None


def kind_of(value: Literal) -> str:
    """The value's kind as inputs and forms know it, where a position is not text."""
    return COORDINATES if point_of(value) else value.kind


def stored_point(text: str) -> Point | None:
    """The position in well-known text. None for other shapes, grids and globes, or out of range."""
    pair = _well_known(text.strip()) if len(text) <= MAX_LENGTH else None
    return Point(*pair) if pair and abs(pair[0]) <= 90 and abs(pair[1]) <= 180 else None


def degrees_of(value: Literal, axis: str) -> float | None:
    """A number or text as a latitude or longitude, or None if it cannot be one."""
    if value.kind == Kind.NUMBER:
        return value.low if value.low is not None and abs(value.low) <= LIMITS[axis] else None
    text = decimal_degrees(value.text.strip(), axis) if len(value.text) <= MAX_LENGTH else ""
    return float(text) if text else None


def parse_coordinates(text: str) -> Point:
    """Read a pair of angles, a geo: address or a point in well-known text, or raise BadValue."""
    tidy = " ".join(text.split())
    if len(tidy) > MAX_LENGTH:
        raise _unreadable(text)
    if found := _GEO_URI.fullmatch(tidy):
        return checked_point(float(found[1]), float(found[2]))
    if pair := _well_known(tidy):
        return checked_point(*pair)
    readings = set(_readings(tidy.upper().removeprefix("(").removesuffix(")").strip()))
    if not readings:
        raise _unreadable(text)
    if len(readings) > 1:
        raise _ambiguous(text)
    return checked_point(*readings.pop())


def checked_point(latitude: float, longitude: float) -> Point:
    if not abs(latitude) <= 90:
        message = _("A latitude is at most 90° north or south, not %(degrees)s.")
        if abs(latitude) <= 180 and abs(longitude) <= 90:
            message += " " + _("Are the two numbers the wrong way round?")
        raise BadValue(message % {"degrees": f"{abs(latitude):.10g}"})
    if not abs(longitude) <= 180:
        message = _("A longitude is at most 180° east or west, not %(degrees)s.")
        raise BadValue(message % {"degrees": f"{abs(longitude):.10g}"})
    return Point(latitude, longitude)


def _well_known(text: str) -> tuple[float, float] | None:
    if not (found := _POINT.fullmatch(text)):
        return None
    x, y, system = float(found["x"]), float(found["y"]), found["system"]
    if system is None or _LONGITUDE_FIRST.fullmatch(system):
        return y, x
    return (x, y) if _LATITUDE_FIRST.fullmatch(system) else None


def _readings(text: str) -> Iterator[tuple[float, float]]:
    """Each latitude and longitude that the text could mean."""
    if re.fullmatch(r"[-+]?[0-9]+,[0-9]+", text):
        raise _ambiguous(text)
    if read_angle(text) and re.search(r"[^-+0-9., ]", text):
        return  # One angle with its minutes, such as 53° 49' N.
    cuts = []
    for cut in _BREAK.finditer(text):
        halves = text[: cut.start()], text[cut.end() :]
        first, second = map(read_angle, halves)
        if first and second and (pair := _in_order(first, second)):
            # A bare comma may be a decimal comma, and a bare space may come before minutes.
            is_clear = cut[0] not in (",", " ") or bool(first[1] and second[1])
            is_plain = cut[0] == " " and not any(" " in half for half in halves)
            is_even = len({len(re.findall(r"[0-9.,]+", half)) for half in halves}) == 1
            if not ("." in text and "," in "".join(halves)):
                cuts.append((is_clear or is_plain or (is_even and "°" in text), pair))
    yield from [pair for is_sure, pair in cuts if is_sure] or [pair for _sure, pair in cuts]


def _in_order(first: _Angle, second: _Angle) -> tuple[float, float] | None:
    if first[1] in ("E", "W") or second[1] in ("N", "S"):
        first, second = second, first
    if first[1] in ("E", "W") or second[1] in ("N", "S"):
        return None
    return float(first[0]), float(second[0])


def _unreadable(text: str) -> BadValue:
    message = _(
        "%(text)s is not a position. Give the latitude and then the longitude, such as "
        "53.8313, -1.9556 or 53°49'53\"N 1°57'20\"W."
    )
    return BadValue(message % {"text": quoted(text)})


def _ambiguous(text: str) -> BadValue:
    message = _(
        "%(text)s can be read in more than one way. Put a semicolon between the latitude and the "
        "longitude, such as 53.83; -1.96."
    )
    return BadValue(message % {"text": quoted(text)})

"""One latitude or longitude, as people and spreadsheets write it."""

import re
from decimal import Decimal

LIMITS = {"latitude": 90, "longitude": 180}
# O is left out: it is east in German and west in French.
HEMISPHERES = {"latitude": ("", "N", "S"), "longitude": ("", "E", "W")}
_PART = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_DEGREES = re.compile(
    rf"(?P<before>[NSEW])? ?(?P<sign>[-+\u2212])?(?P<degrees>{_PART}|[.,][0-9]+)"
    rf"(?:(?: ?[°º:] ?| )(?P<minutes>{_PART})(?:(?: ?['\u2032\u2019:] ?| )(?P<seconds>{_PART}))?)?"
    r" ?[°º'\u2032\u2019\"\u2033\u201d]{0,2} ?(?P<after>[NSEW])?"
)


def looks_like_degrees(text: str) -> bool:
    return bool(_DEGREES.fullmatch(text.upper()))


def read_angle(text: str) -> tuple[Decimal, str] | None:
    """Signed degrees of any size and the hemisphere's letter if there is one, or None."""
    if not (found := _DEGREES.fullmatch(text.upper())):
        return None
    side = (found["before"] or "") + (found["after"] or "")
    if len(side) > 1 or (side and found["sign"]):
        return None
    written = [part for part in found.group("degrees", "minutes", "seconds") if part]
    degrees, *smaller = (Decimal(part.replace(",", ".")) for part in written)
    if not all(map(str.isdigit, written[:-1])) or any(part >= 60 for part in smaller):
        return None
    if smaller:
        degrees += sum(part / 60**power for power, part in enumerate(smaller, 1))
        degrees = round(degrees, 7).normalize()
    negative = side in ("S", "W") or found["sign"] in ("-", "\u2212")
    return degrees.copy_negate() if negative else degrees, side


def decimal_degrees(text: str, axis: str) -> str:
    """The text as a signed decimal number, or nothing if it is no place on this axis."""
    if re.fullmatch(r"-?[0-9](?:\.[0-9]+)?[eE]-[0-9]{1,3}", text):
        return text
    angle = read_angle(text)
    if not angle or angle[1] not in HEMISPHERES[axis] or angle[0].copy_abs() > LIMITS[axis]:
        return ""
    return format(angle[0], "f")

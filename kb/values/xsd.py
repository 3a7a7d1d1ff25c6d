"""The XML Schema datatypes that have a comparable value, read strictly and quickly."""

import math
import re
from collections.abc import Callable
from functools import partial

from kb.values.calendars import GREGORIAN
from kb.values.errors import BadValue
from kb.values.iris import PREFIXES

XSD = PREFIXES["xsd"]

Bounds = tuple[float | None, float | None]
# Gives the lowest and highest value of a text, or None if it is not of the datatype.
Reader = Callable[[str], Bounds | None]

_INTEGER = re.compile(r"[+-]?[0-9]+")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)")
_DOUBLE = re.compile(rf"{_DECIMAL.pattern}(?:[eE][+-]?[0-9]+)?|[+-]?INF|NaN")

_YEAR = r"(-?(?:[0-9]{4}|[1-9][0-9]{4,5}))"
_PART = r"-([0-9]{2})"
_TIME = r"T(?:(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?|24:00:00)"
_ZONE = r"(?:Z|[+-](?:0[0-9]|1[0-4]):[0-5][0-9])"


def _number(form: re.Pattern[str], least: float, most: float, text: str) -> Bounds | None:
    if not form.fullmatch(text):
        return None
    value = float(text)
    if value < least or value > most:
        return None
    return (value, value) if math.isfinite(value) else (None, None)


def _integer(least: float = -math.inf, most: float = math.inf) -> Reader:
    return partial(_number, _INTEGER, least, most)


def _date(form: re.Pattern[str], text: str) -> Bounds | None:
    found = form.fullmatch(text)
    try:
        return GREGORIAN.days(*map(int, found.groups())) if found else None
    except BadValue:
        return None


def read_boolean(text: str) -> Bounds | None:
    return {"true": (1, 1), "1": (1, 1), "false": (0, 0), "0": (0, 0)}.get(text)


# In each table, the first datatype that fits is the one chosen for a typed-in value.
NUMBERS: dict[str, Reader] = {
    XSD + "integer": _integer(),
    XSD + "decimal": partial(_number, _DECIMAL, -math.inf, math.inf),
    XSD + "double": partial(_number, _DOUBLE, -math.inf, math.inf),
    XSD + "float": partial(_number, _DOUBLE, -math.inf, math.inf),
    XSD + "nonNegativeInteger": _integer(least=0),
    XSD + "positiveInteger": _integer(least=1),
    XSD + "nonPositiveInteger": _integer(most=0),
    XSD + "negativeInteger": _integer(most=-1),
}
for _name, _bits in {"Byte": 8, "Short": 16, "Int": 32, "Long": 64}.items():
    NUMBERS[XSD + _name.lower()] = _integer(-(2.0 ** (_bits - 1)), 2.0 ** (_bits - 1) - 1)
    NUMBERS[f"{XSD}unsigned{_name}"] = _integer(0, 2.0**_bits - 1)

DATES: dict[str, Reader] = {
    XSD + name: partial(_date, re.compile(form))
    for name, form in {
        "gYear": f"{_YEAR}{_ZONE}?",
        "gYearMonth": f"{_YEAR}{_PART}{_ZONE}?",
        "date": f"{_YEAR}{_PART}{_PART}{_ZONE}?",
        "dateTime": f"{_YEAR}{_PART}{_PART}{_TIME}{_ZONE}?",
        "dateTimeStamp": f"{_YEAR}{_PART}{_PART}{_TIME}{_ZONE}",
    }.items()
}

"""Literals, dates, IRIs and rules as plain Python, with no Django and no database.

Start with `literals.py`, the value at the end of a claim. `json_values.py` reads one from the API's
form, and `dates.py` reads dates as people write them. `rules.py` parses inference rules. Bad input
raises `BadValue` (`errors.py`), with a message translated through `translation.py`.
"""

from kb.values.dates import parse_date
from kb.values.days import DateSpan, day_to_iso, describe_span
from kb.values.errors import BadValue
from kb.values.json_values import literal_from_json, literal_to_json
from kb.values.literals import MAX_TEXT_LENGTH, Kind, Literal, literal_from_rdf
from kb.values.properties import (
    MAX_PRICE,
    Quality,
    ValidTime,
    format_price,
    parse_price,
    parse_quality,
    parse_valid_time,
)
from kb.values.text import fold
from kb.values.urls import is_safe_url

__all__ = [
    "MAX_PRICE",
    "MAX_TEXT_LENGTH",
    "BadValue",
    "DateSpan",
    "Kind",
    "Literal",
    "Quality",
    "ValidTime",
    "day_to_iso",
    "describe_span",
    "fold",
    "format_price",
    "is_safe_url",
    "literal_from_json",
    "literal_from_rdf",
    "literal_to_json",
    "parse_date",
    "parse_price",
    "parse_quality",
    "parse_valid_time",
]

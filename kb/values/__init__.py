"""Literals, dates and the properties of claims, as plain Python with no database."""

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

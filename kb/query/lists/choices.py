"""What a reader asks of a list, read from the parameters of an address."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit
from kb.lens import Lens
from kb.lens.records.references import as_uuid
from kb.query.search_filters import dated_in, keys_for, read_period
from kb.values import DateSpan, Kind
from kb.values.text import is_storable

MAX_FIELD_FILTERS = 20
MAX_FILTER_LENGTH = 200
SORTS = ("name", "-name", "date", "-date", "newest", "oldest")
FILTERS = ("type", "date_from", "date_to", "place", "picture", "letter")
OTHER_LETTERS = "#"
ANY_TIME = DateSpan(None, None)
_YES, _NO = ("1", "true", "yes", "on"), ("", "0", "false", "no")


class FieldTest(StrEnum):
    """How a field is tested. The parameter is this word, a full stop and the field's reference."""

    IS = "is"
    HAS = "has"
    FROM = "from"
    TO = "to"


@dataclass(frozen=True)
class FieldFilter:
    """`field` and `record` are 0 if what was named is unknown or hidden."""

    parameter: str
    comparison: FieldTest
    field: int
    text: str
    record: int | None = None


@dataclass(frozen=True)
class ListChoices:
    """`words` is None unless it is a search. `place` is words, or else `place_key` is set.

    `ranges` has a test of claims for each field that has a lower or an upper bound.
    """

    words: str | None = None
    type: int | None = None
    period: DateSpan = ANY_TIME
    place: str = ""
    place_key: int | None = None
    has_picture: bool = False
    letter: str = ""
    fields: tuple[FieldFilter, ...] = ()
    ranges: tuple[Q, ...] = ()
    sort: str = ""

    @classmethod
    def read(cls, lens: Lens, parameters: Mapping[str, Any]) -> "ListChoices":
        """An empty parameter counts as left out. Raises Invalid, naming the one at fault."""
        given = filters_in(parameters)
        for name, text in given.items():
            if (len(text) > MAX_FILTER_LENGTH and name != "type") or not is_storable(name + text):
                message = _("A filter is plain text of at most %(limit)d characters.")
                raise Invalid(message % {"limit": MAX_FILTER_LENGTH}, field=name)
        on_fields = {name: text for name, text in given.items() if name not in FILTERS}
        if len(on_fields) > MAX_FIELD_FILTERS:
            message = _("A list can have at most %(limit)d filters on fields.")
            raise OverLimit(message % {"limit": MAX_FIELD_FILTERS})
        place = given.get("place", "")
        references = [
            *filter(None, [given.get("type")]),
            *(name.partition(".")[2] for name in on_fields),
            *filter(as_uuid, [place, *on_fields.values()]),
        ]
        keys = keys_for(lens, references)
        fields = tuple(_field_filter(name, text, keys) for name, text in on_fields.items())
        return cls(
            words=parameters["q"].strip() if "q" in parameters else None,
            type=keys.get(given.get("type", "")),
            period=read_period(given, "date_from", "date_to"),
            place=place,
            place_key=keys[place] if as_uuid(place) else None,
            has_picture=_flag(given.get("picture", "")),
            letter=_letter(given.get("letter", "")),
            fields=fields,
            ranges=_ranges(fields, given),
            sort=_sort(parameters.get("sort", "").strip()),
        )


def filters_in(parameters: Mapping[str, Any]) -> dict[str, str]:
    """Those of the parameters that filter a list, less the empty ones."""
    prefixes = tuple(f"{comparison}." for comparison in FieldTest)
    names = (name for name in parameters if name in FILTERS or name.startswith(prefixes))
    return {name: text for name in names if (text := parameters[name].strip())}


def _field_filter(name: str, text: str, keys: Mapping[str, int]) -> FieldFilter:
    comparison, _dot, field = name.partition(".")
    record = keys[text] if comparison == FieldTest.IS and as_uuid(text) else None
    return FieldFilter(name, FieldTest(comparison), keys[field], text, record)


def _ranges(fields: tuple[FieldFilter, ...], given: Mapping[str, str]) -> tuple[Q, ...]:
    bounded = {
        each.parameter.partition(".")[2]: each.field
        for each in fields
        if each.comparison in (FieldTest.FROM, FieldTest.TO)
    }
    return tuple(
        Q(predicate=key) & _between(given, f"from.{reference}", f"to.{reference}")
        for reference, key in bounded.items()
    )


def _between(given: Mapping[str, str], start: str, end: str) -> Q:
    """A bound such as 1850 is both a year and a number, and each claim is read as what it is."""
    try:
        low, high = float(given.get(start, "-1e308")), float(given.get(end, "1e308"))
    except ValueError:
        low = high = math.nan
    if not (math.isfinite(low) and math.isfinite(high)):
        return dated_in(read_period(given, start, end))
    if low > high:
        raise Invalid(_("The range ends before it begins."), field=end)
    numbers = Q(kind=Kind.NUMBER, low__gte=low, low__lte=high)
    try:
        return numbers | dated_in(read_period(given, start, end))
    except Invalid:
        return numbers


def _flag(text: str) -> bool:
    if text.lower() not in (*_YES, *_NO):
        raise Invalid(_("Give true or false."), field="picture")
    return text.lower() in _YES


def _letter(text: str) -> str:
    if len(text) > 1:
        raise Invalid(_("Give one letter, or # for all other names."), field="letter")
    return text


def _sort(text: str) -> str:
    if text and text not in SORTS:
        message = _("A list is sorted by one of these: %(sorts)s.")
        raise Invalid(message % {"sorts": ", ".join(SORTS)}, field="sort")
    return text

"""Dates as a reader would write them, whatever spelling they were stored in."""

import re

from kb.values.dates import parse_date
from kb.values.days import DateSpan, civil_date, describe_span
from kb.values.errors import BadValue
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

_ISO = re.compile(r"[+-]?\d{4,6}(?:-\d\d){0,2}(?:Z|[+-]\d\d:\d\d)?")
_TIMED = re.compile(r"(\S+-\d\d)[T ](\d\d:\d\d)(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?")
_ABBREVIATED = re.compile(
    r"(?:\d\d? )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* \d{3,4}", re.IGNORECASE
)
_DUAL = re.compile(r"(.+ \d{3,4})(/\d{1,4})")
_CALENDAR_MARK = re.compile(r"@#D([A-Z _]+)@ ?(.+)")
_QUALIFIED = tuple(
    (re.compile(pattern, re.IGNORECASE), words)
    for pattern, words in (
        (r"bet(?:ween)?\.? (.+) and (.+)", gettext_noop("between %(first)s and %(last)s")),
        (r"from (.+) to (.+)", gettext_noop("%(first)s to %(last)s")),
        (r"(?:abt|about|circa|ca|c)(?:\. ?| )(.+)", gettext_noop("about %(first)s")),
        (r"est\.? (.+)", gettext_noop("%(first)s (estimated)")),
        (r"cal\.? (.+)", gettext_noop("%(first)s (calculated)")),
        (r"bef(?:ore)?\.? (.+)", gettext_noop("before %(first)s")),
        (r"aft(?:er)?\.? (.+)", gettext_noop("after %(first)s")),
        (r"from (.+)", gettext_noop("from %(first)s")),
        (r"to (.+)", gettext_noop("until %(first)s")),
        (r"([\d-]{4,})/\.{0,2}", gettext_noop("from %(first)s")),
        (r"\.{0,2}/([\d-]{4,})", gettext_noop("until %(first)s")),
        (r"(-?\d{4}\S*)/(-?\d{4}\S*)", gettext_noop("%(first)s to %(last)s")),
        (r"([\d-]+)[~%]", gettext_noop("about %(first)s")),
        (r"([\d-]+)\?", gettext_noop("perhaps %(first)s")),
    )
)
_OPEN_AFTER = re.compile(r"(?:aft|post|>(?!=))", re.IGNORECASE)
_OPEN_BEFORE = re.compile(r"(?:bef|pre|ante|<(?!=))", re.IGNORECASE)
_APPROXIMATE = re.compile(
    r"^(?:circa|about|abt|around|approx|est|cal|probably|possibly|perhaps|ca?\b|c\d)|[~?%]",
    re.IGNORECASE,
)


def for_people(text: str) -> str:
    """Write "1816-04-21" or "ABT APR 1816" in words. It says no more or less than the text does.

    Wording that reads well already, or is not a date at all, comes back as it is.
    """
    text = " ".join(text.split())
    if _span(text) is None:
        return text
    for pattern, words in _QUALIFIED:
        if found := pattern.fullmatch(text):
            ends = [_single(end) for end in found.groups()]
            return _(words) % {"first": ends[0], "last": ends[-1]}
    return _single(text)


def year_of(text: str) -> str:
    """The date as briefly as a list needs it: "1816", "c. 1820", "before 1900", or a span.

    Text that is not a date gives "".
    """
    text = text.strip()
    span = _span(text)
    if span is None:
        return ""
    if span.earliest is None:
        if span.latest is None:
            return ""
        if _OPEN_BEFORE.match(text):
            return _("before %(first)s") % {"first": _year(span.latest + 1)}
        return _("by %(year)s") % {"year": _year(span.latest)}
    if span.latest is None:
        if _OPEN_AFTER.match(text):
            return _("after %(first)s") % {"first": _year(span.earliest - 1)}
        return _("from %(first)s") % {"first": _year(span.earliest)}
    first, last = _year(span.earliest), _year(span.latest)
    if _APPROXIMATE.search(text):
        return _("c. %(year)s") % {"year": _year((span.earliest + span.latest) // 2)}
    if first == last:
        return first
    if re.fullmatch(r"\d{2,3}0'?s", text):
        return text
    if span.latest - span.earliest < 366:
        return _("c. %(year)s") % {"year": _year((span.earliest + span.latest) // 2)}
    return f"{first}\N{EN DASH}{last}"


def _span(text: str) -> DateSpan | None:
    try:
        return parse_date(text)
    except BadValue:
        return None


def _single(text: str) -> str:
    """One day, month or year in words."""
    if timed := _TIMED.fullmatch(text):
        day, time, zone = timed.groups()
        if time == "00:00":  # what databases add to a plain day
            return _single(day)
        return f"{_single(day)}, {time}" + (f" UTC{zone.strip('Z')}" if zone else "")
    if marked := _CALENDAR_MARK.fullmatch(text):
        calendar, date = marked[1].replace("_", " ").title(), _single(marked[2])
        return date if calendar == "Gregorian" else f"{date} ({calendar})"
    if (dual := _DUAL.fullmatch(text)) and _ABBREVIATED.fullmatch(dual[1]):
        return _single(dual[1]) + dual[2]
    if (_ISO.fullmatch(text) or _ABBREVIATED.fullmatch(text)) and (span := _span(text)):
        return describe_span(span)
    return text


def _year(day: int) -> str:
    year = civil_date(day)[0]
    return str(year) if year > 0 else _("%(year)s BCE") % {"year": 1 - year}

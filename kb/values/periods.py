"""Reads one day, month, season, year, decade or century from cleaned, lower-case text.

Each reader returns None for text that is not its spelling, and raises BadValue with a reason
for text that is its spelling but names an impossible or ambiguous date.
"""

import re
from typing import NamedTuple

from kb.values.calendars import (
    CALENDAR_NAMES,
    FRENCH,
    GREGORIAN,
    JULIAN,
    MAX_YEAR,
    Calendar,
    calendar_with_month,
)
from kb.values.days import MONTH_NAMES, add_months
from kb.values.errors import BadValue
from kb.values.translation import gettext as _


class Period(NamedTuple):
    first: int
    last: int


class _Reckoning(NamedTuple):
    """The calendar and era that the text named, if any."""

    named: Calendar | None
    era: str

    @property
    def calendar(self) -> Calendar:
        return self.named or GREGORIAN

    def year(self, digits: str) -> int:
        """The year counted astronomically, where 0 is 1 BCE."""
        year = int(digits)
        if year == 0 and (self.era or len(digits) != 4):
            raise BadValue(_("there is no year 0, since 1 BCE is followed by 1 CE"))
        if self.era and self.calendar not in (GREGORIAN, JULIAN):
            raise BadValue(
                _("the %(calendar)s has no BCE or CE") % {"calendar": self.calendar.title}
            )
        if not self.era and len(digits) > 4:
            raise BadValue(_("the year has too many digits"))
        if not self.era and not self.named and len(digits) < 3:
            raise BadValue(
                _("write the year in full, or as “%(year)s CE” if you mean the year %(year)s")
                % {"year": year}
            )
        return 1 - year if self.era == "bce" else year


_CALENDAR = re.compile(rf"(?:\( ?)?\b({'|'.join(CALENDAR_NAMES)})\b(?: calendar)?\)?")
ERA = re.compile(r"(?<![a-z])(bce|bc|ce|ad)\b")
_TIME = (
    r"(?:[t ](?:(?:[01]?\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?|24:00:00)(?: ?[ap]m)?)?"
    r"(?: ?(?:z|utc|[+-]\d\d:\d\d|(?<=:\d\d)[+-]\d\d(?:\d\d)?))?"
)
_ISO_DAY = re.compile(rf"([+-]\d{{4,6}}|\d{{3,6}}) ?[-/.] ?(\d\d?) ?[-/.] ?(\d\d?)\.?{_TIME}")
_ISO_MONTH = re.compile(r"([+-]?\d{4})(?:[-/](\d\d?))?(?:z|[+-]\d\d:\d\d)?")
_YEAR_LAST = re.compile(rf"(\d\d?)(?: ?[-/.] ?| )(\d\d?)(?: ?[-/.] ?| )(\d{{1,4}}){_TIME}")
_DUAL_YEAR = re.compile(r"(?<![\d/-])(\d{3,4})[/-](\d{1,4})$")
_SEASONS = {"spring": 3, "summer": 6, "autumn": 9, "fall": 9, "winter": 12}
_THIRDS = {"early": 0, "mid": 1, "late": 2}
_FRACTION = re.compile(r"(1st|2nd|3rd|4th|last) (half|third|quarter) (.+)")
_PARTS_IN_WHOLE = {"half": 2, "third": 3, "quarter": 4}
_UNKNOWN_YEAR = re.compile(r"(?<=[ .])[12]\d[\dxu][xu]$")
_ROMAN = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}


def read_period(text: str) -> Period | None:
    if part := re.fullmatch(r"(early|mid|late)(?: in)?(?: the)?[ -](.+)", text):
        whole = read_period(part[2])
        return whole and _third(whole, _THIRDS[part[1]])
    if part := _FRACTION.fullmatch(text):
        whole, parts = read_period(part[3]), _PARTS_IN_WHOLE[part[2]]
        return whole and _fraction(whole, parts if part[1] == "last" else int(part[1][0]), parts)
    named, era = None, ""
    if found := _CALENDAR.search(text):
        named, text = CALENDAR_NAMES[found[1]], _without(text, found)
    if found := ERA.search(text):
        era, text = "bce" if found[1].startswith("b") else "ce", _without(text, found)
    reckoning = _Reckoning(named, era)
    for reader in (_years, _year_first, _year_last, _unspecified_digits, _with_month_name):
        if days := reader(text, reckoning):
            return Period(*days)
    return _in_unknown_year(text) if reckoning == (None, "") else None


def _in_unknown_year(text: str) -> Period | None:
    """Read a date such as 12 May 197X, from the first year that it could be in to the last."""
    if not (year := _UNKNOWN_YEAR.search(text)):
        return None
    first, last = (read_period(text[: year.start()] + re.sub("[xu]", n, year[0])) for n in "09")
    return Period(first.first, last.last) if first and last else None


def _without(text: str, found: re.Match[str]) -> str:
    return f"{text[: found.start()].strip()} {text[found.end() :].strip()}".strip()


def _third(whole: Period, index: int) -> Period:
    length = whole.last - whole.first + 1
    if length < 3:
        return whole
    return Period(whole.first + length * index // 3, whole.first + length * (index + 1) // 3 - 1)


def _fraction(whole: Period, place: int, parts: int) -> Period | None:
    """One of the equal parts of a year or a longer period, in whole months."""
    months = round((whole.last - whole.first + 1) / 365.25) * 12 // parts
    if not months or place > parts:
        return None
    last = whole.last if place == parts else add_months(whole.first, months * place) - 1
    return Period(add_months(whole.first, months * (place - 1)), last)


def _year_range(calendar: Calendar, first: int, last: int) -> tuple[int, int]:
    return calendar.days(min(first, last))[0], calendar.days(max(first, last))[1]


def _season(year: int, first_month: int, months: int = 3) -> tuple[int, int]:
    first = GREGORIAN.days(year, first_month)[0]
    return first, add_months(first, months) - 1


def completed_year(first: str, ending: str) -> int:
    """The year that "18" means in 1914-18, or "00" in 1699/00."""
    following = int(first) + 1
    if str(following).endswith(ending):
        return following
    return int(first[: -len(ending)] + ending)


def _years(text: str, reckoning: _Reckoning) -> tuple[int, int] | None:
    calendar = reckoning.calendar
    if re.fullmatch(r"\d{1,6}", text):
        return calendar.days(reckoning.year(text))
    if found := re.fullmatch(r"y(-?\d{1,9})(?:e(\d))?", text):
        return calendar.days(int(found[1]) * 10 ** int(found[2] or 0))
    if found := re.fullmatch(r"(\d{1,3}0)'?s", text):
        # "The 1800s" may be a decade or a hundred years; the wider span holds both.
        last = int(found[1]) + (99 if found[1].endswith("00") else 9)
        return _year_range(calendar, reckoning.year(found[1]), reckoning.year(str(last)))
    if found := re.fullmatch(r"([1-9]\d?)(?:st|nd|rd|th)?[ -](?:century|cent|c)\.?", text):
        first, last = int(found[1]) * 100 - 99, int(found[1]) * 100
        return _year_range(calendar, reckoning.year(f"{first:04}"), reckoning.year(str(last)))
    if (found := re.fullmatch(r"(\d{3,4})/(\d\d?)", text)) and not reckoning.era:
        first, last = int(found[1]), completed_year(found[1], found[2])
        if last == first + 1 or (last > first and int(found[2]) > 12):
            return _year_range(calendar, first, last)
    if found := re.fullmatch(rf"({'|'.join(_SEASONS)}) (?:of )?(\d{{1,6}})", text):
        return _season(reckoning.year(found[2]), _SEASONS[found[1]])
    if found := re.fullmatch(r"q([1-4]) (\d{4})", text):
        return _season(reckoning.year(found[2]), int(found[1]) * 3 - 2)
    return None


def _year_first(text: str, reckoning: _Reckoning) -> tuple[int, int] | None:
    if re.fullmatch(r"[+-]?[1-9]\d{6,}-\d\d-\d\d", text):
        raise BadValue(_("a year can be at most %(limit)s") % {"limit": f"{MAX_YEAR:,}"})
    found = (
        _ISO_DAY.fullmatch(text)
        or _ISO_MONTH.fullmatch(text)
        or re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)
        or re.fullmatch(r"(\d{3,4})[年년](?: ?(\d\d?)[月월](?: ?(\d\d?)[日일])?)?", text)
    )
    if not found:
        return None
    year = int(found[1]) if found[1][0] in "+-" else reckoning.year(found[1])
    month, day, *_rest = [int(part) if part else None for part in found.groups()[1:]] + [None]
    if day is None and month and 21 <= month <= 24:  # the seasons of EDTF
        return _season(year, (month - 20) * 3)
    return reckoning.calendar.days(year, month, day)


def _year_last(text: str, reckoning: _Reckoning) -> tuple[int, int] | None:
    if found := re.fullmatch(r"(\d\d?)[-/.](\d{4})", text):
        if reckoning.era and int(found[1]) > 12:
            return None
        return reckoning.calendar.days(reckoning.year(found[2]), int(found[1]))
    if not (found := _YEAR_LAST.fullmatch(text)):
        return None
    year = reckoning.year(found[3])
    month, day = sorted((int(found[1]), int(found[2])))
    if 1 <= month < day <= 12:
        one, other = int(found[1]), int(found[2])
        first = f"{one} {MONTH_NAMES[other - 1]} {found[3]}"
        second = f"{other} {MONTH_NAMES[one - 1]} {found[3]}"
        # Translators: Both dates are in English, as they can be typed.
        message = _("it could be %(first)s or %(second)s, so write the month as a word")
        raise BadValue(message % {"first": first, "second": second})
    return reckoning.calendar.days(year, month, day)


def _unspecified_digits(text: str, reckoning: _Reckoning) -> tuple[int, int] | None:
    """Read EDTF dates with unspecified digits, such as 181X and 1816-XX-21."""
    found = re.fullmatch(r"(-?\d[\dxu]{3})(?:-(\d\d|xx|uu)(?:-(\d\d|xx|uu))?)?", text)
    if not found:
        return None
    early, late = sorted(int(re.sub("[xu]", digit, found[1])) for digit in "09")
    month, day = (int(part) if part and part.isdigit() else None for part in found.groups()[1:])
    days = reckoning.calendar.days
    return days(early, month or 1, day)[0], days(late, month or 12, day)[1]


def _with_month_name(text: str, reckoning: _Reckoning) -> tuple[int, int] | None:
    text = re.sub(rf"(?<=\d{{4}}){_TIME}$", "", text)
    later = None
    if dual := _DUAL_YEAR.search(text):
        later, text = completed_year(dual[1], dual[2]), text[: dual.end(1)]
        if later != int(dual[1]) + 1 or reckoning.era:
            return None
    if year_of_republic := re.fullmatch(r"an ([ivxlc]+)", text):
        return FRENCH.days(roman_number(year_of_republic[1]))
    text = re.sub(r"\b(?:an|year) ([ivxlc]+)$", lambda found: str(roman_number(found[1])), text)
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de|the|an|year)\b|'", "", text)
    text = " ".join(re.sub(r"[-/.]|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)", " ", text).split())
    if reckoning.named and re.fullmatch(r"\d{1,4}", text) and later is None:
        return reckoning.named.days(reckoning.year(text))
    found = (
        re.fullmatch(r"(?P<day>\d\d?) (?P<month>[a-z ]+|adar [12]) (?P<year>\d{1,6})", text)
        or re.fullmatch(r"(?P<month>[a-z ]+)(?: (?P<day>\d\d?))? (?P<year>\d{1,6})", text)
        or re.fullmatch(r"(?P<year>\d{3,4}) (?P<month>[a-z ]+)(?: (?P<day>\d\d?))?", text)
    )
    if not found or not (implied := calendar_with_month(found["month"])):
        return None
    calendar = reckoning.named or implied
    if found["month"] not in calendar.months:
        raise BadValue(_("the %(calendar)s has no such month") % {"calendar": calendar.title})
    if calendar is FRENCH:
        reckoning = reckoning._replace(named=FRENCH)  # its years really are that short
    year, month = reckoning.year(found["year"]), calendar.months[found["month"]]
    day = int(found["day"]) if found["day"] else None
    if later is None:
        return calendar.days(year, month, day)
    if month > 3:  # outside the months that belonged to two years, it can only mean "either"
        return calendar.days(year, month, day)[0], calendar.days(later, month, day)[1]
    if (month, day) == (2, 29) and GREGORIAN.month_length(later, 2) == 28 and not reckoning.named:
        calendar = JULIAN
    return calendar.days(later, month, day)


def roman_number(numeral: str) -> int:
    values = [_ROMAN[letter] for letter in numeral]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < following else value for value, following in pairs)

"""Parses dates as people write them: approximate, open-ended or ranges.

`periods.py` reads each end, and `date_wording.py` puts other languages into English.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from kb.values.calendars import GREGORIAN
from kb.values.date_wording import in_english, is_like_shelf_mark
from kb.values.days import DateSpan, add_months
from kb.values.errors import BadValue, quoted
from kb.values.periods import ERA, Period, completed_year, read_period
from kb.values.text import fold
from kb.values.translation import gettext as _
from kb.values.unknown_digits import with_unknown_digits_as_x

MAX_DATE_LENGTH = 200

_ABOUT = re.compile(
    r"(?:(?:circa|about|abt|around|approximately|approx|estimated|est|calculated|cal|probably"
    r"|possibly|perhaps|ca|c)(?![a-z])[. ]*)+"
)
_DOUBT = re.compile(r"\(\?\)|[~?%]")
_BEFORE = re.compile(r"(?:(?:before|bef|pre|ante)(?![a-z])[.-]?|<(?!=)) ?(.+)")
_AFTER = re.compile(r"(?:(?:after|aft|post)(?![a-z])[.-]?|>(?!=)) ?(.+)")
_UNTIL = re.compile(
    r"(?:(?:to|until|till|by|not after|on or before) |<= ?|(?:\.\.)?/|\.\.)(.+)|(.+) or earlier"
)
_SINCE = re.compile(
    r"(?:from )?(.+?)(?: or later| onwards?|/\.\.|/|\.\.| ?-(?: ?present)?| to (?:the )?present)"
    r"|(?:(?:from|since|not before|on or after) |>= ?)(.+)"
)
_RANGE_OPENER = re.compile(r"(?:between|betw|bet|btw|from)\.? ")
_RANGE_WORD = re.compile(r" (?:and|&|to|until|till|or|-) |\.\.")
_RANGE_MARK = re.compile(r"[-/]")
# "Avant" and "vers". The Hebrew month Av has higher years, and the V of May is a capital.
_FRENCH_LIKE_A_MONTH = re.compile(r"(?:([Aa]v\. ?)|v\. )([12]\d{3})")
_WEEKDAY = re.compile(
    r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun) "
)


def parse_date(text: str) -> DateSpan:
    """The earliest and latest day that a written date could mean."""
    if len(text) > MAX_DATE_LENGTH:
        raise BadValue(
            _("A date may have at most %(limit)s characters.") % {"limit": MAX_DATE_LENGTH}
        )
    try:
        span = _read_in_any_language(text)
    except BadValue as reason:
        # Translators: The reason is a clause of its own, such as "it ends before it starts".
        message = _("%(text)s cannot be read as a date: %(reason)s.")
        raise BadValue(message % {"text": quoted(text), "reason": reason}) from None
    if span is None:
        raise BadValue(
            _(
                "%(text)s cannot be read as a date. Try a form such as 21 April 1816, 1816-04, "
                "about 1816, before 1816 or between 1816 and 1820."
            )
            % {"text": quoted(text)}
        )
    return span


def _read_in_any_language(typed: str) -> DateSpan | None:
    if french := _FRENCH_LIKE_A_MONTH.fullmatch(typed):
        typed = f"{'before' if french[1] else 'about'} {french[2]}"
    text = _cleaned(typed)
    problem = None
    try:
        if span := _read(text):
            return span
    except BadValue as reason:
        problem = reason
    if not is_like_shelf_mark(typed):
        # Without its accent, the Danish and Norwegian for "before" is the English "for".
        reworded = in_english("before" + text[3:] if typed.lower().startswith("før ") else text)
        if reworded != text and (span := _read(reworded)):
            return span
    if problem:
        raise problem
    return None


def _cleaned(text: str) -> str:
    text = fold(text.replace("\u2013", " - ").replace("\u2014", " - "))
    if re.search(r"[\x00-\x1f\ud800-\udfff]", text):
        return ""
    text = re.sub(r"^int (.+?)(?: \(.*\))?$", r"\1", text)  # GEDCOM: a date, then its wording
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", text)
    text = re.sub(r"@#d([a-z _]+)@", r" \1 ", text).replace("french_r", "french r")
    text = re.sub(
        r"(?<![a-z])(?:b\. ?c(?:\. ?e)?|a\. ?[dh]|c\. ?e|[on]\. ?s)\b\.?", _undotted, text
    )
    text = re.sub(r"(?<=\d),(?=000\b)", "", text)
    text = re.sub(r"^(?!0000)(\d{4}(?:-\d\d)??)(?:-00)+$", r"\1", text)  # databases pad with zeros
    text = " ".join(text.replace(",", " ").split())
    text = re.sub(r"^(?:in |on (?!or ))", "", _WEEKDAY.sub("", text))
    return with_unknown_digits_as_x(re.sub(r"(?<!\.)\.$", "", text))


def _undotted(found: re.Match[str]) -> str:
    return " " + re.sub(r"[. ]", "", found[0])


def _read(text: str) -> DateSpan | None:
    if (opener := _RANGE_OPENER.match(text)) and (span := _range(text[opener.end() :])):
        return span
    if (found := _BEFORE.fullmatch(text)) and (period := _period(found[1])):
        return DateSpan(None, period.last if _is_approximate(found[1]) else period.first - 1)
    if (found := _AFTER.fullmatch(text)) and (period := _period(found[1])):
        return DateSpan(period.first if _is_approximate(found[1]) else period.last + 1, None)
    if (found := _UNTIL.fullmatch(text)) and (period := _period(found[1] or found[2])):
        return DateSpan(None, period.last)
    if (found := _SINCE.fullmatch(text)) and (period := _period(found[1] or found[2])):
        return DateSpan(period.first, None)
    if span := _short_year_range(text):
        return span
    try:
        period = _period(text)
    except BadValue:
        # "44-43 BC" fails as one date and is a good range. If it is neither, the first reason
        # is the better one.
        with suppress(BadValue):
            if ERA.search(text) and (span := _range(text)):
                return span
        raise
    return DateSpan(*period) if period else _range(text)


def _period(text: str) -> Period | None:
    """One period, widened if it is marked as approximate or doubtful."""
    plain = _DOUBT.sub("", text).strip()
    if about := _ABOUT.match(plain):
        plain = plain[about.end() :]
    period = read_period(plain.removeprefix("the "))
    return _widened(period) if period and _is_approximate(text) else period


def _is_approximate(text: str) -> bool:
    return bool(_DOUBT.search(text) or _ABOUT.match(text.strip()))


def _widened(period: Period) -> Period:
    days = period.last - period.first + 1
    if days == 1:
        return Period(period.first - 7, period.last + 7)
    months = 3 if days < 350 else 5 * 12 if days < 4000 else 25 * 12
    return Period(add_months(period.first, -months), add_months(period.last, months))


def _short_year_range(text: str) -> DateSpan | None:
    """Read a range such as 1914-18, whose end is too large for a month, or 1846-7."""
    found = re.fullmatch(r"(\D*?)(?<!-)(\d{4})-(\d\d?)(\??)", text)
    if not found or not _ABOUT.fullmatch(found[1] or "c"):
        return None
    last = completed_year(found[2], found[3])
    next_year = len(found[3]) == 1 and found[3] != "0" and last == int(found[2]) + 1
    if last <= int(found[2]) or not (int(found[3]) > 12 or next_year):
        return None
    if 21 <= int(found[3]) <= 24:
        season = ("spring", "summer", "autumn", "winter")[int(found[3]) - 21]
        readings = {"years": f"{found[2]} to {last}", "season": f"{season} {found[2]}"}
        # Translators: Both dates are in English, as they can be typed.
        message = _("it could be “%(years)s” or “%(season)s”, so write one of those")
        raise BadValue(message % readings)
    return _range(f"{found[1]}{found[2]} to {last}{found[4]}")


def _range(text: str) -> DateSpan | None:
    problem = None
    for start, end in _halves(text):
        try:
            if span := _joined(start, end):
                return span
        except BadValue as reason:
            problem = problem or reason
    if problem:
        raise problem
    return None


def _halves(text: str) -> Iterator[tuple[str, str]]:
    marks = list(_RANGE_WORD.finditer(text)) or list(_RANGE_MARK.finditer(text))
    # An odd number of like marks, as in 1816-04-21-1817-05-01, divides at the middle one.
    for mark in sorted(marks, key=lambda mark: abs(2 * mark.start() - len(text))):
        start, end = text[: mark.start()].strip(), text[mark.end() :].strip()
        if start and end:
            yield start, end


def _joined(start: str, end: str) -> DateSpan | None:
    """Read a range whose ends may share words: 3-5 May 1816, 1914 to 18, 50 to 44 BC."""
    if re.fullmatch(r"\d\d?", end) and re.fullmatch(r"-\d{4}", start):
        end += " ce"
    if re.fullmatch(r"\d\d?", end) and (year := re.fullmatch(r"[^-/]*?(\d{4})", start)):
        end = str(completed_year(year[1], end))
    if re.fullmatch(r"\d\d? \d{3,4}", end) and (month := re.fullmatch(r"([a-z]+) \d\d?", start)):
        end = f"{month[1]} {end}"
    if re.fullmatch(r"\d\d", end) and re.fullmatch(r"\d{4}-\d\d-\d\d", start):
        end = start[:-2] + end
    if end.isdigit() and re.match(r"(?:ad|ce) ", start):
        end += " ce"
    if _ABOUT.match(start) and not _ABOUT.match(end):
        end = f"c {end}"
    if (last := _period(end)) is None:
        return None
    first = _period(_with_shared_words(start, end))
    if first is None:
        return None
    if last.last < first.first:
        raise BadValue(_("it ends before it starts"))
    return DateSpan(first.first, last.last)


def _with_shared_words(start: str, end: str) -> str:
    about = _ABOUT.match(start)
    bare = start[about.end() :] if about else start
    shared = re.search(r"\b\d\d?(?:st|nd|rd|th)?( (?!(?:bce?|ce|ad)$)[a-z].*)", end)
    if shared and re.fullmatch(r"\d\d?(?:st|nd|rd|th)?", bare):
        return start + shared[1]
    month = re.fullmatch(r"(?:\d\d?(?:st|nd|rd|th)? )?([a-z]+)(?: \d\d?)?", bare)
    year = re.search(r" \d{3,4}(?: [a-z]+)?$", end)
    if month and year and month[1] in GREGORIAN.months:
        return start + year[0]
    reckoning = ERA.search(end) or re.search(r" (julian|os|ah)$", end)
    if reckoning and re.fullmatch(r"\d+(?:'?s)?", bare):
        return f"{start} {reckoning[1]}"
    return start

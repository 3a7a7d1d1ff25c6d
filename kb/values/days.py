"""Julian day numbers, the scale on which dates of every calendar compare."""

from typing import NamedTuple

from convertdate import gregorian

from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


class DateSpan(NamedTuple):
    """The first and last day that a date could mean. None is an open end."""

    earliest: int | None
    latest: int | None


def day_number(year: int, month: int, day: int) -> int:
    """The number of a Gregorian day. Year 0 is 1 BCE."""
    return int(gregorian.to_jd(year, month, day) + 0.5)


def civil_date(day: int) -> tuple[int, int, int]:
    """The Gregorian year, month and day of a day number."""
    year, month, day_of_month = gregorian.from_jd(day)
    return year, month, day_of_month


def month_length(year: int, month: int) -> int:
    return int(gregorian.month_length(year, month))


def add_months(day: int, months: int) -> int:
    """Move by whole months. The last day of a month stays the last day of a month."""
    year, month, day_of_month = civil_date(day)
    if day_of_month == month_length(year, month):
        day_of_month = 31
    year, index = divmod(year * 12 + month - 1 + months, 12)
    return day_number(year, index + 1, min(day_of_month, month_length(year, index + 1)))


def day_to_iso(day: int) -> str:
    """A day as ISO 8601 writes it, where year 0000 is 1 BCE."""
    year, month, day_of_month = civil_date(day)
    return f"{'-' if year < 0 else ''}{abs(year):04}-{month:02}-{day_of_month:02}"


def describe_span(span: DateSpan) -> str:
    """Say in words how a date was read. In English, the words parse back to the same span."""
    earliest, latest = span
    if earliest is None:
        if latest is None:
            return _("any time")
        return _("%(date)s or earlier") % {"date": _name(latest, _last_of(latest))}
    if latest is None:
        return _("%(date)s or later") % {"date": _name(earliest, _first_of(earliest))}
    unit = min(_first_of(earliest), _last_of(latest))
    first, last = _name(earliest, unit), _name(latest, unit)
    if first == last:
        return first
    return _("between %(first)s and %(last)s") % {"first": first, "last": last}


_DAY, _MONTH, _YEAR = range(3)
# Written out, because many languages change the name of a month when it follows a day.
_DATES_BY_MONTH = (
    (gettext_noop("%(day)s January %(year)s"), gettext_noop("January %(year)s")),
    (gettext_noop("%(day)s February %(year)s"), gettext_noop("February %(year)s")),
    (gettext_noop("%(day)s March %(year)s"), gettext_noop("March %(year)s")),
    (gettext_noop("%(day)s April %(year)s"), gettext_noop("April %(year)s")),
    (gettext_noop("%(day)s May %(year)s"), gettext_noop("May %(year)s")),
    (gettext_noop("%(day)s June %(year)s"), gettext_noop("June %(year)s")),
    (gettext_noop("%(day)s July %(year)s"), gettext_noop("July %(year)s")),
    (gettext_noop("%(day)s August %(year)s"), gettext_noop("August %(year)s")),
    (gettext_noop("%(day)s September %(year)s"), gettext_noop("September %(year)s")),
    (gettext_noop("%(day)s October %(year)s"), gettext_noop("October %(year)s")),
    (gettext_noop("%(day)s November %(year)s"), gettext_noop("November %(year)s")),
    (gettext_noop("%(day)s December %(year)s"), gettext_noop("December %(year)s")),
)


def _first_of(day: int) -> int:
    """The largest unit that begins on this day."""
    _year, month, day_of_month = civil_date(day)
    if day_of_month > 1:
        return _DAY
    return _YEAR if month == 1 else _MONTH


def _last_of(day: int) -> int:
    return _first_of(day + 1)


def _name(day: int, unit: int) -> str:
    year, month, day_of_month = civil_date(day)
    if year < 1:
        written = _("%(year)s BCE") % {"year": 1 - year}
    else:
        written = str(year) if 100 <= year <= 9999 else _("%(year)s CE") % {"year": year}
    if unit == _YEAR:
        return written
    return _(_DATES_BY_MONTH[month - 1][unit]) % {"day": day_of_month, "year": written}

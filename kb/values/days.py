"""Julian day numbers, the scale on which dates of every calendar compare."""

from typing import NamedTuple

from convertdate import gregorian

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
    """Say in words how a date was read. The words parse back to the same span."""
    earliest, latest = span
    if earliest is None:
        return "any time" if latest is None else f"{_name(latest, _last_of(latest))} or earlier"
    if latest is None:
        return f"{_name(earliest, _first_of(earliest))} or later"
    unit = min(_first_of(earliest), _last_of(latest))
    first, last = _name(earliest, unit), _name(latest, unit)
    return first if first == last else f"between {first} and {last}"


_DAY, _MONTH, _YEAR = range(3)


def _first_of(day: int) -> int:
    """The largest unit that begins on this day."""
    _, month, day_of_month = civil_date(day)
    if day_of_month > 1:
        return _DAY
    return _YEAR if month == 1 else _MONTH


def _last_of(day: int) -> int:
    return _first_of(day + 1)


def _name(day: int, unit: int) -> str:
    year, month, day_of_month = civil_date(day)
    era = " BCE" if year < 1 else "" if 100 <= year <= 9999 else " CE"
    parts = [str(day_of_month), MONTH_NAMES[month - 1], f"{year if year > 0 else 1 - year}{era}"]
    return " ".join(parts[unit:])

"""Dates, times and durations, from the count of days that a workbook stores."""

from datetime import date, datetime, time, timedelta

from kb.exchange.formats.tables.sheets.format_codes import FormatSection
from kb.exchange.formats.tables.sheets.numbers import stored
from kb.exchange.formats.tables.sheets.remarks import Remark
from kb.exchange.formats.tables.typed_cells import ExactDate

# The text of a cell, and what there is to say about it with a detail.
ShownCell = tuple[str, Remark | None, str]

_LEAP_DAY = 60  # Excel counts a 29 February 1900, which never was.
_YEARS = range(1400, 2101)


def may_mislead(value: object) -> bool:
    """Whether Calamine's value needs a second look: it makes a time of any day before 1900."""
    return isinstance(value, time) or (isinstance(value, date) and value.year <= 1905)


def shown_days(days: float, section: FormatSection, *, from_1904: bool) -> ShownCell:
    """Read a count of days in a date or time format."""
    try:
        length = timedelta(milliseconds=round(days * 86_400_000))
        if "elapsed" in section.calendar or (section.calendar == {"time"} and days < 0):
            return duration(length), None, ""
        if 0 <= days < 1 and "time" in section.calendar:
            return str((datetime.min + length).time()), None, ""
        if from_1904:
            return shown_moment(datetime(1904, 1, 1) + length, section)
        if 0 <= days < 1:  # What a formula gives for an empty cell.
            return "", Remark.NO_DATE, stored(days)
        if int(days) == _LEAP_DAY:
            return "1900-02-29", Remark.NO_DATE, "1900-02-29"
        # The programs that write days before 1900 do not count that leap day.
        start = datetime(1899, 12, 31 if 0 < days < _LEAP_DAY else 30)
        text, remark, detail = shown_moment(start + length, section)
    except OverflowError:
        return stored(days), Remark.NO_DATE, stored(days)
    if days == int(days) and int(days) in _YEARS:
        return text, Remark.YEAR_AS_DAY, f"{text}, {stored(days)}"
    return text, remark, detail


def shown_moment(moment: datetime, section: FormatSection) -> ShownCell:
    """Return a date at the precision shown. A day keeps the time that is stored with it."""
    whole, shown = iso(moment), section.calendar
    if not shown & {"year", "month", "day"} or shown >= {"year", "month", "day"}:
        return whole, None, ""
    if "year" not in shown:
        return _without_year(moment, section), Remark.FINER_DATE, whole
    length = 7 if "month" in shown else 4
    finer = not "-01-01".endswith(whole[length:])
    return ExactDate(whole[:length]), Remark.FINER_DATE if finer else None, whole


def iso(moment: datetime) -> str:
    text = moment.isoformat().removesuffix("T00:00:00")
    return text if "T" in text else ExactDate(text)


def duration(length: timedelta) -> str:
    """Write a length of time in hours, however many, minutes and seconds."""
    hours, rest = divmod(abs(length), timedelta(hours=1))
    return f"{'-' if length < timedelta() else ''}{hours}{str(rest)[1:]}"


def _without_year(moment: datetime, section: FormatSection) -> str:
    """Spreadsheets add the current year to “14 March”, and then do not show it."""
    day = str(moment.day) if "day" in section.calendar else ""
    month = f"{moment:%B}" if "month" in section.calendar else ""
    clock = f"{moment:%H:%M}" if "time" in section.calendar else ""
    return " ".join(filter(None, (day, month, clock)))

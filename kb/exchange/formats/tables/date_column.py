"""Reading a column's cells as dates, by the conventions that the column shows."""

import re
from collections.abc import Collection
from itertools import islice

from kb.exchange.formats.cached_properties import cached_property
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.headings import Purpose
from kb.exchange.formats.tables.typed_cells import ExactDate
from kb.exchange.formats.tables.workbook import Exact
from kb.values import BadValue, Literal, day_to_iso, literal_from_json
from kb.values.translation import gettext as _

_YEAR_LAST = re.compile(r"(\d\d?) ?[-/.] ?(\d\d?) ?[-/.] ?(\d{4})(?:,? (\d\d?:\d\d.*))?")
_SHORT_YEAR = re.compile(r"\d\d?([-/.])\d\d?\1\d\d")
_YEAR_FIRST = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?")
_PADDED = re.compile(r"\d{4}([-/.])[01]\d\1[0-3]\d")
_THREE_NUMBERS = re.compile(r"\d{4}([-/.])\d+\1\d+")
# A month, or a range of years, perhaps with a word such as “about”.
_SHORT = re.compile(r"([^\d-]{0,20})(\d{4})([-/])(\d\d?)([?\])]{0,2})")
# Too late for a year. Spreadsheets count days from 1900, and show the count if a format is lost.
_DAY_COUNT = re.compile(r"(?:[3-9]|[1-9][0-9])[0-9]{3}(?:[.,][0-9]+)?")
_NAMED_DAY = re.compile(r"(?:\d\d?\w{0,2}\.?[ -][^\W\d]+\.?|[^\W\d]+\.? \d\d?\w{0,2}),?[ -]\d{4}")
_DATE_LIKE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d|^\d{4}-[01]\d$|[^\W\d]{3}.*\d{4}$")
_LIKELY_YEAR = re.compile(r"1\d{3}|20\d\d")
# A spreadsheet may format years as it does other numbers.
_GROUPED_YEAR = re.compile(r"(?:1[.,' \xa0\u202f]\d|2[.,' \xa0\u202f]0)\d\d")
_MOST_TRIED = 200


class DateColumn:
    """`order` and `short_dates` are as the options give them, or empty."""

    def __init__(
        self, name: str, cells: Collection[str], purpose: Purpose, order: str, short_dates: str
    ) -> None:
        self._name, self._cells, self._purpose = name, cells, purpose
        self._given_order, self._given_short = order, short_dates

    @cached_property
    def _headed_as_dates(self) -> bool:
        years = (_LIKELY_YEAR.fullmatch(cell) for cell in self._cells if cell.isdigit())
        return self._purpose.dates or (self._purpose.perhaps_dates and all(years))

    def looks_like_date(self, cell: str) -> bool:
        """Bare years and ranges count only under a heading that speaks of dates."""
        if isinstance(cell, ExactDate) or _YEAR_LAST.fullmatch(cell) or _SHORT_YEAR.fullmatch(cell):
            return True
        if _GROUPED_YEAR.fullmatch(cell):
            return self._is_grouped_year(cell)
        if not (_DATE_LIKE.search(cell[:80]) or self._headed_as_dates):
            return False
        short = _SHORT.fullmatch(cell)
        return _is_date(cell) or bool(short and _last_year(short) and _is_date(_as_range(short)))

    def _is_grouped_year(self, cell: str) -> bool:
        if isinstance(cell, Exact) or not _GROUPED_YEAR.fullmatch(cell):
            return False
        return self._purpose.dates or (self._headed_as_dates and cell[1] not in ".,")

    def stray_date(self) -> str:
        """A date under a heading that promises them, for a column that is mostly other text."""
        if not (self._purpose.dates or self._purpose.perhaps_dates):
            return ""
        with_years = (cell for cell in self._cells if _LIKELY_YEAR.search(cell))
        return next(filter(self.looks_like_date, islice(with_years, _MOST_TRIED)), "")

    def doubt(self) -> str:
        """Why the cells may be no dates: numbers such as 1985.10.3 count a year's accessions."""
        numbers = [cell for cell in self._cells if _THREE_NUMBERS.fullmatch(cell)]
        if not numbers or self._purpose.dates or self._purpose.perhaps_dates:
            return ""
        odd = [cell for cell in numbers if not _PADDED.fullmatch(cell)]
        pointed = [cell for cell in numbers if "." in cell]
        if not odd and not any(".0" in cell for cell in pointed):
            odd = pointed
        if odd and (pointed or len(odd) * 2 >= len(self._cells)):
            return _("“%(cell)s” could be a reference") % {"cell": odd[0][:60]}
        return ""

    def read(self, cell: str, row: int) -> Literal | None:
        """Raises `BadValue` for a cell that is no date, and `OptionNeeded` for one that is two."""
        if isinstance(cell, ExactDate):
            return literal_from_json({"date": str(cell)})
        if self._is_grouped_year(cell):
            cell = cell[0] + cell[2:]
        cell = str(cell)  # of a plain type, as values are stored
        if _DAY_COUNT.fullmatch(cell):
            return None
        if found := _YEAR_LAST.fullmatch(cell):
            if not _orders_that_fit(cell):
                return None
            cell = self._year_first(found, row)
        elif (found := _SHORT.fullmatch(cell)) and _last_year(found):
            cell = self._month_or_range(found, row)
        cell = re.sub(r"(?<=-\d\d)[T ]0?0:00(?::00)?$", "", cell)
        date = literal_from_json({"date": cell})
        plain = _YEAR_FIRST.fullmatch(cell) or (
            _NAMED_DAY.fullmatch(cell) and int(cell[-4:]) < 3000
        )
        if plain and date.low is not None and date.low == date.high:
            return literal_from_json({"date": day_to_iso(int(date.low))})
        return date

    def _year_first(self, found: re.Match[str], row: int) -> str:
        orders, (day, month) = _orders_that_fit(found[0]), map(int, found.group(1, 2))
        order = self._order if len(orders) > 1 and day != month else orders[0]
        if not order:
            raise OptionNeeded(
                _(
                    "Row %(row)s, column “%(name)s”: in “%(cell)s” the day or the month could "
                    "come first. Give the date order: dmy (day first) or mdy (month first)."
                )
                % {"row": row, "name": self._name, "cell": found[0]},
                option="date_order",
            )
        if order == "mdy":
            day, month = month, day
        return f"{found[3]}-{month:02}-{day:02} {found[4] or ''}".strip()

    @cached_property
    def _order(self) -> str:
        shown = {ways[0] for ways in map(_orders_that_fit, self._cells) if len(ways) == 1}
        return self._given_order or _only(shown) or ("" if shown else self._purpose.date_order)

    def _month_or_range(self, found: re.Match[str], row: int) -> str:
        """Spell a cell such as 1910-11 so that it means the same wherever it is read."""
        before, year, mark, ending, after = found.groups()
        if not _is_date(before + year + after):
            return found[0]
        if not 1 <= int(ending) <= 12:
            # Alone, 1920-21 could be a season, and 1899-00 a year padded with zeros.
            unclear = ending in ("00", "21", "22", "23", "24") and mark == "-"
            return _as_range(found) if unclear and self._short_dates == "ranges" else found[0]
        two_years = mark == "/" and _last_year(found) == int(year) + 1
        if self._short_dates == "months":
            as_typed = not two_years and len(ending) == 2
            return found[0] if as_typed else f"{before}{year}-{ending:0>2}{after}"
        if two_years:
            return found[0]
        if self._short_dates == "ranges":
            return _as_range(found)
        raise OptionNeeded(
            _(
                "Row %(row)s, column “%(name)s”: “%(cell)s” could be a month or a range of years. "
                "Say what such a date means (the option “short_dates”: months or ranges)."
            )
            % {"row": row, "name": self._name, "cell": found[0]},
            option="short_dates",
        )

    @cached_property
    def _short_dates(self) -> str:
        shown, has_days = set(), False
        for cell in self._cells:
            if isinstance(cell, ExactDate):
                continue
            if found := _SHORT.fullmatch(cell):
                is_month, is_range = 1 <= int(found[4]) <= 12, bool(_last_year(found))
                if is_month != is_range and found[4] != "00":
                    shown.add("months" if is_month else "ranges")
            has_days = has_days or bool(_PADDED.match(cell))
        # Who writes 1910-11-05 for a day writes 1910-11 for its month, unless a range shows not.
        return self._given_short or _only(shown) or ("months" if has_days and not shown else "")


def _only(shown: set[str]) -> str:
    return min(shown) if len(shown) == 1 else ""


def _last_year(short: re.Match[str]) -> int:
    """The year that the cell would end in as a range, or 0 if it can be none."""
    year, ending = short[2], short[4]
    if len(ending) == 2 and year.endswith("99") and ending == "00":
        return int(year) + 1
    last = int(year[: -len(ending)] + ending)
    return last if last > int(year) else 0


def _as_range(short: re.Match[str]) -> str:
    return f"{short[1]}{short[2]}\u2013{_last_year(short)}{short[5]}"


def _orders_that_fit(cell: str) -> list[str]:
    if not (found := _YEAR_LAST.fullmatch(cell)):
        return []
    return [order for order, month in (("dmy", found[2]), ("mdy", found[1])) if int(month) <= 12]


def _is_date(cell: str) -> bool:
    try:
        literal_from_json({"date": cell})
    except BadValue:
        return False
    return True

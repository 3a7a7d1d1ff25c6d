"""What kind of value a column holds, and each of its cells as such a value."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial

from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.grid import Grid
from kb.exchange.formats.tables.headings import words_of
from kb.exchange.formats.tables.workbook import Exact
from kb.values import BadValue, Literal, day_to_iso, is_safe_url, literal_from_json
from kb.values.translation import gettext as _

_GROUPING = " '\u2019\xa0\u202f"
_NUMBER = {
    name: re.compile(
        rf"[-+\u2212]?(?:0|[1-9][0-9]{{0,14}}|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPING}][0-9]{{3}})+"
        rf"|(?=[{mark}][0-9]))(?:[{mark}][0-9]+(?:[eE][-+]?[0-9]{{1,3}})?|[eE][-+][0-9]{{1,3}})?"
    )
    for name, mark, other in (("point", ".", ","), ("comma", ",", "."))
}
_CODE = re.compile(r"0[0-9]+|[0-9]{16,}|\+[0-9 ]{8,}")
_YEAR_LAST = re.compile(r"(\d\d?) ?[-/.] ?(\d\d?) ?[-/.] ?(\d{4})(?:,? (\d\d?:\d\d.*))?")
_SHORT_YEAR = re.compile(r"\d\d?([-/.])\d\d?\1\d\d")
_YEAR_FIRST = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?")
# Too late for a year. Spreadsheets count days from 1900, and show the count if a format is lost.
_DAY_COUNT = re.compile(r"(?:[3-9]|[1-9][0-9])[0-9]{3}(?:[.,][0-9]+)?")
_NAMED_DAY = re.compile(r"(?:\d\d?\w{0,2}\.?[ -][^\W\d]+\.?|[^\W\d]+\.? \d\d?\w{0,2}),?[ -]\d{4}")
_DATE_LIKE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d|^\d{4}-[01]\d$|[^\W\d]{3}.*\d{4}$")
_DATE_WORDS = {"date", "dates", "year", "born", "died", "birth", "death", "datum", "jahr", "annee"}
_CODE_WORDS = {"id", "code", "zip", "postcode", "phone", "telephone", "isbn", "issn"}
_FULL_WIDTH = {code + 0xFEE0: code for code in b"0123456789+,-./"}
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


class Cells:
    """Reads cells by the conventions that the options give or the table itself shows."""

    def __init__(self, grid: Grid, options: Mapping[str, str]) -> None:
        self._grid = grid
        self._decimal = _choice(options, "decimal", ("point", "comma"))
        self._date_order = _choice(options, "date_order", ("dmy", "mdy"))
        self._shown: dict[tuple[str, str], set[str]] = {}

    def detect(self, name: str) -> str:
        """Return the kind of value that most of a column's cells have, ignoring odd ones."""
        cells = [cell for cell in self._grid.columns[name] if cell][:2000]
        words = set(words_of(name))
        dated = bool(words & _DATE_WORDS)
        most = partial(_most_pass, cells)
        if most(lambda cell: _is_date(cell, dated=dated)):
            return "date"
        if words & _CODE_WORDS or any(map(_CODE.fullmatch, cells)):
            return "text"
        if most(_marks_that_fit):
            return "number"
        if most(lambda cell: cell.lower() in _TRUTH):
            return "boolean"
        return "url" if most(is_safe_url) else "text"

    def read(self, name: str, kind: str, cell: str, row: int) -> Literal | None:
        """Parse a cell as a value of this kind, or return None if it is not one."""
        if not cell.isascii():
            cell = cell.translate(_FULL_WIDTH)
        try:
            if kind == "number":
                return self._number(name, cell, row)
            cell = str(cell)  # of a plain type, as values are stored
            if kind == "date":
                return self._date(name, cell, row)
            return literal_from_json(
                {kind: _TRUTH.get(cell.lower()) if kind == "boolean" else cell}
            )
        except BadValue:
            return None

    def _number(self, name: str, cell: str, row: int) -> Literal | None:
        marks = _marks_that_fit(cell)
        if not marks:
            return None
        mark = marks[0]
        if len(marks) > 1 and re.search("[.,]", cell):
            mark = self._decimal or self._convention(name, _marks_that_fit, "decimal")
            if not mark and "." in cell and self._grid.separator != ";":
                mark = "point"
            if not mark:
                raise OptionNeeded(
                    _(
                        "Row %(row)s, column “%(name)s”: “%(cell)s” could have a decimal mark or "
                        "a thousands separator. Say whether the decimal mark is a point or a "
                        "comma."
                    )
                    % {"row": row, "name": name, "cell": cell},
                    option="decimal",
                )
        digits = re.sub(f"[{_GROUPING}+{',' if mark == 'point' else '.'}]", "", cell)
        return literal_from_json({"number": digits.replace(",", ".").replace("\u2212", "-")})

    def _date(self, name: str, cell: str, row: int) -> Literal | None:
        if _DAY_COUNT.fullmatch(cell):
            return None
        if found := _YEAR_LAST.fullmatch(cell):
            orders, (day, month) = _orders_that_fit(cell), map(int, found.group(1, 2))
            if not orders:
                return None
            order = orders[0]
            if len(orders) > 1 and day != month:
                order = self._date_order or self._convention(name, _orders_that_fit, "date_order")
            if not order:
                raise OptionNeeded(
                    _(
                        "Row %(row)s, column “%(name)s”: in “%(cell)s” the day or the month could "
                        "come first. Give the date order: dmy (day first) or mdy (month first)."
                    )
                    % {"row": row, "name": name, "cell": cell},
                    option="date_order",
                )
            if order == "mdy":
                day, month = month, day
            cell = f"{found[3]}-{month:02}-{day:02} {found[4] or ''}".strip()
        cell = re.sub(r"(?<=-\d\d)[T ]0?0:00(?::00)?$", "", cell)
        date = literal_from_json({"date": cell})
        plain = _YEAR_FIRST.fullmatch(cell) or (
            _NAMED_DAY.fullmatch(cell) and int(cell[-4:]) < 3000
        )
        if plain and date.low is not None and date.low == date.high:
            return literal_from_json({"date": day_to_iso(int(date.low))})
        return date

    def _convention(self, name: str, fits: Callable[[str], list[str]], what: str) -> str:
        """Return the decimal mark or date order that the column's unambiguous cells agree on.

        If it has no such cells, the whole table's are used. Empty if they disagree.
        """
        if (what, "") not in self._shown:
            everywhere = self._shown[what, ""] = set()
            for column, cells in self._grid.columns.items():
                ways = (fits(cell) for cell in cells if not isinstance(cell, Exact))
                self._shown[what, column] = {way[0] for way in ways if len(way) == 1}
                everywhere |= self._shown[what, column]
        shown = self._shown[what, name] or self._shown[what, ""]
        return next(iter(shown)) if len(shown) == 1 else ""


def _most_pass(cells: list[str], test: Callable[[str], object]) -> bool:
    """Whether more than half of the cells pass the test.

    Dates are slow to read, so each wording is tried once, until the answer is sure.
    """
    passed = failed = 0
    for (cell, _type), count in Counter((cell, type(cell)) for cell in cells).most_common():
        if test(cell):
            passed += count
        else:
            failed += count
        if max(passed, failed) * 2 > len(cells):
            break
    return passed * 2 > len(cells)


def _choice(options: Mapping[str, str], name: str, allowed: tuple[str, str]) -> str:
    if (value := options.get(name, "").lower()) and value not in allowed:
        raise OptionNeeded(
            _("“%(name)s” is either %(first)s or %(second)s.")
            % {"name": name, "first": allowed[0], "second": allowed[1]},
            option=name,
        )
    return value


def _marks_that_fit(cell: str) -> list[str]:
    if isinstance(cell, Exact):
        return ["point"]
    return [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]


def _orders_that_fit(cell: str) -> list[str]:
    if not (found := _YEAR_LAST.fullmatch(cell)):
        return []
    return [order for order, month in (("dmy", found[2]), ("mdy", found[1])) if int(month) <= 12]


def _is_date(cell: str, *, dated: bool) -> bool:
    """Whether a cell looks like a date. Bare years and ranges count only if `dated`."""
    if _YEAR_LAST.fullmatch(cell) or _SHORT_YEAR.fullmatch(cell):
        return True
    if not (dated or _DATE_LIKE.search(cell[:80])):
        return False
    try:
        literal_from_json({"date": cell})
    except BadValue:
        return False
    return True

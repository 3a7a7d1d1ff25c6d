"""What kind of value a column holds, and each of its cells as such a value."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import islice

from kb.exchange.formats.cached_properties import cached_property
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables import coordinates
from kb.exchange.formats.tables.column_options import ColumnOptions
from kb.exchange.formats.tables.date_column import DateColumn
from kb.exchange.formats.tables.empty_markers import is_marker
from kb.exchange.formats.tables.grid import Grid
from kb.exchange.formats.tables.headings import purpose_of
from kb.exchange.formats.tables.number_column import NumberColumn, marks_that_fit, plain_number
from kb.exchange.formats.tables.several_values import addresses_in, split_cell
from kb.exchange.formats.tables.typed_cells import ExactDate
from kb.values import BadValue, Literal, is_safe_url, literal_from_json
from kb.values.degrees import decimal_degrees, looks_like_degrees
from kb.values.translation import gettext as _

_CODE = re.compile(r"0[0-9]+|[0-9]{16,}|\+[0-9 ]{8,}")
_EXPONENT = re.compile(r"[0-9][eE][-+]?[0-9]")
_FULL_WIDTH = {code + 0xFEE0: code for code in b"0123456789+,-./"}
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}
_SAMPLE_CELLS = 2000


class Cells:
    """Reads cells by the conventions that the options give or their own column shows."""

    def __init__(self, grid: Grid, options: Mapping[str, str]) -> None:
        self.grid = grid
        given = ColumnOptions(grid, options)
        axes, self.position = coordinates.coordinate_columns(grid.columns)
        self._columns = {
            name: _ColumnCells(grid, name, given, axes.get(name, "")) for name in grid.columns
        }

    def detect(self, name: str) -> str:
        """Return the kind of value that most of a column's cells surely have."""
        column = self._columns[name]
        return "text" if column.is_reference or column.doubt else column.apparent_kind

    def doubt(self, name: str) -> str:
        """Why a column that looks like numbers or dates is taken for text."""
        return self._columns[name].doubt

    def could_name_rows(self, name: str) -> bool:
        return self._columns[name].apparent_kind == "text"

    def axis(self, name: str) -> str:
        """Return “latitude” or “longitude” if the column's numbers are such."""
        return self._columns[name].axis

    def is_split(self, name: str) -> bool:
        return bool(self._columns[name].separator)

    def values_in(self, name: str, cell: str) -> list[str]:
        """The values in a cell, without those that the options call empty."""
        return self._columns[name].values_in(cell)

    def first_values(self, name: str) -> list[str]:
        values_in = self._columns[name].values_in
        return [(values_in(cell) or [""])[0] for cell in self.grid.columns[name]]

    def read(self, name: str, kind: str, cell: str, row: int) -> Literal | None:
        """Parse a cell as a value of this kind, or return None if it is not one."""
        cell = _narrow(cell)
        try:
            if kind == "number":
                return self._number(name, cell, row)
            if kind == "date":
                return self._columns[name].dates.read(cell, row)
            if kind == "url" and addresses_in(cell):
                return None
            return literal_from_json(
                {kind: _TRUTH.get(cell.lower()) if kind == "boolean" else str(cell)}
            )
        except BadValue:
            return None

    def _number(self, name: str, cell: str, row: int) -> Literal | None:
        column = self._columns[name]
        if column.axis:
            return literal_from_json({"number": decimal_degrees(cell, column.axis)})
        if isinstance(cell, ExactDate) or not (marks := marks_that_fit(cell)):
            return None
        mark = column.numbers.mark_of(cell, marks)
        if not mark and "." in cell and not self._may_group_with_points:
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
        return literal_from_json({"number": plain_number(cell, mark)})

    @cached_property
    def _may_group_with_points(self) -> bool:
        """Whether 1.234 needs a question. Other columns can raise one, but never answer it."""
        return self.grid.separator == ";" or any(
            self.detect(name) == "number" and "comma" in column.numbers.shown_marks
            for name, column in self._columns.items()
        )


class _ColumnCells:
    def __init__(self, grid: Grid, name: str, given: ColumnOptions, axis: str) -> None:
        self._grid, self._name, self.axis = grid, name, axis
        self._purpose = purpose_of(grid.heading(name))
        self.separator, self._empty = given.separator(name), given.empty_markers(name) | {""}
        self._decimal = given.choice("decimal", ("point", "comma"), name)
        self._order = given.choice("date_order", ("dmy", "mdy"), name)
        self._short_dates = given.choice("short_dates", ("months", "ranges"), name)

    def values_in(self, cell: str) -> list[str]:
        if cell in self._empty:
            return []
        return [value for value in split_cell(cell, self.separator) if value not in self._empty]

    def _values(self) -> Iterator[str]:
        return (value for cell in self._grid.columns[self._name] for value in self.values_in(cell))

    @cached_property
    def _distinct(self) -> list[str]:
        return list(map(_narrow, dict.fromkeys(self._values())))

    @cached_property
    def numbers(self) -> NumberColumn:
        return NumberColumn(self._distinct, self._purpose, self._decimal)

    @cached_property
    def dates(self) -> DateColumn:
        return DateColumn(self._name, self._distinct, self._purpose, self._order, self._short_dates)

    @cached_property
    def _sample(self) -> list[str]:
        return list(islice((cell for cell in self._values() if not is_marker(cell)), _SAMPLE_CELLS))

    @cached_property
    def apparent_kind(self) -> str:
        most = partial(_most_pass, self._sample)
        if self.axis and most(lambda c: looks_like_degrees(c) or marks_that_fit(c)):
            return "number"
        if most(self.dates.looks_like_date):
            return "date"
        if self._purpose.codes or any(map(_CODE.fullmatch, self._sample)):
            return "text"
        if most(marks_that_fit):
            return "number"
        if most(lambda cell: cell.lower() in _TRUTH):
            return "boolean"
        return "url" if most(lambda cell: is_safe_url(cell) or addresses_in(cell)) else "text"

    @cached_property
    def _is_sure(self) -> bool:
        if self.axis or self.apparent_kind not in ("number", "date"):
            return True
        return _most_pass(self._sample, lambda cell: isinstance(cell, ExactDate))

    @cached_property
    def is_reference(self) -> bool:
        return self._purpose.references and not self._is_sure

    @cached_property
    def doubt(self) -> str:
        if self.apparent_kind == "text" and (date := self.dates.stray_date()):
            return _("at most half of its cells are clear dates, such as “%(cell)s”") % {
                "cell": date
            }
        if self._is_sure or self.is_reference:
            return ""
        if self.apparent_kind == "date":
            return self.dates.doubt()
        if self._purpose.dates and (odd := next(filter(_EXPONENT.search, self._sample), "")):
            return _("its heading speaks of dates, but it has “%(cell)s”") % {"cell": odd}
        return self.numbers.doubt(semicolons=self._grid.separator == ";")


def _narrow(cell: str) -> str:
    return cell if cell.isascii() else cell.translate(_FULL_WIDTH)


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

"""What a file says of how one sheet is displayed, and laying that over the sheet's values."""

import math
from collections.abc import Iterable

from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.extents import column_letters
from kb.exchange.formats.tables.sheets.dates import ShownCell, shown_days
from kb.exchange.formats.tables.sheets.format_codes import section_for
from kb.exchange.formats.tables.sheets.links import link_arguments, linked
from kb.exchange.formats.tables.sheets.merges import CellRange, spread
from kb.exchange.formats.tables.sheets.numbers import shown_number
from kb.exchange.formats.tables.sheets.remarks import Place, Remark, Remarks
from kb.values.translation import gettext as _

MAX_CELLS = 20_000_000
MAX_MERGED_RANGES = 200_000


def check_span(height: int, width: int) -> None:
    """Refuse a sheet whose rectangle is too large: all of it takes memory, filled or not."""
    if height * width > MAX_CELLS:
        raise FormatError(
            _(
                "A sheet reaches to column %(column)s and row %(row)s, which is more than "
                "%(limit)s cells. Delete stray cells, or divide it."
            )
            % {"column": column_letters(width), "row": height, "limit": f"{MAX_CELLS:,}"}
        )


def number_in_format(number: float, code: str, *, from_1904: bool = False) -> ShownCell:
    if not math.isfinite(number):
        return "", Remark.ERROR, str(number)
    section = section_for(code, number)
    if section.calendar:
        return shown_days(number, section, from_1904=from_1904)
    text, words = shown_number(number, section)
    return text, Remark.WORDS_LEFT if words else None, words


class Display:
    def __init__(self) -> None:
        self.remarks = Remarks()
        self.links: list[tuple[CellRange, str]] = []
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self._texts: dict[int, dict[int, str]] = {}
        self._merged: list[CellRange] = []
        self._link_formulas: list[tuple[Place, str, Place, bool]] = []

    def show(self, place: Place, text: str, remark: Remark | None = None, detail: str = "") -> None:
        self._texts.setdefault(place[0], {})[place[1]] = text
        if remark:
            self.remarks.add(remark, place, detail)

    def merge(self, cells: CellRange) -> None:
        self._merged.append(cells)
        if len(self._merged) > MAX_MERGED_RANGES:
            raise FormatError(
                _("A sheet may have %(limit)s merged ranges. Unmerge them, or divide it.")
                % {"limit": f"{MAX_MERGED_RANGES:,}"}
            )

    def formula(self, place: Place, text: str, *, saved: bool, shift: Place = (0, 0)) -> None:
        """Note a formula. `saved` is whether the file has its result."""
        if "HYPERLINK" in text.upper():
            self._link_formulas.append((place, text, shift, saved))
        elif not saved:
            self.remarks.add(Remark.NO_RESULT, place)

    def lay_over(self, rows: list[list[str]]) -> list[str]:
        """Change the rows, which are of one length, to what is displayed. Returns warnings."""
        self._make_room(rows)
        for row, texts in self._texts.items():
            for column, text in texts.items():
                rows[row][column] = text
        self._follow_formulas(rows)
        links = [(cells.within(rows), address) for cells, address in self.links]
        merged = [cells.within(rows) for cells in self._merged]
        if max(sum(c.area for c in merged), sum(c.area for c, _to in links)) > MAX_CELLS:
            raise FormatError(_("A sheet's merged or linked ranges overlap. Save it again."))
        for cells, address in links:
            for row in range(cells.top, cells.bottom if cells.area else 0):
                for column in range(cells.left, cells.right):
                    self._link(rows, (row, column), address)
        self._note_hidden(rows)
        spread(rows, merged, self.remarks)
        return self.remarks.warnings()

    def _make_room(self, rows: list[list[str]]) -> None:
        """A cell with no value may lie outside the rectangle of those that have one."""
        places = [(row, max(texts)) for row, texts in self._texts.items()]
        places += [each[0] for each in self._link_formulas]
        places.append((len(rows) - 1, max(map(len, rows), default=0) - 1))
        height, width = (max(numbers) + 1 for numbers in zip(*places, strict=True))
        check_span(height, width)
        rows.extend([] for _row in range(height - len(rows)))
        for row in rows:
            if len(row) < width:
                row.extend([""] * (width - len(row)))

    def _follow_formulas(self, rows: list[list[str]]) -> None:
        def text_at(place: Place) -> str:
            inside = 0 <= place[0] < len(rows) and 0 <= place[1] < len(rows[0])
            return rows[place[0]][place[1]] if inside else ""

        for place, formula, shift, saved in self._link_formulas:
            arguments = link_arguments(formula, shift, text_at)
            # Programs that do not calculate save no result, or 0.
            if arguments and (not saved or text_at(place) == "0"):
                rows[place[0]][place[1]] = arguments[-1].strip()
            if arguments or saved:
                self._link(rows, place, arguments[0] if arguments else "")
            else:
                self.remarks.add(Remark.NO_RESULT, place)

    def _link(self, rows: list[list[str]], place: Place, address: str) -> None:
        text = rows[place[0]][place[1]]
        if not text or address.startswith("#"):  # That leads elsewhere in the workbook.
            return
        if cell := linked(text, address):
            rows[place[0]][place[1]] = cell
        else:
            self.remarks.add(Remark.LINK_LEFT, place, address)

    def _note_hidden(self, rows: list[list[str]]) -> None:
        for row in _numbers(self.hidden_rows, len(rows)):
            if any(rows[row]):
                self.remarks.add(Remark.HIDDEN_ROW, str(row + 1))
        for column in _numbers(self.hidden_columns, len(rows[0]) if rows else 0):
            if any(row[column] for row in rows):
                self.remarks.add(Remark.HIDDEN_COLUMN, column_letters(column + 1))


def _numbers(ranges: list[range], limit: int) -> Iterable[int]:
    """Yield each number in the ranges once, in order."""
    reached = 0
    for each in sorted(ranges, key=lambda each: each.start):
        yield from range(max(each.start, reached), min(each.stop, limit))
        reached = max(reached, each.stop)

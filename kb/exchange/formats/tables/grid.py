"""Finds the table in a file: its headings and rows, without titles and empty margins."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from kb.exchange.formats import FormatError
from kb.exchange.formats.file_chunks import Progress, whole_file
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables import delimited, workbook
from kb.exchange.formats.tables.headings import is_usual_heading
from kb.exchange.formats.tables.odd_rows import Row, leave_out_totals, looks_like_values
from kb.exchange.formats.tables.typed_cells import Hyperlink
from kb.values.translation import gettext as _
from kb.values.translation import ngettext

MAX_TABLE_BYTES = 256 * 2**20
MAX_COLUMNS = 1000
_SAMPLE_ROWS = 50
_WHOLE = re.compile(r"(?:-?[0-9]+\.0)?")


@dataclass
class Grid:
    """A table's cells, by heading. `numbers` has each row's number as a spreadsheet shows it.

    A column whose heading an earlier one has is named with its place, and `repeats` leads from
    that name to the heading. `header_row` is 0 for a table without headings.
    """

    columns: dict[str, list[str]] = field(default_factory=dict)
    numbers: list[int] = field(default_factory=list)
    header_row: int = 1
    separator: str = ""
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    repeats: dict[str, str] = field(default_factory=dict)

    def heading(self, name: str) -> str:
        return self.repeats.get(name, name)


def read_grid(
    path: Path,
    options: Mapping[str, str],
    warnings: list[str],
    on_progress: Progress | None = None,
) -> Grid:
    grid = Grid()
    if workbook.is_workbook(path):
        cells, grid.sheet, grid.sheets = workbook.read_sheet(
            path, options.get("sheet", ""), warnings
        )
        if len(grid.sheets) > 1 and not options.get("sheet"):
            others = ", ".join(name for name in grid.sheets if name != grid.sheet)
            warnings.append(
                _("The sheet “%(sheet)s” was read. These were not: %(others)s.")
                % {"sheet": grid.sheet, "others": others}
            )
    else:
        data = whole_file(path, MAX_TABLE_BYTES, on_progress)
        text = delimited.decode(data, options.get("encoding", ""), warnings)
        cells, grid.separator = delimited.split(
            text, options.get("separator", ""), options.get("quoted_lines", "")
        )
    rows = [(number, row) for number, row in enumerate(cells, 1) if any(row)]
    if not rows:
        raise FormatError(_("The file is empty."))
    (grid.header_row, header), body = _header_and_body(
        rows, options.get("header_row", ""), warnings
    )
    leave_out_totals(body, warnings)
    if not body:
        raise FormatError(
            _("There are no rows under the headings in row %(row)s.") % {"row": grid.header_row}
        )
    _check_widths(header, body, warnings)
    grid.numbers = [number for number, _row in body]
    _add_columns(grid, header, body, warnings)
    return grid


def _header_and_body(rows: list[Row], wanted: str, warnings: list[str]) -> tuple[Row, list[Row]]:
    if wanted == "0":
        filled = {place for _number, row in rows for place, cell in enumerate(row, 1) if cell}
        names = [f"column ({place})" * (place in filled) for place in range(1, max(filled) + 1)]
        return (0, names), rows
    start = _header_position(rows, wanted)
    header_row, header = rows[start]
    body = [(number, row) for number, row in rows[start + 1 :] if row != header]
    if start and not wanted:
        warnings.append(
            _("The headings are in row %(row)s. What is above was left out.") % {"row": header_row}
        )
    if not wanted and looks_like_values(header, body):
        warnings.append(
            _(
                "Row %(row)s was taken for the headings, but it looks like values. If the table "
                "has no headings, give 0 as the row with the headings (the option “header_row”)."
            )
            % {"row": header_row}
        )
    return rows[start], body


def _header_position(rows: list[Row], wanted: str) -> int:
    if wanted:
        for position, (number, _row) in enumerate(rows):
            if str(number) == wanted:
                return position
        raise OptionNeeded(
            _("Row %(wanted)s is empty or does not exist.") % {"wanted": wanted},
            option="header_row",
        )
    filled = [sum(map(bool, row)) for _number, row in rows[:_SAMPLE_ROWS]]
    usual = Counter(len(row) for _number, row in rows[:_SAMPLE_ROWS]).most_common(1)[0][0]
    for position, count in enumerate(filled[:-1]):
        short = len(rows[position][1]) < usual == len(rows[position + 1][1])
        # A short row over a row of words is a title with a comma in it, not a set of headings.
        title = short and not any(re.search(r"\d", cell) for cell in rows[position + 1][1])
        if count * 2 > max(filled) and not (title and count <= 2):
            return position - (position > 0 and _has_gaps_for_headings(rows, position - 1))
    return 0


def _has_gaps_for_headings(rows: list[Row], position: int) -> bool:
    """Whether a mostly empty row holds the headings, as the full row under it holds values."""
    sparse, full, following = (row for _number, row in rows[position : position + 3])
    if len(sparse) < len(full) or any(map(is_usual_heading, full)):
        return False
    filled = list(filter(None, sparse))
    adjacent = rows[position][0] + 1 == rows[position + 1][0]
    if any(map(is_usual_heading, filled)):
        return adjacent and not any(cell.endswith(":") for cell in filled) and not _digits(filled)
    # Years as headings have digits too, but not as the values under them have.
    alike = _digits(full) and _digits(full) == _digits(following)
    return bool(alike and (len(filled) > 1 or not sparse[0]) and not _digits(filled))


def _digits(row: list[str]) -> dict[int, bool]:
    """For each place that has digits, whether they run as long as a year."""
    return {
        place: bool(re.search(r"\d{4}", cell))
        for place, cell in enumerate(row)
        if re.search(r"\d", cell)
    }


def _check_widths(header: list[str], body: list[Row], warnings: list[str]) -> None:
    width = len(header)
    if width > MAX_COLUMNS and any(header[MAX_COLUMNS:]):
        raise FormatError(_("A table may have %(limit)s columns.") % {"limit": f"{MAX_COLUMNS:,}"})
    for number, row in body:
        if any(row[width:]):
            raise FormatError(
                ngettext(
                    "Row %(row)s has %(count)s cells, but there is %(width)s heading. Put "
                    "quotation marks around a value that contains the separator.",
                    "Row %(row)s has %(count)s cells, but there are %(width)s headings. Put "
                    "quotation marks around a value that contains the separator.",
                    width,
                )
                % {"row": number, "count": len(row), "width": width}
            )
    named = max(place for place, name in enumerate(header, 1) if name)
    if short := [number for number, row in body if len(row) < named]:
        if short == [body[-1][0]] and len(body) > 1:
            raise FormatError(
                _(
                    "Row %(row)s, the last, has %(count)s of %(total)s cells. The file may be cut "
                    "off. If it is not, complete or delete that row."
                )
                % {"row": short[0], "count": len(body[-1][1]), "total": named}
            )
        warnings.append(
            ngettext(
                "Row %(row)s has fewer cells than there are headings (%(count)s such row). The "
                "missing cells were taken as empty.",
                "Row %(row)s has fewer cells than there are headings (%(count)s such rows). The "
                "missing cells were taken as empty.",
                len(short),
            )
            % {"row": short[0], "count": len(short)}
        )


def _add_columns(grid: Grid, header: list[str], body: list[Row], warnings: list[str]) -> None:
    width = min(len(header), max(len(row) for _number, row in body))
    headings = [" ".join(_composed(heading).split()) for heading in header]
    taken = set(headings)
    for place, heading in enumerate(headings):
        if not heading and place >= width:
            continue
        cells = [row[place] if place < len(row) else "" for _number, row in body]
        if not heading and not any(cells):
            continue
        name = heading
        if not heading or heading in grid.columns:
            name = heading or "column"
            while (name := f"{name} ({place + 1})") in taken:
                pass
            if heading:
                grid.repeats[name] = heading
            else:
                warnings.append(
                    _("Column %(column)s has no heading of its own, so it is “%(name)s”.")
                    % {"column": place + 1, "name": name}
                )
        grid.columns[name] = _tidied(cells)
        if len(grid.columns) > MAX_COLUMNS:
            raise FormatError(
                _("A table may have %(limit)s columns.") % {"limit": f"{MAX_COLUMNS:,}"}
            )


def _tidied(cells: list[str]) -> list[str]:
    """The cells without what programs add to them, and with one spelling of each accent."""
    if all(map(_WHOLE.fullmatch, cells)):  # data tools write whole numbers so
        return [_respelt(cell, cell.removesuffix(".0")) for cell in cells]
    if all(map(str.isascii, cells)):
        return cells
    composed = {cell: _composed(cell) for cell in set(cells)}
    spellings = Counter(composed.values())
    for cell, text in composed.items():
        if spellings[text] > 1 and len(text) == len(cell):  # another character, and no accent
            composed[cell] = cell
    return [_respelt(cell, composed[cell]) for cell in cells]


def _respelt(cell: str, text: str) -> str:
    """A cell of the same type with other text."""
    if text == cell:
        return cell
    return Hyperlink(text, cell.address) if isinstance(cell, Hyperlink) else type(cell)(text)


def _composed(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text)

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
from kb.values.translation import gettext as _
from kb.values.translation import ngettext

MAX_TABLE_BYTES = 256 * 2**20
MAX_COLUMNS = 1000
_SAMPLE_ROWS = 50
_TOTAL = re.compile(r"(?:(?:grand )?totals?|sum):?", re.IGNORECASE)
_WHOLE = re.compile(r"(?:-?[0-9]+\.0)?")

Row = tuple[int, list[str]]


@dataclass
class Grid:
    """A table's cells, by heading. `numbers` has each row's number as a spreadsheet shows it."""

    columns: dict[str, list[str]] = field(default_factory=dict)
    numbers: list[int] = field(default_factory=list)
    header_row: int = 1
    separator: str = ""
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)


def read_grid(
    path: Path,
    options: Mapping[str, str],
    warnings: list[str],
    on_progress: Progress | None = None,
) -> Grid:
    grid = Grid()
    if workbook.is_workbook(path):
        cells, grid.sheet, grid.sheets = workbook.read_sheet(path, options.get("sheet", ""))
        if len(grid.sheets) > 1 and not options.get("sheet"):
            others = ", ".join(name for name in grid.sheets if name != grid.sheet)
            warnings.append(
                _("The sheet “%(sheet)s” was read. These were not: %(others)s.")
                % {"sheet": grid.sheet, "others": others}
            )
    else:
        data = whole_file(path, MAX_TABLE_BYTES, on_progress)
        text = delimited.decode(data, options.get("encoding", ""), warnings)
        cells, grid.separator = delimited.split(text, options.get("separator", ""))
    rows = [(number, row) for number, row in enumerate(cells, 1) if any(row)]
    if not rows:
        raise FormatError(_("The file is empty."))
    start = _header_position(rows, options.get("header_row", ""))
    grid.header_row, header = rows[start]
    if start and not options.get("header_row"):
        warnings.append(
            _("The headings are in row %(row)s. What is above was left out.")
            % {"row": grid.header_row}
        )
    body = [(number, row) for number, row in rows[start + 1 :] if row != header]
    if len(body) > 2 and _TOTAL.fullmatch(next(filter(None, body[-1][1]))):
        warnings.append(_("Row %(row)s holds totals, so it was left out.") % {"row": body.pop()[0]})
    if not body:
        raise FormatError(
            _("There are no rows under the headings in row %(row)s.") % {"row": grid.header_row}
        )
    _check_widths(header, body, warnings)
    grid.numbers = [number for number, _row in body]
    grid.columns = _columns(header, body, warnings)
    return grid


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
            return position
    return 0


def _check_widths(header: list[str], body: list[Row], warnings: list[str]) -> None:
    width = len(header)
    if width > MAX_COLUMNS and any(header[MAX_COLUMNS:]):
        raise FormatError(_("A table may have %(limit)s columns.") % {"limit": f"{MAX_COLUMNS:,}"})
    for number, row in body:
        if any(row[width:]):
            raise FormatError(
                ngettext(
                    "Row %(row)s has %(count)s cells, but there are %(width)s headings. Put "
                    "quotation marks around a value that contains the separator.",
                    "Row %(row)s has %(count)s cells, but there are %(width)s headings. Put "
                    "quotation marks around a value that contains the separator.",
                    len(row),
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
                "Row %(row)s has fewer cells than there are headings (%(count)s such rows). The "
                "missing cells were taken as empty.",
                "Row %(row)s has fewer cells than there are headings (%(count)s such rows). The "
                "missing cells were taken as empty.",
                len(short),
            )
            % {"row": short[0], "count": len(short)}
        )


def _columns(header: list[str], body: list[Row], warnings: list[str]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    width = min(len(header), max(len(row) for _number, row in body))
    for place, heading in enumerate(header):
        if not heading and place >= width:
            continue
        cells = [_composed(row[place]) if place < len(row) else "" for _number, row in body]
        name = " ".join(_composed(heading).split())
        if not name and not any(cells):
            continue
        if not name or name in columns:
            name = f"{name or 'column'} ({place + 1})"
            warnings.append(
                _("Column %(column)s has no heading of its own, so it is “%(name)s”.")
                % {"column": place + 1, "name": name}
            )
        if all(map(_WHOLE.fullmatch, cells)):  # data tools write whole numbers so
            cells = [cell.removesuffix(".0") for cell in cells]
        columns[name] = cells
        if len(columns) > MAX_COLUMNS:
            raise FormatError(
                _("A table may have %(limit)s columns.") % {"limit": f"{MAX_COLUMNS:,}"}
            )
    return columns


def _composed(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text)

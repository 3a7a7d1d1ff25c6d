"""Rows from one sheet of a workbook (XLSX, ODS or XLS), as the sheet displays them."""

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.extents import extent
from kb.exchange.formats.tables.sheets import ods, xlsx
from kb.exchange.formats.tables.sheets.dates import duration, iso, may_mislead
from kb.exchange.formats.tables.sheets.display import MAX_CELLS, Display, check_span
from kb.exchange.formats.tables.sheets.numbers import Exact, stored
from kb.exchange.formats.tables.sheets.xls import XlsBook
from kb.exchange.formats.tables.typed_cells import ExactDate
from kb.exchange.formats.zips import first_bytes, is_zip, open_zip
from kb.values.translation import gettext as _

__all__ = ["MAX_CELLS", "Exact", "SheetSummary", "is_workbook", "read_sheet", "sheets_of"]

MAX_UNPACKED_BYTES = 1024 * 2**20


@dataclass(frozen=True)
class SheetSummary:
    """A sheet, and the size of the rectangle that its filled cells span."""

    name: str
    rows: int
    columns: int


def is_workbook(path: Path) -> bool:
    return is_zip(path) or first_bytes(path).startswith(b"\xd0\xcf\x11\xe0")


def sheets_of(path: Path) -> list[SheetSummary]:
    """Return the visible sheets that have cells, in the workbook's order."""
    with _opened(path) as book:
        return [SheetSummary(name, *size) for name, size in book.sizes("").items()]


def read_sheet(
    path: Path, wanted: str, warnings: list[str] | None = None
) -> tuple[list[list[str]], str, list[str]]:
    """Read the wanted sheet, or else the largest.

    Returns its rows, its name, and the names of the visible sheets that have cells.
    """
    with _opened(path) as book:
        sizes = {name: height * width for name, (height, width) in book.sizes(wanted).items()}
        if not sizes:
            raise FormatError(_("The workbook is empty."))
        if wanted and wanted not in sizes:
            message = _("There is no sheet “%(wanted)s”. The workbook has: %(choices)s.") % {
                "wanted": wanted,
                "choices": ", ".join(sizes),
            }
            raise OptionNeeded(message, option="sheet")
        name = wanted or max(sizes, key=sizes.__getitem__)
        rows, display = book.read(name)
    for row in rows:
        row[:] = map(_text, row)
    remarks = display.lay_over(rows)
    if warnings is not None:
        warnings.extend(remarks)
    return rows, name, list(sizes)


class _ZippedBook:
    """Calamine reads the values quickly, but tells nothing of how they are displayed."""

    def __init__(self, archive: ZipFile, path: Path) -> None:
        self._archive, names = archive, archive.namelist()
        self._is_xlsx = xlsx.WORKBOOK in map(str.lower, names)
        for name in names:
            check_span(*extent(archive, name))
        self._displays = ods.displays_of(archive) if ods.CONTENT in names else {}
        with path.open("rb") as file:
            self._book = CalamineWorkbook.from_filelike(file)
        self._kept: CalamineSheet | None = None

    def sizes(self, wanted: str) -> dict[str, tuple[int, int]]:
        sizes, largest = {}, 0
        for each in self._book.sheets_metadata:
            if each.visible == SheetVisibleEnum.Visible or each.name == wanted:
                sheet = self._book.get_sheet_by_name(each.name)
                if sheet.start is not None:
                    sizes[each.name] = sheet.height, sheet.width
                    area = sheet.height * sheet.width
                    if each.name == wanted or (not wanted and area > largest):
                        self._kept, largest = sheet, area
        return sizes

    def read(self, name: str) -> tuple[list[list[Any]], Display]:
        sheet, self._kept = self._kept, None
        if not sheet or sheet.name != name:
            sheet = self._book.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False)
        del sheet
        self._book.close()
        if not self._is_xlsx:
            return rows, self._displays.get(name) or Display()
        cells = (cell for row in rows for cell in row if type(cell) not in (str, float))
        doubtful = any(map(may_mislead, cells))
        return rows, xlsx.display_of(self._archive, name, doubtful_dates=doubtful)


@contextmanager
def _opened(path: Path) -> Iterator[_ZippedBook | XlsBook]:
    try:
        if is_zip(path):
            with open_zip(path, MAX_UNPACKED_BYTES) as archive:
                yield _ZippedBook(archive, path)
        else:
            yield XlsBook(path)
    except FormatError:
        raise
    except BaseException as error:
        # On a damaged file xlrd raises errors of every type, and Calamine may panic.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        message = _(
            "This cannot be read as a workbook (%(reason)s). Save it again as XLSX or CSV."
        ) % {"reason": str(error)[:200] or type(error).__name__}
        raise FormatError(message) from None


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return cell.replace("\r\n", "\n").replace("\0", "").strip()
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        return stored(cell)
    if isinstance(cell, datetime.datetime):
        return iso(cell)
    if isinstance(cell, datetime.date):
        return ExactDate(cell)
    return duration(cell) if isinstance(cell, datetime.timedelta) else str(cell)

"""Rows from one sheet of a workbook."""

import datetime
from decimal import Decimal
from pathlib import Path
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.extents import column_letters, extent
from kb.exchange.formats.zips import first_bytes, is_zip, open_zip
from kb.values.translation import gettext as _

MAX_UNPACKED_BYTES = 1024 * 2**20
MAX_CELLS = 20_000_000


class Exact(str):
    """A number from a workbook, whose decimal mark is known to be a point."""

    __slots__ = ()


def is_workbook(path: Path) -> bool:
    return is_zip(path) or first_bytes(path).startswith(b"\xd0\xcf\x11\xe0")


def read_sheet(path: Path, wanted: str) -> tuple[list[list[str]], str, list[str]]:
    """Read the wanted sheet, or else the largest.

    Returns its rows, its name, and the names of the visible sheets that have cells.
    """
    if is_zip(path):
        with open_zip(path, MAX_UNPACKED_BYTES) as archive:
            _check_extent(archive)
    try:
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            sizes = {}
            for each in book.sheets_metadata:
                if each.visible == SheetVisibleEnum.Visible or each.name == wanted:
                    sheet = book.get_sheet_by_name(each.name)
                    if sheet.start is not None:
                        sizes[each.name] = sheet.height * sheet.width
            if not sizes:
                raise FormatError(_("The workbook is empty."))
            if wanted and wanted not in sizes:
                message = _("There is no sheet “%(wanted)s”. The workbook has: %(choices)s.") % {
                    "wanted": wanted,
                    "choices": ", ".join(sizes),
                }
                raise OptionNeeded(message, option="sheet")
            name = wanted or max(sizes, key=sizes.__getitem__)
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except CalamineError as error:
        message = _(
            "This cannot be read as a workbook (%(reason)s). Save it again as XLSX or CSV."
        ) % {"reason": error}
        raise FormatError(message) from None
    return [[_text(cell) for cell in row] for row in rows], name, list(sizes)


def _check_extent(archive: ZipFile) -> None:
    """Refuse a workbook with a sheet that spans more than `MAX_CELLS`.

    The reader sets aside memory for the whole rectangle, however few cells are filled.
    """
    for name in archive.namelist():
        height, width = extent(archive, name)
        if height * width > MAX_CELLS:
            raise FormatError(
                _(
                    "A sheet reaches to column %(column)s and row %(row)s, which is more than "
                    "%(limit)s cells. Delete stray cells, or divide it."
                )
                % {"column": column_letters(width), "row": height, "limit": f"{MAX_CELLS:,}"}
            )


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        return Exact(format(Decimal(f"{cell:.15g}"), "f"))
    if isinstance(cell, datetime.datetime):
        return cell.isoformat().removesuffix("T00:00:00")
    return str(cell).replace("\r\n", "\n").replace("\0", "").strip()

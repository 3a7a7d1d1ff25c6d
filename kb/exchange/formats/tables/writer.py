"""Writing CSV, TSV and XLSX tables, in which no cell can run as a formula."""

import codecs
import csv
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import BinaryIO

import xlsxwriter

from kb.exchange.formats import FormatError
from kb.values.translation import gettext as _

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_SHEET_ROWS, _SHEET_COLUMNS, _CELL_LENGTH = 1_048_576, 16_384, 32_767
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[-=+@\uff1d\uff0b\uff0d\uff20])")
_NEGATIVE = re.compile(r"-[0-9]+(?:\.[0-9]+)?")

Rows = Iterable[Sequence[object]]


def write_table(header: Sequence[str], rows: Rows, out: BinaryIO, *, format: str) -> None:
    """Write row by row. None is an empty cell, and a workbook keeps numbers as numbers."""
    if format not in MEDIA_TYPES:
        raise FormatError(
            _("A table can be written as csv, tsv or xlsx, not as “%(format)s”.")
            % {"format": format}
        )
    if format == "xlsx":
        _write_workbook(header, rows, out)
        return
    out.write(codecs.BOM_UTF8)  # without it Excel assumes a code page
    writer = csv.writer(codecs.getwriter("utf-8")(out), delimiter="\t" if format == "tsv" else ",")
    writer.writerows(map(_guarded, row) for row in chain([header], rows))


def _guarded(cell: object) -> str:
    text = "" if cell is None else str(cell)
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE.fullmatch(text) else text


def unguarded(text: str) -> str:
    """A cell without the apostrophe that kept it from being a formula."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text


def _write_workbook(header: Sequence[str], rows: Rows, out: BinaryIO) -> None:
    if len(header) > _SHEET_COLUMNS:
        raise FormatError(
            _("A workbook holds %(limit)s columns. Export CSV instead.")
            % {"limit": f"{_SHEET_COLUMNS:,}"}
        )
    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, max(len(header) - 1, 0), 22)
        for number, row in enumerate(chain([header], rows)):
            if number == _SHEET_ROWS:
                raise FormatError(
                    _("A workbook holds %(limit)s rows. Export CSV instead.")
                    % {"limit": f"{_SHEET_ROWS:,}"}
                )
            for place, cell in enumerate(row):
                if (
                    isinstance(cell, int | float)
                    and not isinstance(cell, bool)
                    and abs(cell) < 1e15
                ):
                    sheet.write_number(number, place, cell)
                elif cell is not None and (text := str(cell)):
                    _check_length(text, number)
                    style = None if number else bold
                    if text.startswith("<r>") and text.endswith("</r>"):
                        # The library would copy such a string into the sheet as its own markup.
                        sheet.write_rich_string(number, place, text[0], text[1], text[2:])
                    else:
                        sheet.write_string(number, place, text, style)


def _check_length(text: str, number: int) -> None:
    if len(text) > _CELL_LENGTH:
        raise FormatError(
            _(
                "Row %(row)s has a value longer than the %(limit)s characters that a workbook's "
                "cell holds. Export CSV instead."
            )
            % {"row": number + 1, "limit": f"{_CELL_LENGTH:,}"}
        )

"""The values of an XLS workbook, as Excel saved them until 2003, and how they are displayed."""

import io
from pathlib import Path
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc, CompDocError

from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.sheets.display import Display, number_in_format
from kb.exchange.formats.tables.sheets.format_codes import BUILT_IN
from kb.exchange.formats.tables.sheets.merges import CellRange
from kb.exchange.formats.tables.sheets.remarks import Remark
from kb.values.translation import gettext as _

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


class _Container(CompDoc):
    """xlrd follows a damaged file's chain of sectors even when that runs in a circle."""

    def _get_stream(self, *arguments: Any, **named: Any) -> Any:
        _data, _base, following, _sector_size, sector = arguments[:5]
        for _step in range(len(following) + 1):
            if not 0 <= sector < len(following):
                return super()._get_stream(*arguments, **named)
            sector = following[sector]
        raise CompDocError("circular chain of sectors")


class XlsBook:
    def __init__(self, path: Path) -> None:
        log = io.StringIO()
        container = _Container(path.read_bytes(), logfile=log, ignore_workbook_corruption=True)
        stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
        if not stream:
            raise FormatError(
                _("This is not a workbook, or it has a password. Save it as XLSX without one.")
            )
        self._book = xlrd.open_workbook(
            file_contents=stream, logfile=log, formatting_info=True, ragged_rows=True
        )

    def sizes(self, wanted: str) -> dict[str, tuple[int, int]]:
        sizes = {}
        for sheet in self._book.sheets():
            if sheet.visibility and sheet.name != wanted:
                continue
            filled = {
                row: (columns[0], columns[-1])
                for row in range(sheet.nrows)
                if (columns := [c for c, t in enumerate(sheet.row_types(row)) if t not in _EMPTY])
            }
            if filled:
                lefts, rights = zip(*filled.values(), strict=True)
                sizes[sheet.name] = max(filled) - min(filled) + 1, max(rights) - min(lefts) + 1
        return sizes

    def read(self, name: str) -> tuple[list[list[Any]], Display]:
        sheet, display = self._book.sheet_by_name(name), Display()
        rows = [sheet.row_values(row) for row in range(sheet.nrows)]
        codes = [self._code(style.format_key) for style in self._book.xf_list]
        from_1904 = bool(self._book.datemode)
        for row, values in enumerate(rows):
            for column, kind in enumerate(sheet.row_types(row)):
                value = values[column]
                if kind == xlrd.XL_CELL_BOOLEAN:
                    values[column] = bool(value)
                elif kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(value, "")
                    display.show((row, column), "", Remark.ERROR, error)
                elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE) and (
                    code := codes[sheet.cell_xf_index(row, column)]
                ):
                    display.show((row, column), *number_in_format(value, code, from_1904=from_1904))
        for top, bottom, left, right in sheet.merged_cells:
            display.merge(CellRange(top, left, bottom, right))
        for link in sheet.hyperlink_list:
            address = link.url_or_path if link.type != "workbook" else ""
            address = address.decode("latin-1") if isinstance(address, bytes) else address or ""
            cells = CellRange(link.frowx, link.fcolx, link.lrowx + 1, link.lcolx + 1)
            display.links.append((cells, address + (f"#{link.textmark}" if link.textmark else "")))
        display.hidden_rows = _hidden(sheet.rowinfo_map)
        display.hidden_columns = _hidden(sheet.colinfo_map)
        return rows, display

    def _code(self, key: int) -> str:
        known = self._book.format_map.get(key)
        code = (known and known.format_str) or BUILT_IN.get(key, "")
        return "" if code.lower() == "general" else code


def _hidden(lines: dict[int, Any]) -> list[range]:
    return [range(number, number + 1) for number, line in lines.items() if line.hidden]

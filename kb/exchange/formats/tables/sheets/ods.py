"""How the sheets of an OpenDocument spreadsheet are displayed, and how far they reach."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from zipfile import ZipFile

from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.sheets.dates import ShownCell, duration, shown_moment
from kb.exchange.formats.tables.sheets.display import (
    MAX_CELLS,
    Display,
    check_span,
    number_in_format,
)
from kb.exchange.formats.tables.sheets.format_codes import changes_reading, section_for
from kb.exchange.formats.tables.sheets.merges import CellRange
from kb.exchange.formats.tables.sheets.ods_styles import OdsStyles
from kb.exchange.formats.tables.sheets.remarks import Place, Remark
from kb.exchange.formats.tables.sheets.xml_parts import Attributes, walk
from kb.values.translation import gettext as _

CONTENT = "content.xml"
# The reader of values knows tags by these usual prefixes too.
_CELLS = ("table:table-cell", "table:covered-table-cell")
_DOWN, _ACROSS = "table:number-rows-spanned", "table:number-columns-spanned"
_HIDDEN = ("collapse", "filter")
_LENGTH = re.compile(r"(-?)PT(\d{1,7})H(\d\d?)M(\d\d?(?:\.\d+)?)S")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


def displays_of(archive: ZipFile) -> dict[str, Display]:
    """Return each sheet's display. Call it first: a few bytes can repeat a cell without end."""
    styles = OdsStyles()
    if "styles.xml" in archive.namelist():
        walk(archive, "styles.xml", styles.opened, styles.closed, styles.text)
    content = _ContentWalk(styles)
    walk(archive, CONTENT, content.opened, content.closed, content.text)
    return content.displays


@dataclass(slots=True)
class _OdsCell:
    attributes: Attributes
    columns: range
    text: str = ""
    addresses: list[str] = field(default_factory=list)


class _ContentWalk:
    def __init__(self, styles: OdsStyles) -> None:
        self.displays: dict[str, Display] = {}
        self._styles = styles
        self._cell: _OdsCell | None = None
        self._in_comment = False
        self._earlier_cells = self._height = self._width = 0
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._earlier_cells += self._height * self._width
        self._display = Display()
        self._rows, self._row_style = range(0), ""
        self._column = self._height = self._width = 0
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            start = self._column
            self._column += _count(attributes, "table:number-columns-repeated")
            self._cell = _OdsCell(attributes, range(start, self._column))
            if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                self._reach()
        elif self._cell:
            self._in_comment |= tag == "office:annotation"
            if tag == "text:a" and not self._in_comment:
                self._cell.addresses.append(attributes.get("xlink:href", ""))
        elif tag == "table:table-row":
            start, self._column = self._rows.stop, 0
            self._rows = range(start, start + _count(attributes, "table:number-rows-repeated"))
            self._row_style = attributes.get("table:default-cell-style-name", "")
            if attributes.get("table:visibility") in _HIDDEN:
                self._display.hidden_rows.append(self._rows)
        elif tag == "table:table-column":
            start = self._column_ends[-1] if self._column_ends else 0
            self._column_ends.append(start + _count(attributes, "table:number-columns-repeated"))
            self._column_styles.append(attributes.get("table:default-cell-style-name", ""))
            if attributes.get("table:visibility") in _HIDDEN:
                self._display.hidden_columns.append(range(start, self._column_ends[-1]))
        elif tag == "table:table":
            self._start_sheet()
            self.displays[attributes.get("table:name", "")] = self._display
        else:
            self._styles.opened(tag, attributes)

    def text(self, text: str) -> None:
        if not self._cell:
            self._styles.text(text)
        elif not self._cell.text and not self._in_comment:
            self._cell.text = text.strip()

    def closed(self, tag: str) -> None:
        if not self._cell:
            self._styles.closed(tag)
        elif tag in _CELLS:
            self._note(self._cell)
            self._cell = None
        elif tag == "office:annotation":
            self._in_comment = False

    def _reach(self) -> None:
        self._height, self._width = max(self._rows.stop, 1), max(self._width, self._column)
        # All the sheets of such a file are in memory at once.
        if self._earlier_cells + self._height * self._width > MAX_CELLS:
            check_span(self._height, self._width)
            raise FormatError(
                _("The sheets together span more than %(limit)s cells. Divide the workbook.")
                % {"limit": f"{MAX_CELLS:,}"}
            )

    def _note(self, cell: _OdsCell) -> None:
        attributes, display = cell.attributes, self._display
        top, left = self._rows.start, cell.columns.start
        if _DOWN in attributes or _ACROSS in attributes:
            bottom = top + _count(attributes, _DOWN)
            right = left + _count(attributes, _ACROSS)
            display.merge(CellRange(top, left, bottom, right))
        if cell.addresses:
            cells = CellRange(top, left, self._rows.stop, cell.columns.stop)
            display.links.append((cells, cell.addresses[0]))
            for other in list(dict.fromkeys(cell.addresses))[1:]:
                display.remarks.add(Remark.SECOND_LINK, (top, left), other)
        kind, formula = attributes.get("office:value-type"), attributes.get("table:formula")
        if formula and (
            attributes.get("calcext:value-type") == "error" or _ERROR.fullmatch(cell.text)
        ):
            for place in self._places(cell):
                display.show(place, "", Remark.ERROR, cell.text)
            return
        if formula:
            # LibreOffice gives no type to a result that is empty text.
            saved = bool(kind or cell.text) or '""' in formula
            for place in self._places(cell):
                display.formula(place, formula, saved=saved)
        if kind and kind != "string" and (shown := self._shown(cell, kind)):
            for place in self._places(cell):
                display.show(place, *shown)

    def _places(self, cell: _OdsCell) -> list[Place]:
        return [(row, column) for row in self._rows for column in cell.columns]

    def _shown(self, cell: _OdsCell, kind: str) -> ShownCell | None:
        attributes = cell.attributes
        style = attributes.get("table:style-name") or self._row_style
        if not style:
            column = bisect_right(self._column_ends, cell.columns.start)
            style = self._column_styles[column] if column < len(self._column_styles) else ""
        code = self._styles.code_of(style) or ("0%" if kind == "percentage" else "")
        try:
            if kind == "date" and changes_reading(code):
                moment = datetime.fromisoformat(attributes.get("office:date-value", ""))
                return shown_moment(moment, section_for(code, 1))
            if kind in ("float", "percentage") and changes_reading(code):
                number = float(attributes.get("office:value", ""))
                return None if section_for(code, 1).calendar else number_in_format(number, code)
        except ValueError:
            return None  # It stays as it was read.
        if found := _LENGTH.fullmatch(attributes.get("office:time-value", "")):
            hours, minutes, seconds = map(float, found.group(2, 3, 4))
            length = timedelta(hours=hours, minutes=minutes, seconds=seconds)
            if found[1] or length.days:
                return duration(-length if found[1] else length), None, ""
        return None


def _count(attributes: Attributes, name: str) -> int:
    if (count := int(attributes.get(name, 1))) < 0:
        raise ValueError(count)
    return count

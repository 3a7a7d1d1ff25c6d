"""How a sheet of an XLSX workbook is displayed."""

import posixpath
import re
from datetime import datetime
from zipfile import ZipFile

from kb.exchange.formats.tables.extents import column_number
from kb.exchange.formats.tables.sheets.dates import shown_moment
from kb.exchange.formats.tables.sheets.display import Display, number_in_format
from kb.exchange.formats.tables.sheets.format_codes import BUILT_IN, changes_reading, section_for
from kb.exchange.formats.tables.sheets.merges import CellRange
from kb.exchange.formats.tables.sheets.remarks import Place, Remark
from kb.exchange.formats.tables.sheets.xml_parts import Attributes, local, walk, without_prefixes
from kb.exchange.formats.zips import member_chunks

WORKBOOK = "xl/workbook.xml"
_TRUE = ("1", "true")
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,9})")
# A sheet with none of these has no formula, error, merged cell, link or hidden line.
_SIGNS = (b"<f>", b"<f ", b":f>", b":f ", b'"e"', b"'e'", b"mergeCell", b"hyperlink")
_HIDDEN = re.compile(rb"hidden\s*=\s*.[1t]")
_TOO_LATE = re.compile(rb' s="([0-9]+)"(?: t="n")?><v>[0-9]{7}')  # For a date.
_ASIAN_DATES = {str(number) for number in BUILT_IN if number > 22} - {"45", "46", "47"}
_STYLE = re.compile(rb" s=.([0-9]+)")


def display_of(archive: ZipFile, sheet: str, *, doubtful_dates: bool) -> Display:
    """Read the sheet's XML, unless a glance shows that its values say it all.

    `doubtful_dates` is whether some value could be a date that its count of days tells better.
    """
    book = _BookParts(archive)
    part, display = book.part_of(sheet), Display()
    if part and (doubtful_dates or _shows_more(archive, part, book)):
        _SheetWalk(book, display, book.targets(part)).through(archive, part)
    return display


def _shows_more(archive: ZipFile, part: str, book: "_BookParts") -> bool:
    codes = {style.encode(): code for style, code in book.codes.items()}
    dated = {style for style, code in codes.items() if section_for(code, 1).calendar}
    unusual = {style for style, code in codes.items() if changes_reading(code)}
    unusual |= {style.encode() for style in book.asian_dates}
    if b"0" in unusual:  # The style of a cell that names none.
        return True
    tail = b""
    for chunk in member_chunks(archive, part):
        text = tail + chunk
        if any(sign in text for sign in _SIGNS) or _HIDDEN.search(text):
            return True
        if unusual and not unusual.isdisjoint(_STYLE.findall(text)):
            return True
        if dated and not dated.isdisjoint(_TOO_LATE.findall(text)):
            return True
        tail = text[-80:]
    return False


class _BookParts:
    """What the sheets share: where each is kept, the formats of styles, and the first day."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self._sheets: dict[str, str] = {}
        self._custom: dict[str, str] = {}
        self._styles: list[str] = []
        self._list = ""
        self.from_1904 = self.uncalculated = False
        walk(archive, self._members[WORKBOOK], self._in_workbook)
        if styles := self._members.get("xl/styles.xml"):
            walk(archive, styles, self._in_styles)
        known = {str(number): code for number, code in BUILT_IN.items()} | self._custom
        self.codes = {str(n): known[each] for n, each in enumerate(self._styles) if each in known}
        # Calamine takes these for plain numbers.
        self.asian_dates = [str(n) for n, each in enumerate(self._styles) if each in _ASIAN_DATES]

    def part_of(self, sheet: str) -> str | None:
        target = self.targets(WORKBOOK).get(self._sheets.get(sheet, ""), "").lower()
        inside = posixpath.normpath(posixpath.join("/xl", target))[1:]
        return self._members.get(inside) or self._members.get(target)

    def targets(self, part: str) -> dict[str, str]:
        """Return the files and addresses that a part refers to, by their ids."""
        folder, name = posixpath.split(part.lower().replace("\\", "/"))
        found = {}

        def opened(_tag: str, attributes: Attributes) -> None:
            found[attributes.get("Id", "")] = attributes.get("Target", "")

        if relations := self._members.get(f"{folder}/_rels/{name}.rels"):
            walk(self._archive, relations, opened)
        return found

    def _in_workbook(self, tag: str, attributes: Attributes) -> None:
        if local(tag) == "sheet":
            self._sheets[attributes.get("name", "")] = without_prefixes(attributes).get("id", "")
        self.from_1904 |= attributes.get("date1904") in _TRUE
        self.uncalculated |= attributes.get("fullCalcOnLoad") in _TRUE

    def _in_styles(self, tag: str, attributes: Attributes) -> None:
        tag = local(tag)
        if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
            self._list = tag
        elif (self._list, tag) == ("numFmts", "numFmt"):
            self._custom[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
        elif (self._list, tag) == ("cellXfs", "xf"):
            self._styles.append(attributes.get("numFmtId", "0"))


class _SheetWalk:
    """A row or cell without an address follows the one before it."""

    def __init__(self, book: _BookParts, display: Display, targets: dict[str, str]) -> None:
        self._book, self._display, self._targets = book, display, targets
        self._codes = {
            style: code
            for style, code in book.codes.items()
            if changes_reading(code) or section_for(code, 1).calendar
        }
        self._row = -1
        # Most cells need no place, so only the last address and the steps from it are kept.
        self._address, self._steps = "", 0
        self._cell: Attributes = {}
        self._formula: Attributes | None = None
        self._texts: dict[str, str] = {}
        self._inside = ""
        self._shared: dict[str, tuple[str, Place]] = {}
        self._zeros: list[Place] = []
        self._calculated = not book.uncalculated

    def through(self, archive: ZipFile, part: str) -> None:
        walk(archive, part, self._open, self._close, self._text)
        for place in () if self._calculated else self._zeros:
            self._display.remarks.add(Remark.ZERO_RESULT, place)

    def _open(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = local(tag)
        if tag == "c":
            self._cell, self._formula, self._texts = attributes, None, {}
            if "r" in attributes:
                self._address, self._steps = attributes["r"], 0
            else:
                self._steps += 1
        elif tag == "v":
            self._inside = tag
        elif tag == "f":
            self._inside, self._formula = tag, attributes
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 2)) - 1
            self._address, self._steps = "", -1
            if attributes.get("hidden") in _TRUE:
                self._display.hidden_rows.append(range(self._row, self._row + 1))
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            hidden = range(int(attributes["min"]) - 1, int(attributes["max"]))
            self._display.hidden_columns.append(hidden)
        elif tag == "mergeCell" and (cells := _range(attributes)):
            self._display.merge(cells)
        elif tag == "hyperlink" and (cells := _range(attributes)):
            address = self._targets.get(without_prefixes(attributes).get("id", "-"), "")
            part = f"#{attributes['location']}" if attributes.get("location") else ""
            self._display.links.append((cells, address + part))

    def _text(self, text: str) -> None:
        if self._inside:
            self._texts[self._inside] = self._texts.get(self._inside, "") + text

    def _close(self, tag: str) -> None:
        self._inside = ""
        if tag != "c" and not tag.endswith(":c"):
            return
        kind, value = self._cell.get("t", "n"), self._texts.get("v", "").strip()
        if kind == "e" and value:
            self._display.show(self._place(), "", Remark.ERROR, value)
            return
        if self._formula is not None:
            self._note_formula(self._formula, kind, value)
        if value and kind in ("n", "d") and (code := self._codes.get(self._cell.get("s", "0"))):
            try:
                if kind == "d":
                    shown = shown_moment(datetime.fromisoformat(value), section_for(code, 1))
                else:
                    shown = number_in_format(float(value), code, from_1904=self._book.from_1904)
            except ValueError:
                return  # It is text after all, or a time of day, and stays as it was read.
            self._display.show(self._place(), *shown)

    def _note_formula(self, attributes: Attributes, kind: str, value: str) -> None:
        place = self._place()
        formula, origin = self._texts.get("f", ""), place
        if "si" in attributes:  # A formula that was copied is spelt out only in its first cell.
            formula, origin = self._shared.setdefault(attributes["si"], (formula, place))
        shift = place[0] - origin[0], place[1] - origin[1]
        saved = bool(value) or kind in ("str", "inlineStr")
        self._display.formula(place, formula, saved=saved, shift=shift)
        if value != "0":
            self._calculated = True
        elif not self._calculated and "HYPERLINK" not in formula.upper():
            self._zeros.append(place)

    def _place(self) -> Place:
        row, column = _place_of(self._address) if self._address else (self._row, 0)
        if min(row, column + self._steps) < 0:
            raise ValueError(row)
        return row, column + self._steps


def _place_of(address: str) -> Place:
    if not (found := _ADDRESS.fullmatch(address)):
        raise ValueError(address)
    return int(found[2]) - 1, column_number(found[1].upper().encode()) - 1


def _range(attributes: Attributes) -> CellRange | None:
    first, _colon, last = attributes.get("ref", "").partition(":")
    try:
        (top, left), (bottom, right) = _place_of(first), _place_of(last or first)
    except ValueError:
        return None  # Whole rows or columns, which say nothing of one cell.
    return CellRange(top, left, bottom + 1, right + 1)

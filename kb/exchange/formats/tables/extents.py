"""How far the filled cells of an XLSX sheet reach, found without keeping any."""

import re
from zipfile import ZipFile

from kb.exchange.formats.tables.sheets.xml_parts import walk
from kb.exchange.formats.zips import member_chunks

_OVERLAP = 200
_USUAL = rb'<c r="([A-Z]{1,3})(\d{1,9})"(?: \w{1,2}="\w{1,20}"){0,5}'
_FILLED_CELL = re.compile(_USUAL + rb">")
_UNUSUAL_CELL = re.compile(rb"(?!" + _USUAL + rb"/?>)<c[\s>/]|:c[\s>/]")
_ADDRESS = re.compile(r"([A-Za-z]{0,7})([0-9]{1,10})")


def extent(archive: ZipFile, name: str) -> tuple[int, int]:
    """Return how many rows and columns a sheet's filled cells reach to.

    Cells written as spreadsheet programs write them need no XML parser.
    """
    height, widest, tail, is_sheet, unusual = 0, b"", b"", False, False
    for chunk in member_chunks(archive, name):
        text = tail + chunk
        is_sheet = is_sheet or b"sheetData" in text
        # A tag that the chunk cuts short is looked at with the next.
        whole = max(text.rfind(b">") + 1, len(text) - _OVERLAP)
        unusual = unusual or bool(_UNUSUAL_CELL.search(text, 0, whole))
        if is_sheet and unusual:
            return _Walk().through(archive, name)
        if cells := _FILLED_CELL.findall(text):
            height = max(height, *(int(row) for _column, row in cells))
            widest = max({widest, *(column for column, _row in cells)}, key=column_number)
        tail = text[-2 * _OVERLAP :]
    return height, column_number(widest)


def column_letters(number: int) -> str:
    before, last = divmod(number - 1, 26)
    return (column_letters(before) if before else "") + chr(65 + last)


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


class _Walk:
    """Measures a sheet with an XML parser.

    A row or cell without an address follows the one before it.
    """

    def __init__(self) -> None:
        self._row = self._cell_row = self._column = self._height = self._width = 0

    def through(self, archive: ZipFile, name: str) -> tuple[int, int]:
        walk(archive, name, self._open)
        return self._height, self._width

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("v", "is"):
            self._height = max(self._height, self._cell_row)
            self._width = max(self._width, self._column)
        elif tag in ("row", "c"):
            address = _ADDRESS.fullmatch(attributes.get("r", ""))
            if "r" in attributes and not address:
                raise ValueError(attributes["r"])
            if tag == "row":
                self._row, self._column = int(address[2]) if address else self._row + 1, 0
            elif address:
                self._cell_row = int(address[2])
                self._column = column_number(address[1].upper().encode())
            else:
                self._cell_row, self._column = self._row, self._column + 1

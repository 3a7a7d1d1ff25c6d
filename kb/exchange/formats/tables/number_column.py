"""Reading a column's cells as numbers, and telling numbers from what only looks like them."""

import re
from collections.abc import Collection
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from kb.exchange.formats.tables.headings import Purpose
from kb.exchange.formats.tables.workbook import Exact
from kb.values.translation import gettext as _

_GROUPING = " '\u2019\xa0\u202f"
_NUMBER = {
    name: re.compile(
        rf"[-+\u2212]?(?:0|[1-9][0-9]{{0,14}}|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPING}][0-9]{{3}})+"
        rf"|(?=[{mark}][0-9]))(?:[{mark}][0-9]+(?:[eE][-+]?[0-9]{{1,3}})?|[eE][-+][0-9]{{1,3}})?"
    )
    for name, mark, other in (("point", ".", ","), ("comma", ",", "."))
}
_LIST = re.compile(r"[0-9]{1,9}(?:(?:, ?| )[0-9]{1,9})+")
_SECTIONS = re.compile(r"[0-9]+(?:\.[0-9]+){2,}")
_YEAR_AND_COUNT = re.compile(r"(?:1[89]|20)[0-9]{2}\.[0-9]+")
# Programs write one digit before the mark, and give a bare digit's exponent two: 1E-05.
_ODD_EXPONENT = re.compile(r"[0-9]{2,}(?:[.,][0-9]+)?[eE][-+]?[0-9]+|[0-9]E[-+][0-9]")


def marks_that_fit(cell: str) -> list[str]:
    if isinstance(cell, Exact):
        return ["point"]
    return [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]


def plain_number(cell: str, mark: str) -> str:
    digits = re.sub(f"[{_GROUPING}+{',' if mark == 'point' else '.'}]", "", cell)
    return digits.replace(",", ".").replace("\u2212", "-")


class NumberColumn:
    """`given` is the decimal mark that the options name, if they do."""

    def __init__(self, cells: Collection[str], purpose: Purpose, given: str) -> None:
        self._cells, self._purpose, self._given = cells, purpose, given

    @cached_property
    def _fits(self) -> dict[str, list[str]]:
        """The marks that fit each cell that is more than digits, and was written as text."""
        written = (cell for cell in self._cells if not (cell.isdigit() or isinstance(cell, Exact)))
        return {cell: marks_that_fit(cell) for cell in written}

    @cached_property
    def shown_marks(self) -> set[str]:
        return {marks[0] for marks in self._fits.values() if len(marks) == 1}

    def mark_of(self, cell: str, marks: list[str]) -> str:
        """The cell's decimal mark, or nothing if neither it nor its column shows which it is."""
        if len(marks) == 1 or not re.search("[.,]", cell):
            return marks[0]
        return self._given or (min(self.shown_marks) if len(self.shown_marks) == 1 else "")

    def doubt(self, *, semicolons: bool) -> str:
        """Why the cells may be no numbers, although they can be read as such."""
        if self._purpose.measures:
            return ""
        if listed := self._list(semicolons):
            return _("“%(cell)s” could be a list of numbers") % {"cell": listed[:60]}
        if reference := self._reference():
            return _("“%(cell)s” could be a reference") % {"cell": reference[:60]}
        if equal := self._equal_pair():
            pair = {"first": equal[0][:60], "second": equal[1][:60]}
            return _("“%(first)s” and “%(second)s” would be one number") % pair
        return ""

    def _list(self, semicolons: bool) -> str:
        lists = [cell for cell in self._fits if _LIST.fullmatch(cell)]
        readable = [cell for cell in lists if self._fits[cell]]
        if not readable or self._given:
            return ""
        if len(readable) < len(lists) or len(self.shown_marks) > 1:
            return readable[0]
        parts = [re.split(", ?| ", cell) for cell in readable]
        if any(part.startswith("0") for each in parts for part in each):
            return ""
        if self._purpose.lists:
            return readable[0]
        rising = all(int(a) < int(b) for each in parts for a, b in pairwise(each))
        # Between semicolons a comma is the usual decimal mark, and 1,234 is asked about.
        pairs = not semicolons and all(len(each[-1]) != 3 for each in parts)
        hundreds = any(len(each) > 2 for each in parts) and all(len(each[0]) == 3 for each in parts)
        return readable[0] if rising and (pairs or hundreds) else ""

    def _reference(self) -> str:
        pointed = [cell for cell, marks in self._fits.items() if marks and "." in cell]
        for cell, marks in self._fits.items():
            if _ODD_EXPONENT.fullmatch(cell) if marks else pointed and _SECTIONS.fullmatch(cell):
                return cell
        several = len(self._cells) > 1 and all(map(_YEAR_AND_COUNT.fullmatch, self._cells))
        return pointed[0] if pointed and several else ""

    def _equal_pair(self) -> tuple[str, str] | None:
        if all(map(str.isdigit, self._cells)):
            return None
        seen: dict[Decimal, str] = {}
        for cell in self._cells:
            if (marks := marks_that_fit(cell)) and (mark := self.mark_of(cell, marks)):
                try:
                    first = seen.setdefault(Decimal(plain_number(cell, mark)), cell)
                except ArithmeticError:
                    continue
                if first != cell:
                    return first, cell
        return None

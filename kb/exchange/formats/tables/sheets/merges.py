"""Gives a merged cell's value to the rows and columns that it stands for."""

from collections import Counter
from typing import NamedTuple

from kb.exchange.formats.tables.sheets.remarks import Remark, Remarks

_SAMPLE_ROWS = 50


class CellRange(NamedTuple):
    """A rectangle of cells, counted from 0. `bottom` and `right` lie just outside it."""

    top: int
    left: int
    bottom: int
    right: int

    def within(self, rows: list[list[str]]) -> "CellRange":
        width = len(rows[0]) if rows else 0
        return self._replace(bottom=min(self.bottom, len(rows)), right=min(self.right, width))

    @property
    def height(self) -> int:
        return max(self.bottom - self.top, 0)

    @property
    def area(self) -> int:
        return self.height * max(self.right - self.left, 0)


def spread(rows: list[list[str]], merged: list[CellRange], remarks: Remarks) -> None:
    """Fill merged cells under the headings. Titles and headings are never repeated."""
    merged = [each for each in merged if each.area and rows[each.top][each.left]]
    if not merged:
        return
    for each in merged:
        _uncover(rows, each, remarks)
    filled = [sum(map(bool, row)) for row in rows]
    heading = _lowest_tier(rows, merged, filled)
    _tell_apart(rows, merged, heading)
    for top, left, bottom, right in merged:
        if top <= heading:
            continue
        # Alone in its row, it is a caption between the rows and no value of each column.
        if filled[top] == 1 and any(rows[heading][left + 1 : right]):
            remarks.add(Remark.CAPTION, (top, left), rows[top][left])
        across = range(left + 1, right if filled[top] > 1 else 0)
        columns = [left, *(column for column in across if rows[heading][column])]
        for row in range(top, bottom):
            # A row with nothing of its own only makes the one above it taller.
            if filled[row]:
                for column in columns:
                    rows[row][column] = rows[top][left]


def _uncover(rows: list[list[str]], merged: CellRange, remarks: Remarks) -> None:
    value = rows[merged.top][merged.left]
    for row in range(merged.top, merged.bottom):
        for column in range(merged.left + (row == merged.top), merged.right):
            if rows[row][column] not in ("", value):
                remarks.add(Remark.COVERED, (row, column), rows[row][column])
                rows[row][column] = ""


def _lowest_tier(rows: list[list[str]], merged: list[CellRange], filled: list[int]) -> int:
    """Return the row of the headings. Those that span several tiers are moved down to it."""
    used = [row for row, count in enumerate(filled) if count][:_SAMPLE_ROWS]
    most = max((filled[row] for row in used), default=0)
    first = next((row for row in used if filled[row] * 2 > most), 0)
    tall = [each for each in merged if each.top <= first < each.bottom and each.height > 1]
    last = max((each.bottom - 1 for each in tall), default=first)
    # Tiers have a heading over several columns. Without one, this is the first row of data.
    grouped = any(each.top <= first and each.right - each.left > 1 for each in merged)
    if not (grouped and filled[last]):
        return first
    for top, left, bottom, _right in tall:
        if bottom - 1 == last:
            rows[top][left], rows[last][left] = "", rows[top][left]
    return last


def _tell_apart(rows: list[list[str]], merged: list[CellRange], heading: int) -> None:
    """Make “Birth Date” and “Death Date” of two headings “Date” under “Birth” and “Death”."""
    names = rows[heading]
    counts = Counter(names)
    for top, left, bottom, right in merged:
        under = Counter(names[left:right]) if bottom == heading else Counter()
        if any(name and count < counts[name] for name, count in under.items()):
            group, rows[top][left] = rows[top][left], ""
            names[left:right] = [name and f"{group} {name}".strip() for name in names[left:right]]

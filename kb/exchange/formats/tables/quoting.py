"""Quotation marks that are part of a cell's text, in files whose writers did not double them."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Iterator, Sequence

from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.writer import unguarded
from kb.values.translation import gettext as _

_QUOTED = r'"(?P<inside>[^"]*(?:""[^"]*)*)"(?!")'
_SAMPLE_ROWS = 200


def with_stray_quotes(
    rows: list[list[str]], ends: Sequence[int], text: str, separator: str, quoted_lines: str
) -> list[list[str]]:
    """The rows that `csv` made of the text, with what it took for quoting by mistake put right.

    `ends` has the line on which each row ends. `quoted_lines` is the option of that name.
    """
    if quoted_lines not in ("", "rows", "cell"):
        message = _("“%(name)s” is either %(first)s or %(second)s.")
        names = {"name": "quoted_lines", "first": "rows", "second": "cell"}
        raise OptionNeeded(message % names, option="quoted_lines")
    if '"' not in text:
        return rows
    regular = _is_regular(text, separator)
    if regular and ends[-1] == len(ends):
        return rows
    lines, typed, mended = text.split("\n"), _TypedRows(rows, separator), list[list[str]]()
    for row, start, end in zip(rows, (0, *ends), ends, strict=False):
        own = lines[start:end]
        if len(own) > 1 and quoted_lines != "cell" and (hidden := typed.hidden_in(row, own)):
            if not quoted_lines:
                raise _question(len(mended) + 1, own)
            mended += hidden
        else:
            mended.append(row if regular else typed.with_quotes(row, "\n".join(own)))
    return mended


def _is_regular(text: str, separator: str) -> bool:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        deque(reader, maxlen=0)
    except csv.Error:
        return False
    return True


def _question(row: int, lines: list[str]) -> OptionNeeded:
    message = _(
        "A quotation mark in row %(row)s is closed only in a later line, “%(line)s”, but each of "
        "these lines looks like a whole row. Say whether they are rows or one cell (the option "
        "“quoted_lines”: rows or cell)."
    )
    return OptionNeeded(message % {"row": row, "line": lines[-1][:60]}, option="quoted_lines")


class _TypedRows:
    def __init__(self, rows: list[list[str]], separator: str) -> None:
        sign = re.escape(separator)
        self._as_csv = re.compile(rf" *(?:{_QUOTED})?(?P<rest>[^{sign}]*)")
        self._in_one_line = re.compile(rf" *{_QUOTED} *(?={sign}|$)|[^{sign}]*")
        self._unspaced = re.compile(rf"{sign}(?!\s)" if separator in ",;" else sign)
        widths = Counter(len(row) for row in rows[:_SAMPLE_ROWS] if any(row))
        self._width = max(widths, key=widths.__getitem__, default=0)

    def with_quotes(self, row: list[str], typed: str) -> list[str]:
        """The row, with a cell that goes on after its closing mark exactly as it was typed."""
        cells = list(self._cells(self._as_csv, typed)) if '"' in typed else []
        if len(cells) != len(row):
            return row
        return [
            found[0].strip() if found["inside"] is not None and found["rest"].strip() else cell
            for cell, found in zip(row, cells, strict=True)
        ]

    def hidden_in(self, row: list[str], lines: list[str]) -> list[list[str]]:
        """A row's lines as rows of their own, if each is as wide as the table."""
        # An address or a paragraph has commas too, but with a space after each.
        if not any(self._unspaced.search(cell) for cell in row if "\n" in cell):
            return []
        rows = [list(map(_text, self._cells(self._in_one_line, line))) for line in lines]
        return rows if all(len(each) == self._width for each in rows if any(each)) else []

    def _cells(self, cell: re.Pattern[str], typed: str) -> Iterator[re.Match[str]]:
        position = 0
        while position <= len(typed) and (found := cell.match(typed, position)):
            yield found
            position = found.end() + 1


def _text(cell: re.Match[str]) -> str:
    text = cell[0] if cell["inside"] is None else cell["inside"].replace('""', '"')
    return unguarded(text.strip())

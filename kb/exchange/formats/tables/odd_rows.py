"""Rows that are not what their place suggests: totals among records, and values as headings."""

import re

from kb.exchange.formats.tables import heading_words as known
from kb.exchange.formats.tables.headings import is_usual_heading, words_of
from kb.values.translation import gettext as _
from kb.values.translation import ngettext

Row = tuple[int, list[str]]

_PLAIN_TOTAL = re.compile(r"(?:(?:grand )?totals?|sum):?", re.IGNORECASE)
_TOTALS = frozenset((*known.TOTALS, *known.PERHAPS_TOTALS))
# A number, perhaps with a unit or a currency.
_FIGURE = re.compile(r"\W*(?:[^\W\d]{1,3}\W*)?\d[\d\W]*(?:[^\W\d]{1,4}\W*)?")
_YEAR = re.compile(r"(?<!\d)(?:1\d{3}|20\d\d)(?!\d)")
_LONGEST = 60
_SAMPLE_ROWS = 50


def leave_out_totals(body: list[Row], warnings: list[str]) -> None:
    """Remove a closing row of totals. One further up may be a record, so it is only named."""
    if len(body) > 2 and _closes_the_table(body[-1][1]):
        warnings.append(_("Row %(row)s holds totals, so it was left out.") % {"row": body.pop()[0]})
    if others := [number for number, row in body if _may_be_totals(row)]:
        message = ngettext(
            "Row %(row)s looks like a total or subtotal, but was read as a record (%(count)s such "
            "row). If it is none, delete it from the file.",
            "Row %(row)s looks like a total or subtotal, but was read as a record (%(count)s such "
            "rows). If they are none, delete them from the file.",
            len(others),
        )
        warnings.append(message % {"row": others[0], "count": len(others)})


def _closes_the_table(row: list[str]) -> bool:
    first = next(filter(None, row))
    named = _may_be_totals(row) and " ".join(words_of(first)) in known.TOTALS
    return named or bool(_PLAIN_TOTAL.fullmatch(first))


def _may_be_totals(row: list[str]) -> bool:
    """Whether the row is figures after a caption such as “Total”, “Total jugs” or “Jugs total”."""
    cells = filter(None, row)
    first, figures = next(cells), 0
    for cell in cells:
        if len(cell) > _LONGEST or not (cell == "-" or _FIGURE.fullmatch(cell)):
            return False
        figures += 1
    if not figures or len(first) > _LONGEST or first.isdigit():
        return False
    words = words_of(first)
    return not _TOTALS.isdisjoint((" ".join(words), *words[:1], *words[-1:]))


def looks_like_values(header: list[str], body: list[Row]) -> bool:
    """Whether the headings are written like the cells under them. Words alone cannot show it."""
    if any(map(is_usual_heading, header)):
        return False
    alike = unlike = 0
    for place, heading in enumerate(header):
        under = [row[place] for _number, row in body[:_SAMPLE_ROWS] if any(row[place : place + 1])]
        if heading in under:
            alike += 1
        elif under and re.search(r"\d|\w@\w", heading):
            shape = _shape(heading)
            fits = sum(_shape(cell) == shape for cell in under) * 2 >= len(under)
            alike, unlike = alike + fits, unlike + (not fits)
    return alike >= max(unlike, 1)


def _shape(cell: str) -> str:
    if "@" in cell:
        return "@"
    words_as_one = re.sub(r"[^\W\d](?:[^\W\d]| )*", "a", cell[:_LONGEST])
    return re.sub(r"\d+(?:[.,]\d+$)?", "9", _YEAR.sub("Y", words_as_one))

"""Warnings about a sheet: one for each kind of doubt, naming the first few places."""

from collections import Counter, defaultdict
from enum import Enum

from kb.exchange.formats.tables.extents import column_letters
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

_NAMED = 10

Place = tuple[int, int]  # Row and column, from 0.


class Remark(Enum):
    ERROR = gettext_noop("These cells show an error, and were left empty: %(places)s.")
    NO_RESULT = gettext_noop(
        "These cells have a formula with no saved result, and were left empty: %(places)s. Open "
        "the workbook in a spreadsheet program and save it again."
    )
    ZERO_RESULT = gettext_noop(
        "Every formula has the result 0, so they may never have been calculated: %(places)s. "
        "Open the workbook in a spreadsheet program and save it again."
    )
    NO_DATE = gettext_noop(
        "These cells have a date format but hold no real date, so they are not read as dates: "
        "%(places)s."
    )
    YEAR_AS_DAY = gettext_noop(
        "These dates were read as shown, but a year typed into a date cell looks the same: "
        "%(places)s."
    )
    FINER_DATE = gettext_noop(
        "These dates were read as shown, though the cells hold more: %(places)s. Change their "
        "format to import the whole date."
    )
    WORDS_LEFT = gettext_noop(
        "These cells were read as numbers, without the words that their format adds: %(places)s."
    )
    LINK_LEFT = gettext_noop(
        "These cells link to something other than a web or mail address, or to an address that "
        "is calculated. Only their text was read: %(places)s."
    )
    SECOND_LINK = gettext_noop("Only the first link of a cell is read. These were not: %(places)s.")
    COVERED = gettext_noop(
        "These cells lie under a merged cell, which was read in their place: %(places)s."
    )
    CAPTION = gettext_noop(
        "These merged cells look like captions, but their rows were read as records: %(places)s. "
        "Delete the rows that are none."
    )
    HIDDEN_ROW = gettext_noop("These rows are hidden in the sheet, and were read too: %(places)s.")
    HIDDEN_COLUMN = gettext_noop(
        "These columns are hidden in the sheet, and were read too: %(places)s."
    )


class Remarks:
    def __init__(self) -> None:
        self._counts: Counter[Remark] = Counter()
        self._named: dict[Remark, list[str]] = defaultdict(list)

    def add(self, remark: Remark, where: Place | str, detail: str = "") -> None:
        self._counts[remark] += 1
        if self._counts[remark] <= _NAMED:
            name = where if isinstance(where, str) else cell_name(where)
            self._named[remark].append(f"{name} ({detail[:40]})" if detail else name)

    def warnings(self) -> list[str]:
        return [_(each.value) % {"places": self._places(each)} for each in self._named]

    def _places(self, remark: Remark) -> str:
        named, more = ", ".join(self._named[remark]), self._counts[remark] - _NAMED
        if more <= 0:
            return named
        return _("%(places)s and %(count)s more") % {"places": named, "count": f"{more:,}"}


def cell_name(place: Place) -> str:
    return f"{column_letters(place[1] + 1)}{place[0] + 1}"

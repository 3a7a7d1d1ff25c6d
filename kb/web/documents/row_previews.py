"""A table's rows as they will be read, in words that their author can check."""

from collections import Counter
from dataclasses import dataclass, replace

from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.plan import Column, TablePlan
from kb.values import DateSpan, Kind, Literal, describe_span

KIND_NAMES = {
    "text": gettext_lazy("Text"),
    "number": gettext_lazy("Number"),
    "date": gettext_lazy("Date"),
    "url": gettext_lazy("Web address"),
    "boolean": gettext_lazy("Yes or no"),
    "link": gettext_lazy("Link to a record"),
    "skip": gettext_lazy("Leave out"),
}
FIRST_ROWS = 3
MAX_CELLS_CHECKED = 50_000
_FURTHER_ROWS = 9
# So that one fault in every row does not crowd out the others.
_EXAMPLES_OF_A_DOUBT = 2


@dataclass(frozen=True)
class ShownValue:
    text: str
    kind: str


@dataclass(frozen=True)
class ShownCell:
    """`typed` is the cell as the file has it, if that is not plain from `values`."""

    column: str
    typed: str
    values: list[ShownValue]
    doubt: str


@dataclass(frozen=True)
class ShownRow:
    number: int
    name: str
    cells: list[ShownCell]


class RowPreviews:
    def __init__(self, plan: TablePlan) -> None:
        self._plan, self._names = plan, plan.names()
        self._columns = [column for column in plan.columns if column.kind != "skip"]
        self.size = len(plan.grid.numbers)
        self.checked = min(self.size, MAX_CELLS_CHECKED // max(len(self._columns), 1))

    @cached_property
    def first(self) -> list[ShownRow]:
        rows = []
        for position in range(min(FIRST_ROWS, self.size)):
            name, cells = self._names[position], self._cells(position, self._columns)
            only_the_name = ShownCell("", "", [ShownValue(name, str(KIND_NAMES["text"]))], "")
            told = [replace(only_the_name, column=label) for label in self._plan.labels]
            rows.append(self._row(position, [cell for cell in cells if cell not in told]))
        return rows

    @cached_property
    def doubtful(self) -> list[ShownRow]:
        """The first rows further down that have doubtful cells, with those cells only."""
        rows: list[ShownRow] = []
        shown: Counter[tuple[str, str]] = Counter()
        for position in range(FIRST_ROWS, self.checked):
            doubts = {c: doubt for c in self._columns if (doubt := self._read(c, position)[1])}
            kinds = [(column.name, doubt) for column, doubt in doubts.items()]
            if any(shown[kind] < _EXAMPLES_OF_A_DOUBT for kind in kinds):
                shown.update(kinds)
                rows.append(self._row(position, self._cells(position, list(doubts))))
            if len(rows) == _FURTHER_ROWS:
                break
        return rows

    @property
    def in_doubt(self) -> bool:
        return bool(self.doubtful) or any(cell.doubt for row in self.first for cell in row.cells)

    def _row(self, position: int, cells: list[ShownCell]) -> ShownRow:
        return ShownRow(self._plan.grid.numbers[position], self._names[position], cells)

    def _cells(self, position: int, columns: list[Column]) -> list[ShownCell]:
        cells = []
        for column in columns:
            if typed := self._plan.grid.columns[column.name][position]:
                values, doubt = self._read(column, position)
                shown = [_in_words(value, column) for value in values]
                is_plain = [value.text for value in shown] == [typed]
                cells.append(ShownCell(column.name, "" if is_plain else typed, shown, doubt))
        return cells

    def _read(self, column: Column, position: int) -> tuple[list[Literal], str]:
        try:
            return self._plan.read_cell(column, position)
        except OptionNeeded:
            return [], _("can be read in two ways: choose one under “How the file is read”")
        except FormatError as error:
            return [], str(error)


def _in_words(value: Literal, column: Column) -> ShownValue:
    text = value.text
    if value.kind == Kind.DATE:
        ends = (None if day is None else int(day) for day in (value.low, value.high))
        text = describe_span(DateSpan(*ends))
    elif value.kind == Kind.BOOLEAN:
        text = _("yes") if value.low else _("no")
    is_link = column.kind == "link" and value.kind == Kind.TEXT
    return ShownValue(text, str(KIND_NAMES["link" if is_link else value.kind]))

"""How a table becomes records: the user's options, with the gaps filled in sensibly."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables import headings
from kb.exchange.formats.tables.cells import Cells
from kb.exchange.formats.tables.grid import Grid
from kb.values import BadValue, Literal, literal_from_json
from kb.values.translation import gettext as _
from kb.values.translation import ngettext

KINDS = ("text", "number", "date", "url", "boolean", "link", "skip")
NO_COLUMN = "-"
_OPTIONS = (
    *("encoding", "separator", "sheet", "header_row", "date_order", "decimal"),
    *("key", "label", "type", "language", "source"),
)
_COLUMN_OPTIONS = ("predicate", "kind", "language")


@dataclass(frozen=True)
class Column:
    """How one column is read. `predicate` is as the user gave it, or empty to use the heading."""

    name: str
    kind: str
    predicate: str
    language: str


class TablePlan:
    def __init__(self, grid: Grid, options: Mapping[str, str], warnings: list[str]) -> None:
        self.grid, self._options, self._warnings = grid, options, warnings
        self._cells = Cells(grid, options)
        self._check_names()
        self.key = self._chosen("key") if options.get("key") else headings.key_column(grid.columns)
        if options.get("label"):
            self.labels = list(filter(None, [self._chosen("label")]))
        else:
            others = [name for name in grid.columns if name != self.key]
            texts = (name for name in others if self._cells.detect(name) == "text")
            fallback = self.key or next(iter(grid.columns))
            self.labels = headings.label_columns(others) or [next(texts, fallback)]
        self.columns = [self._column(name) for name in grid.columns]

    def _check_names(self) -> None:
        for option in self._options:
            what, dot, column = option.partition(".")
            if what not in (_COLUMN_OPTIONS if dot else _OPTIONS):
                known = ", ".join((*_OPTIONS, *(f"{name}.COLUMN" for name in _COLUMN_OPTIONS)))
                raise OptionNeeded(
                    _("Tables have no option “%(option)s”. Use: %(choices)s.")
                    % {"option": option, "choices": known},
                    option=option,
                )
            if dot and column not in self.grid.columns:
                self._warnings.append(
                    _("There is no column “%(column)s”, so “%(option)s” was not used.")
                    % {"column": column, "option": option}
                )

    def _chosen(self, option: str) -> str:
        wanted = self._options[option]
        if wanted == NO_COLUMN:
            return ""
        for name in (wanted, *self.grid.columns):
            if name in self.grid.columns and name.casefold() == wanted.casefold():
                return name
        known = ", ".join(self.grid.columns)
        raise OptionNeeded(
            _("There is no column “%(wanted)s”. The table has: %(choices)s.")
            % {"wanted": wanted, "choices": known},
            option=option,
        )

    def _column(self, name: str) -> Column:
        kind = self._options.get(f"kind.{name}", "")
        if kind and kind not in KINDS:
            message = _("A column's kind is one of: %(choices)s.") % {"choices": ", ".join(KINDS)}
            raise OptionNeeded(message, option=f"kind.{name}")
        kind = kind or ("text" if name in (self.key, *self.labels) else self._cells.detect(name))
        own = f"language.{name}"
        option = own if self._options.get(own) or name == self.key else "language"
        language = self._options.get(option, "")
        try:
            literal_from_json({"text": "text", "lang": language})
        except BadValue as error:
            raise OptionNeeded(str(error), option=option) from None
        return Column(name, kind, self._options.get(f"predicate.{name}", ""), language)

    def names(self) -> list[str]:
        parts = [self.grid.columns[name] for name in self.labels] or [[""] * len(self.grid.numbers)]
        return [" ".join(filter(None, cells)) for cells in zip(*parts, strict=True)]

    def keys(self) -> list[str]:
        """Return each row's key, by which its record is recognised at the next import."""
        if not self.key:
            counts: Counter[str] = Counter()
            keys = []
            for name in self.names():
                counts[name] += 1
                keys.append(name if name and counts[name] == 1 else f"{name}\n{counts[name]}")
            return keys
        rows: dict[str, int] = {}
        for number, key in zip(self.grid.numbers, self.grid.columns[self.key], strict=True):
            if not key:
                problem = _("Row %(row)s has nothing in the key column “%(column)s”.") % {
                    "row": number,
                    "column": self.key,
                }
            elif rows.setdefault(key, number) != number:
                problem = _("Rows %(first)s and %(row)s have the same %(column)s, “%(key)s”.") % {
                    "first": rows[key],
                    "row": number,
                    "column": self.key,
                    "key": key[:80],
                }
            else:
                continue
            advice = _("Give each row its own key, or choose another key column.")
            raise OptionNeeded(f"{problem} {advice}", option="key")
        return list(rows)

    def values(self, column: Column) -> Iterator[tuple[int, Literal]]:
        """Each filled cell, by its position. One that is not of the column's kind stays text."""
        misfits = []
        known: dict[tuple[str, type], Literal | None] = {}  # Dates are slow to read, and recur.
        for position, cell in enumerate(self.grid.columns[column.name]):
            if not cell:
                continue
            row, value = self.grid.numbers[position], None
            if column.kind != "text":
                if (seen := (cell, type(cell))) not in known:
                    known[seen] = self._cells.read(column.name, column.kind, cell, row)
                if (value := known[seen]) is None:
                    misfits.append((row, cell))
            try:
                yield (
                    position,
                    value or literal_from_json({"text": str(cell), "lang": column.language}),
                )
            except BadValue as error:
                raise FormatError(
                    _("Row %(row)s, column “%(column)s”: %(reason)s")
                    % {"row": row, "column": column.name, "reason": error}
                ) from None
        if misfits:
            row, cell = misfits[0]
            self._warnings.append(
                ngettext(
                    "Row %(row)s, column “%(column)s”: “%(cell)s” is not a clear %(kind)s, so it "
                    "was kept as text (%(count)s such cells in this column).",
                    "Row %(row)s, column “%(column)s”: “%(cell)s” is not a clear %(kind)s, so it "
                    "was kept as text (%(count)s such cells in this column).",
                    len(misfits),
                )
                % {
                    "row": row,
                    "column": column.name,
                    "cell": cell[:60],
                    "kind": column.kind,
                    "count": len(misfits),
                }
            )

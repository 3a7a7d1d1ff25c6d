"""How a table becomes records: the user's options, with the gaps filled in sensibly."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables import headings
from kb.exchange.formats.tables.cells import Cells
from kb.exchange.formats.tables.column_options import ColumnOptions
from kb.exchange.formats.tables.column_reader import CellReading, ColumnReader, address_of
from kb.exchange.formats.tables.grid import Grid
from kb.exchange.formats.tables.typed_cells import Hyperlink
from kb.values import BadValue, Literal, literal_from_json
from kb.values.translation import gettext as _

__all__ = ["KINDS", "NO_COLUMN", "CellReading", "Column", "TablePlan"]

KINDS = ("text", "number", "date", "url", "boolean", "link", "skip")
NO_COLUMN = "-"
_OPTIONS = (
    *("encoding", "separator", "sheet", "header_row", "date_order", "decimal"),
    *("key", "label", "type", "language", "source", "short_dates", "empty", "fields"),
    "quoted_lines",
)
_COLUMN_OPTIONS = (
    *("predicate", "kind", "language", "split", "empty"),
    *("date_order", "decimal", "short_dates"),
)


@dataclass(frozen=True)
class Column:
    """How one column is read. `predicate` is as the user gave it, or empty to use the heading."""

    name: str
    kind: str
    predicate: str
    language: str
    separator: str = ""


class TablePlan:
    """`key_is_identifier` says whether the key is stated as such, or under its own heading."""

    def __init__(self, grid: Grid, options: Mapping[str, str], warnings: list[str]) -> None:
        self.grid, self._options, self._warnings = grid, options, warnings
        self._cells, self._given = Cells(grid, options), ColumnOptions(grid, options)
        self._readers: dict[Column, ColumnReader] = {}
        self._check_names()
        self.uses_existing_fields = (
            self._given.choice("fields", ("existing", "headings")) == "existing"
        )
        self.key, self.key_is_identifier = self._key()
        self.labels = self._labels()
        self.columns = [self._column(name) for name in grid.columns]

    def _key(self) -> tuple[str, bool]:
        columns = self.grid.columns
        key = self._chosen("key") if self._options.get("key") else headings.key_column(columns)
        sure = bool(self._options.get("key") or headings.identifier_column(columns))
        if not (key and self._given.separator(key)):
            return key, sure
        if sure:
            raise OptionNeeded(
                _("“%(column)s” is the key, so it cannot be split. Choose another key column.")
                % {"column": key},
                option="key",
            )
        return "", False

    def _labels(self) -> list[str]:
        if self._options.get("label"):
            return list(filter(None, [self._chosen("label")]))
        identifier = self.key if self.key_is_identifier else ""
        others = [name for name in self.grid.columns if name != identifier]
        texts = (name for name in others if self._cells.could_name_rows(name))
        fallback = self.key or next(iter(self.grid.columns))
        return headings.label_columns(others) or [next(texts, fallback)]

    def coordinate(self, name: str) -> str:
        """Return “latitude” or “longitude” for the two columns that say where a row is."""
        return self._cells.position.get(name, "")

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
        kind = self._given.own("kind", name)
        if kind and kind not in KINDS:
            message = _("A column's kind is one of: %(choices)s.") % {"choices": ", ".join(KINDS)}
            raise OptionNeeded(message, option=f"kind.{name}")
        identifies = name == self.key and self.key_is_identifier
        if not kind:
            kind = "text" if identifies or name in self.labels else self._cells.detect(name)
            kind = "text" if name == self.key and kind != "url" else kind
        own = self._given.own("language", name)
        language = own or ("" if identifies else self._options.get("language", ""))
        try:
            literal_from_json({"text": "text", "lang": language})
        except BadValue as error:
            option = f"language.{name}" if own else "language"
            raise OptionNeeded(str(error), option=option) from None
        predicate = self._given.own("predicate", name)
        return Column(name, kind, predicate, language, self._given.separator(name))

    def names(self) -> list[str]:
        parts = [self._cells.first_values(name) for name in self.labels]
        rows = zip(*parts or [[""] * len(self.grid.numbers)], strict=True)
        return [" ".join(filter(None, cells)) for cells in rows]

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

    def read_cell(self, column: Column, position: int) -> CellReading:
        """A cell's values, and any doubt about them. A link column's values are names, as text."""
        return self._reader(column).read(position)

    def values(self, column: Column) -> Iterator[tuple[int, Literal]]:
        """Each value, by its row's position. One that is not of the column's kind stays text."""
        return self._reader(column).values(self._warnings)

    def addresses(self) -> Iterator[tuple[int, Literal]]:
        """The addresses that the rows' names and keys lead to in a workbook."""
        for column in self.columns:
            if column.name in (self.key, *self.labels) and column.kind != "skip":
                for position, cell in enumerate(self.grid.columns[column.name]):
                    if isinstance(cell, Hyperlink):
                        yield position, address_of(cell)

    def _reader(self, column: Column) -> ColumnReader:
        if column not in self._readers:
            self._readers[column] = ColumnReader(
                self._cells,
                column.name,
                column.kind,
                column.language,
                names_rows=column.name in (self.key, *self.labels),
                kind_is_given=bool(self._given.own("kind", column.name)),
                known_names=self._names_and_keys() if column.kind == "link" else set(),
            )
        return self._readers[column]

    def _names_and_keys(self) -> set[str]:
        return {*self.names(), *self.grid.columns.get(self.key, ())}

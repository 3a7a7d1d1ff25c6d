"""A column's cells as values, with a reason for each that is in doubt."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from kb.exchange.formats import FormatError
from kb.exchange.formats.cached_properties import cached_property
from kb.exchange.formats.tables.cells import Cells
from kb.exchange.formats.tables.doubts import CellDoubt, reason_for, warning_for
from kb.exchange.formats.tables.empty_markers import is_marker, is_plain_marker
from kb.exchange.formats.tables.several_values import looks_like_several
from kb.exchange.formats.tables.typed_cells import Hyperlink
from kb.values import BadValue, Kind, Literal, literal_from_json, literal_from_rdf
from kb.values.translation import gettext as _


class CellReading(NamedTuple):
    """A cell's values. `doubt` is a short reason to check them, or empty."""

    values: list[Literal]
    doubt: str


class _Piece(NamedTuple):
    """One value of a cell, as written and as read."""

    text: str
    value: Literal | None
    doubt: CellDoubt | None = None


def address_of(link: Hyperlink) -> Literal:
    """Where a cell leads: a URL, or text if a page may not link there."""
    try:
        return literal_from_json({"url": str(link.address)})
    except BadValue:
        return literal_from_rdf(str(link.address), None, None)


class ColumnReader:
    """`known_names` are never taken for “no value”. `names_rows` is true of keys and names."""

    def __init__(
        self,
        cells: Cells,
        name: str,
        kind: str,
        language: str,
        *,
        names_rows: bool,
        kind_is_given: bool,
        known_names: set[str],
    ) -> None:
        self._cells, self._name, self._kind = cells, name, kind
        self._language = "" if kind == "link" else language
        self._names_rows, self._known_names = names_rows, known_names
        self._is_chosen_text = kind == "text" and (names_rows or kind_is_given)
        self._known: dict[tuple[str, type], _Piece] = {}  # Dates are slow to read, and recur.
        self._spellings: dict[object, str] = {}

    def read(self, position: int) -> CellReading:
        pieces = [] if self._kind == "skip" else self._pieces(position)
        doubt = next((piece.doubt for piece in pieces if piece.doubt), None)
        reason = reason_for(doubt) if doubt else self._doubt_of_kind if pieces else ""
        return CellReading([piece.value for piece in pieces if piece.value], reason)

    def values(self, warnings: list[str]) -> Iterator[tuple[int, Literal]]:
        first: dict[CellDoubt, tuple[int, str]] = {}
        counts: Counter[CellDoubt] = Counter()
        for position, row in enumerate(self._cells.grid.numbers):
            for text, value, doubt in self._pieces(position):
                if value:
                    yield position, value
                if doubt:
                    first.setdefault(doubt, (row, text))
                    counts[doubt] += 1
        if self._doubt_of_kind:
            warnings.append(
                _(
                    "Column “%(column)s” was kept as text: %(reason)s. If that is wrong, choose "
                    "its kind (the option “kind.%(column)s”)."
                )
                % {"column": self._name, "reason": self._doubt_of_kind}
            )
        for doubt, (row, text) in first.items():
            details = {"row": row, "column": self._name, "cell": text[:60], "kind": self._kind}
            warnings.append(warning_for(doubt, counts[doubt], details))

    @property
    def _doubt_of_kind(self) -> str:
        detected_as_text = self._kind == "text" and not self._is_chosen_text
        return self._cells.doubt(self._name) if detected_as_text else ""

    def _pieces(self, position: int) -> list[_Piece]:
        grid = self._cells.grid
        cell, row = grid.columns[self._name][position], grid.numbers[position]
        try:
            texts = self._cells.values_in(self._name, cell)
            pieces = [self._piece(text, row) for text in texts]
            if isinstance(cell, Hyperlink) and not self._names_rows:
                return self._with_address(pieces, cell)
        except BadValue as error:
            raise FormatError(
                _("Row %(row)s, column “%(column)s”: %(reason)s")
                % {"row": row, "column": self._name, "reason": error}
            ) from None
        return pieces

    def _with_address(self, pieces: list[_Piece], link: Hyperlink) -> list[_Piece]:
        address = address_of(link)
        if self._kind == "link" and (address.kind != Kind.URL or link == link.address):
            lost = _Piece(link.address, None, CellDoubt.LOST_ADDRESS)
            return pieces if link == link.address else [*pieces, lost]
        # A spreadsheet adds the slash to a bare host.
        others = [piece for piece in pieces if piece.text.rstrip("/") != link.address.rstrip("/")]
        return [*others, _Piece(link.address, address)]

    def _piece(self, text: str, row: int) -> _Piece:
        if self._kind in ("text", "link"):
            return self._words(text)
        if (seen := (text, type(text))) not in self._known:
            self._known[seen] = self._converted(text, row)
        return self._known[seen]

    def _text(self, text: str) -> Literal:
        return literal_from_json({"text": str(text), "lang": self._language})

    def _words(self, text: str) -> _Piece:
        if self._is_chosen_text:
            return _Piece(text, self._text(text))
        if text not in self._known_names and (
            is_plain_marker(text) or (text == "NULL" and not self._is_in_capitals)
        ):
            if self._kind == "link":
                return _Piece(text, None, CellDoubt.NO_VALUE)
            return _Piece(text, self._text(text), CellDoubt.PERHAPS_NO_VALUE)
        several = text not in self._known_names and self._seems_several(text)
        return _Piece(text, self._text(text), CellDoubt.SEVERAL if several else None)

    @cached_property
    def _is_in_capitals(self) -> bool:
        others = set(self._cells.grid.columns[self._name]) - {"", "NULL"}
        return bool(others) and all(
            cell.isupper() and not any(map(str.isdigit, cell)) for cell in others
        )

    def _seems_several(self, text: str) -> bool:
        return looks_like_several(text) and not self._cells.is_split(self._name)

    def _converted(self, text: str, row: int) -> _Piece:
        if value := self._cells.read(self._name, self._kind, text, row):
            meaning = Decimal(value.text) if value.kind == Kind.NUMBER else value.text
            merged = self._spellings.setdefault(meaning, text) != text
            return _Piece(text, value, CellDoubt.SAME_AS_ANOTHER if merged else None)
        if is_marker(text):
            return _Piece(text, None, CellDoubt.NO_VALUE)
        if self._kind == "number" and self._cells.axis(self._name):
            return _Piece(text, self._text(text), CellDoubt.OFF_THE_MAP)
        doubt = CellDoubt.SEVERAL if self._seems_several(text) else CellDoubt.MISFIT
        return _Piece(text, self._text(text), doubt)

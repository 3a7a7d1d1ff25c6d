"""Exporting what a reader sees as a CSV, TSV or XLSX table."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import Any, BinaryIO

from django.utils.translation import gettext as _

from kb.errors import OverLimit
from kb.exchange.documents.exports import arcs_to_export
from kb.exchange.formats.tables import write_table
from kb.exchange.formats.tables.grid import MAX_COLUMNS
from kb.exchange.reader_context import refusing
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.terms import Term
from kb.values import Kind
from kb.values.iris import expand

ID, NAME, BETWEEN_VALUES = "id", "name", " | "
IDENTIFIER = expand("schema:identifier")
_RECORDS_AT_ONCE = 1000


def export_table(lens: Lens, out: BinaryIO, *, format: str, document: str | None = None) -> None:
    """Write a row for each record. Several values share a cell, with a bar between them."""
    table = ExportedTable(lens, document)
    if len(table.columns) > MAX_COLUMNS:
        message = _("The table would have more than %(limit)d columns. Export one document.")
        raise OverLimit(message % {"limit": MAX_COLUMNS})
    with refusing():
        rows = (cells for _record, cells in table.rows())
        write_table(list(table.columns), rows, out, format=format)


class ExportedTable:
    """The cells of an export. `columns` leads from each heading to its predicate's key."""

    def __init__(self, lens: Lens, document: str | None) -> None:
        self._lens, self.arcs = lens, arcs_to_export(lens, document)
        used = describe(lens, self.arcs.order_by().values_list("predicate", flat=True).distinct())
        shown = [key for key in sorted(used) if not used[key].restricted]
        # The keys of an imported table go back in its id column, so it can be edited and put again.
        own_key = next((key for key in shown if used[key].iri == IDENTIFIER and document), None)
        self.columns: dict[str, int | None] = {ID: own_key, NAME: Term.LABEL}
        for key in shown:
            if key not in (own_key, Term.LABEL):
                label = used[key].label
                names = (label, used[key].iri, f"{label} ({len(self.columns) + 1})")
                self.columns[next(n for n in names if n and n not in self.columns)] = key

    def rows(self) -> Iterator[tuple[int, list[object]]]:
        """Yield each record's key and its cells."""
        fields = ("subject", "subject__uuid", "predicate", "object", "kind", "text")
        rows = self.arcs.order_by("subject", "pk").values_list(*fields).iterator(chunk_size=5000)
        records = (list(claims) for _subject, claims in groupby(rows, itemgetter(0)))
        while batch := list(islice(records, _RECORDS_AT_ONCE)):
            linked = describe(self._lens, (claim[3] for claims in batch for claim in claims))
            for claims in batch:
                values: dict[int | None, dict[Any, None]] = defaultdict(dict)
                for _subject, _id, predicate, end, kind, text in claims:
                    values[predicate][linked[end].label if end else _value(kind, text)] = None
                own_key, *cells = (_joined(values[key]) for key in self.columns.values())
                yield claims[0][0], [str(claims[0][1]) if own_key == "" else own_key, *cells]


def _value(kind: str, text: str) -> object:
    """Return a cell's value: a number if that loses none of what was typed, or else text."""
    if kind == Kind.NUMBER:
        try:
            number = float(text) if "." in text else int(text)
        except ValueError:
            return text
        return number if str(number) == text else text
    return text


def _joined(values: dict[Any, None]) -> object:
    return next(iter(values)) if len(values) == 1 else BETWEEN_VALUES.join(map(str, values))

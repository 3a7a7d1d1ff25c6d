"""Exporting what a reader sees as a CSV, TSV or XLSX table."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import Any, BinaryIO

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from kb.errors import OverLimit
from kb.exchange.documents.exports import arcs_to_export
from kb.exchange.formats.tables import write_table
from kb.exchange.formats.tables.grid import MAX_COLUMNS
from kb.exchange.reader_context import refusing
from kb.exchange.tables.importer import IDENTIFIER
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.models import Version
from kb.terms import Term
from kb.values import Kind

_RECORDS_AT_ONCE = 1000


def export_table(lens: Lens, out: BinaryIO, *, format: str, document: str | None = None) -> None:
    """Write a row for each record. Several values share a cell, with a bar between them."""
    arcs = arcs_to_export(lens, document)
    used = describe(lens, arcs.order_by().values_list("predicate", flat=True).distinct())
    names = {key: used[key].label for key in sorted(used) if not used[key].restricted}
    if len(names) > MAX_COLUMNS:
        message = _("The table would have more than %(limit)d columns. Export one document.")
        raise OverLimit(message % {"limit": MAX_COLUMNS})
    names.pop(Term.LABEL, None)
    # The keys of an imported table go back in its id column, so it can be edited and put again.
    own_key = next((key for key in names if used[key].iri == IDENTIFIER and document), None)
    names.pop(own_key or 0, None)
    header = ["id", "name"]
    for key, name in names.items():
        header.append(used[key].iri or f"{name} ({len(header) + 1})" if name in header else name)
    with refusing():
        write_table(header, _rows(lens, arcs, own_key, list(names)), out, format=format)


def _rows(
    lens: Lens, arcs: QuerySet[Version], own_key: int | None, columns: list[int]
) -> Iterator[list[object]]:
    fields = ("subject", "subject__uuid", "predicate", "object", "kind", "text")
    rows = arcs.order_by("subject", "pk").values_list(*fields).iterator(chunk_size=5000)
    records = (list(claims) for _subject, claims in groupby(rows, itemgetter(0)))
    while batch := list(islice(records, _RECORDS_AT_ONCE)):
        linked = describe(lens, (claim[3] for claims in batch for claim in claims))
        for claims in batch:
            cells: dict[int | None, dict[Any, None]] = defaultdict(dict)
            for _subject, _id, predicate, end, kind, text in claims:
                cells[predicate][linked[end].label if end else _value(kind, text)] = None
            key = _joined(cells[own_key]) or str(claims[0][1])
            yield [key, *(_joined(cells[column]) for column in (Term.LABEL, *columns))]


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
    return next(iter(values)) if len(values) == 1 else " | ".join(map(str, values))

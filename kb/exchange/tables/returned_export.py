"""A document's own export, put back with or without edits.

A table cannot hold all that claims do: languages, sources, which namesake a link means. So a cell
that still reads as it was exported keeps its claims, and only the other cells are read.
"""

import codecs
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from kb.exchange.formats.tables.grid import Grid
from kb.exchange.formats.tables.headings import predicate_for
from kb.exchange.formats.zips import first_bytes
from kb.exchange.identity.stored_records import terms_of
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.tables.exporter import BETWEEN_VALUES, ID, IDENTIFIER, NAME, ExportedTable
from kb.lens.records.references import as_uuid
from kb.models import Document
from kb.terms import Term
from kb.values import Kind, Literal

_FOR_ALL_COLUMNS = ("type", "language", "source")
_CONVENTIONS = ("date_order", "short_dates", "empty", "fields")
_FIELDS = ("subject", "predicate", "object", "source", *Literal._fields)


def is_headed_like_an_export(grid: Grid) -> bool:
    return list(grid.columns)[:2] == [ID, NAME] and len(grid.sheets) <= 1


def returned_export(
    reading: Reading, grid: Grid, options: Mapping[str, str]
) -> "ReturnedExport | None":
    """Return the file as a `ReturnedExport`, if it is an export of the document it updates."""
    document = reading.document
    if not (document and document.created_id and is_headed_like_an_export(grid)):
        return None
    stored = Document.objects.get(node=document)
    table = ExportedTable(reading.lens, stored.name)
    terms = terms_of(filter(None, table.columns.values()))
    predicates = {name: terms[key] for name, key in table.columns.items() if key}
    others = {predicate_for(name) for name in grid.columns.keys() - table.columns.keys()}
    shared = grid.columns.keys() & table.columns.keys()
    if len(shared) * 2 <= len(table.columns) or not others.isdisjoint(predicates.values()):
        return None
    anew = {name for name, value in options.items() if value != str(stored.options.get(name))}
    export = ReturnedExport(reading, grid, table, predicates, options, anew)
    return export if export.bears_our_marks() else None


class ReturnedExport:
    """Has the `grid` and `options` for reading the edited cells, and each row's known record."""

    def __init__(
        self,
        reading: Reading,
        grid: Grid,
        table: ExportedTable,
        predicates: dict[str, str],
        options: Mapping[str, str],
        anew: set[str],
    ) -> None:
        self._reading, self._file, self._table, self._predicates = reading, grid, table, predicates
        self._claims = list(table.arcs.order_by("pk").values_list(*_FIELDS))
        self._terms = terms_of({key for claim in self._claims for key in claim[:4] if key})
        exported = {_plain(cells[0]): (self._terms[key], cells) for key, cells in table.rows()}
        self._rows = {
            position: exported[_plain(id)]
            for position, id in enumerate(grid.columns[ID])
            if _plain(id) in exported
        }
        self.records = {position: term for position, (term, _cells) in self._rows.items()}
        self._kept = self._untouched_cells(anew)
        self.options = self._options(options, anew)
        self.grid = replace(grid, columns={name: self._cells(name) for name in grid.columns})

    def bears_our_marks(self) -> bool:
        """Whether more than the headings say that this is an export, and not the first file."""
        marked = not self._file.separator or first_bytes(self._reading.path)[:3] == codecs.BOM_UTF8
        columns = self._file.columns
        return bool(self._rows) and (
            marked
            or not all(columns[ID])
            or any(as_uuid(columns[ID][position]) for position in self._rows)
            or any(
                predicate != predicate_for(name)
                for name, predicate in self._predicates.items()
                if name in columns and name not in (ID, NAME)
            )
        )

    def named_by_id(self) -> dict[int, str]:
        """The records of the rows whose `id` is no key of the first file, but the site's id."""
        ids = self._file.columns[ID]
        return {position: term for position, term in self.records.items() if as_uuid(ids[position])}

    def merge(self, read: Statements, rows: list[str], into: Statements) -> None:
        """Add the claims of the untouched cells, and what was `read` from the others."""
        kept = {
            (rows[position], self._predicates.get(name, ""))
            for name, positions in self._kept.items()
            for position in positions
        }
        assert self._reading.document is not None
        for subject, predicate, end, source, *value in self._claims:
            if (self._terms[subject], self._terms[predicate]) in kept:
                into.add(
                    self._terms[subject],
                    self._terms[predicate],
                    self._terms[end] if end else Literal(*value),
                    source=None if source == self._reading.document.pk else self._terms.get(source),
                )
        ids = zip(rows, self._file.columns[ID], strict=True)
        kept |= {(row, self.options[f"predicate.{ID}"]) for row, id in ids if not id or as_uuid(id)}
        if "type" in self._table.columns and self.options.get("type"):
            kept |= {(row, Term.TYPE.iri) for row in self.records.values()}
        terms = list(read.terms)
        for position, citation in read.citations.items():
            into.describe(terms[position], citation=citation)
        for place, (subject, predicate, target) in enumerate(read):
            if (subject, predicate) not in kept:
                source = terms[read.sources[place]] if place in read.sources else None
                into.add(subject, predicate, target, source=source)

    def _untouched_cells(self, anew: set[str]) -> dict[str, set[int]]:
        """By heading, the positions of the cells that are as exported and need no new reading."""
        to_read_anew = {option.partition(".")[2] for option in anew}
        if anew.intersection(_FOR_ALL_COLUMNS):
            return {}
        return {
            name: {
                position
                for position, (_term, cells) in self._rows.items()
                if _plain(cells[place]) == _plain(self._file.columns[name][position])
            }
            for place, name in enumerate(self._table.columns)
            if name in self._file.columns and name not in to_read_anew
        }

    def _options(self, given: Mapping[str, str], anew: set[str]) -> dict[str, str]:
        """Options that read each column as the claims it was written from."""
        options = {"key": ID, "label": NAME, f"predicate.{ID}": IDENTIFIER}
        for name, key in self._table.columns.items():
            if name in self._file.columns and name != ID:
                claims = [claim for claim in self._claims if claim[1] == key]
                options |= {f"{what}.{name}": how for what, how in self._reading_of(name, claims)}
        for option, value in given.items():
            column = option.partition(".")[2]
            own_column = column in self._file.columns and (option in anew or option not in options)
            if own_column or option in (*_FOR_ALL_COLUMNS, *_CONVENTIONS):
                options[option] = value
        options.setdefault("short_dates", "months")  # Ranges are exported with both years.
        # An export has decimal points, unless a spreadsheet has saved it again in its own way.
        if self._file.separator != ";":
            options["decimal"] = "point"
        if "decimal" in given and ("decimal" in anew or self._file.separator == ";"):
            options["decimal"] = given["decimal"]
        return options

    def _reading_of(self, name: str, claims: list[tuple[Any, ...]]) -> Iterable[tuple[str, str]]:
        if len(languages := {claim[6] for claim in claims}) == 1 and any(languages):
            yield "language", languages.pop()
        if name == NAME:
            return
        yield "predicate", self._predicates[name]
        kinds = {"link" if claim[2] else claim[4] for claim in claims}
        mostly_untouched = len(self._kept.get(name, ())) * 2 >= len(self._rows)
        if kinds == {"link"} or (mostly_untouched and kinds in ({Kind.TEXT}, {Kind.DATE})):
            yield "kind", str(kinds.pop())
        if len(claims) > len({claim[0] for claim in claims}):
            yield "split", BETWEEN_VALUES.strip()

    def _cells(self, name: str) -> list[str]:
        cells = self._file.columns[name]
        if name == ID:  # A row that was added without an id goes by its name.
            names = zip(cells, self._file.columns[NAME], strict=True)
            return [id or name for id, name in names]
        if self.options.get(f"kind.{name}") != "link":
            return cells
        # A name that several records have would stop the import.
        return ["" if at in self._kept.get(name, ()) else cell for at, cell in enumerate(cells)]


def _plain(cell: object) -> str:
    """A cell without the differences that writing and reading a table may make."""
    return " ".join(unicodedata.normalize("NFC", str(cell)).split()).removesuffix(".0")

"""Reading a table as a document's statements."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.grid import Grid, read_grid
from kb.exchange.formats.tables.plan import TablePlan
from kb.exchange.identity.erased_records import erased_records
from kb.exchange.options import with_mapping_applied
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.tables.exporter import IDENTIFIER
from kb.exchange.tables.form_columns import FormColumns
from kb.exchange.tables.returned_export import is_headed_like_an_export, returned_export
from kb.exchange.tables.row_identity import NEW_RECORD, RowIdentity
from kb.exchange.tables.row_statements import RowStatements, term_of

__all__ = ["IDENTIFIER", "SAME", "read_rows", "read_table", "table_options", "text_options"]

# Starts an option that says which record a row is: `same.12=ID` or `same.12=new`.
SAME = "same."
_LAYOUT = {"encoding", "separator", "sheet", "header_row"}


def text_options(options: Mapping[str, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in options.items() if value not in (None, "")}


def table_options(reading: Reading) -> tuple[dict[str, str], dict[str, str]]:
    """Settle the options that are remembered. Returns them as text, and the `same` options."""
    given = with_mapping_applied(reading.options)
    # A row's number means nothing in the next file, so these are not remembered.
    same = {name: str(given.pop(name)) for name in list(given) if name.startswith(SAME)}
    reading.options = given
    return text_options(given), same


def read_rows(
    reading: Reading,
    statements: Statements,
    grid: Grid,
    options: dict[str, str],
    same: Mapping[str, str],
    known: Mapping[int, str],
    beside: Callable[[RowStatements], None],
) -> None:
    """Add the claims of a table that came inside another file.

    `known` has the records of some rows, by position. `beside` states more about the rows.
    """
    chosen = _chosen_records(reading, grid, same)
    taken = set(chosen.values())
    known = {at: term for at, term in known.items() if term not in taken}
    options = FormColumns(reading.lens, grid, options, in_archive=True).options
    _state(reading, statements, grid, options, chosen, known, beside)


def read_table(reading: Reading, statements: Statements) -> None:
    """Add a spreadsheet's claims to `statements`: a record for each row, a claim for each value."""
    options, same = table_options(reading)
    grid = _grid(reading, options)
    chosen = _chosen_records(reading, grid, same)
    statements.pair_changes = True
    if export := returned_export(reading, grid, options):
        warned = len(reading.warnings)
        with Statements() as read:
            rows = _state(reading, read, export.grid, export.options, chosen, export.named_by_id())
            if all(rows[position] == term for position, term in export.records.items()):
                export.merge(read, rows, statements)
                return
        del reading.warnings[warned:]  # Its rows were numbered anew, so it is a file like any.
        reading.doubtful_rows.clear()
    options = FormColumns(reading.lens, grid, options).options
    _state(reading, statements, grid, options, chosen, {})


def _grid(reading: Reading, options: dict[str, str]) -> Grid:
    if reading.document and options.keys() & _LAYOUT:
        # The remembered layout is that of the first file, and an export has its own.
        with suppress(FormatError):
            doubts: list[str] = []
            grid = read_grid(reading.path, {}, doubts)
            if is_headed_like_an_export(grid) and not doubts:
                return grid
    return read_grid(
        reading.path,
        options,
        reading.warnings,
        lambda done, total: reading.on_progress(_("Reading"), done, total),
    )


def _state(
    reading: Reading,
    statements: Statements,
    grid: Grid,
    options: dict[str, str],
    chosen: dict[int, str],
    named_by_id: dict[int, str],
    beside: Callable[[RowStatements], None] | None = None,
) -> list[str]:
    """Add the table's statements, and return the term of each row's record."""
    plan = TablePlan(grid, options, reading.warnings)
    table = RowStatements(reading, statements, plan, options)
    table.state()
    if beside:
        beside(table)
    if not (reading.document or chosen or named_by_id or erased_records(reading)):
        return table.records
    identity = RowIdentity(
        reading, plan, statements, rows=table.records, key_predicate=table.key_predicate()
    )
    if chosen and reading.document:
        # The preview goes on offering a doubtful row's records after one has been chosen.
        warned = len(reading.warnings)
        identity.terms(named_by_id)
        del reading.warnings[warned:]
    terms = identity.terms(named_by_id | chosen)
    statements.rename(dict(zip(table.records, terms, strict=True)))
    return terms


def _chosen_records(reading: Reading, grid: Grid, same: Mapping[str, str]) -> dict[int, str]:
    """By a row's position, the term or `NEW_RECORD` that its `same` option gives."""
    positions = {f"{SAME}{number}": at for at, number in enumerate(grid.numbers)} if same else {}
    chosen: dict[int, str] = {}
    options: dict[str, str] = {}
    for option, record in same.items():
        if option not in positions:
            message = _("“%(option)s” names no row of the table. Give the row's number.")
            raise Invalid(message % {"option": option}, field=option)
        term = record if record == NEW_RECORD else term_of(reading.lens, record, option)
        if term != NEW_RECORD and options.setdefault(term, option) != option:
            message = _("“%(first)s” and “%(option)s” name one record. Each row needs its own.")
            raise Invalid(message % {"first": options[term], "option": option}, field=option)
        chosen[positions[option]] = term
    return chosen

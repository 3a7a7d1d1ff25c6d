"""Reading a folder or ZIP of files as a document's statements."""

import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path

from django.utils.translation import gettext as _

from kb.exchange.archives.intake import FileIntake, TakenFile
from kb.exchange.documents.staged_files import staging
from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.bundle import Bundle, BundledFile, open_bundle, shared_depth
from kb.exchange.formats.archives.catalogue import (
    ARCHIVE_OPTIONS,
    FileTable,
    FoundTable,
    find_table,
    index_of,
)
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.grid import Grid, read_grid
from kb.exchange.formats.tables.plan import TablePlan
from kb.exchange.reader_context import Reading, refusing
from kb.exchange.statements import Statements
from kb.exchange.tables.importer import read_rows, table_options
from kb.exchange.tables.row_identity import own_term
from kb.exchange.tables.row_statements import RowStatements
from kb.exchange.uploads import MAX_UPLOAD_BYTES
from kb.lens.records.file_notes import NOTE_TERMS
from kb.terms import Term
from kb.values.iris import expand

IMAGE = expand("schema:image")
_MAX_NAMED = 50


@contextmanager
def opened_archive(path: Path, options: Mapping[str, str]) -> Iterator[tuple[Bundle, Path]]:
    """Yield the bundle, and a scratch folder that lasts as long."""
    encoding = options.get("names_encoding", "")
    with (
        open_bundle(path, file_limit=MAX_UPLOAD_BYTES, encoding=encoding) as bundle,
        tempfile.TemporaryDirectory() as scratch,
    ):
        yield bundle, Path(scratch)


def read_archive(reading: Reading, statements: Statements) -> None:
    """Add a record for each row of the bundle's table or, if it has none, for each file."""
    options, same = table_options(reading)
    statements.pair_changes = True
    with staging(reading) as staged:
        bundle, scratch = staged.keep_open(opened_archive(reading.path, options))
        if not bundle.files:
            raise FormatError(_("There are no files in it."))
        table = find_table(bundle, options, scratch, reading.warnings)
        if bundle.undeclared and not (table or options.get("names_encoding")):
            message = _(
                "The archive does not say how its names are encoded, so they were read as "
                "%(encoding)s. If they look wrong, set the option “names_encoding”."
            )
            reading.warnings.append(message % {"encoding": bundle.encoding})
        intake = FileIntake(reading, bundle, staged, scratch)
        if table:
            _state_table(reading, statements, bundle, table, intake, options, same)
        else:
            _state_files(reading, statements, bundle, intake, options)


def _state_files(
    reading: Reading,
    statements: Statements,
    bundle: Bundle,
    intake: FileIntake,
    options: dict[str, str],
) -> None:
    """Make a record of each file, through a table whose rows are the files."""
    if not (taken := intake.take(bundle.files)):
        message = _("None of its files can be imported. %(reasons)s")
        raise FormatError(message % {"reasons": " ".join(reading.warnings[:_MAX_NAMED])})
    files = list(taken)
    # The folder that holds them all is left out, so that a ZIP of a folder is that folder.
    top = shared_depth(bundle.files)
    terms = [own_term(reading.base, "file", file.path.split("/", top)[-1]) for file in files]
    records = _records_by_content([[taken[file]] for file in files], intake)
    used = set(records.values())
    for position, term in enumerate(terms):
        if position not in records:
            spare = (f"{term}/{number}" for number in count(2))
            records[position] = next(t for t in chain([term], spare) if t not in used)
    # Choices about columns may be remembered from a table that is gone.
    unused = (*ARCHIVE_OPTIONS, "key", "label")
    given = {k: v for k, v in options.items() if k not in unused and "." not in k}
    grid = Grid({"name": [file.title for file in files]}, list(range(1, len(files) + 1)))
    rows = RowStatements(reading, statements, TablePlan(grid, given, reading.warnings), given)
    rows.records = [records[position] for position in range(len(files))]
    rows.state()
    for position, file in enumerate(files):
        rows.add(position, IMAGE, taken[file].value)
        if "type" not in options:
            rows.add(position, Term.TYPE.iri, taken[file].type)


def _records_by_content(rows: list[list[TakenFile]], intake: FileIntake) -> dict[int, str]:
    """By position, the earlier record that alone had the file which this row alone has.

    So a file that is renamed or moved keeps its record, and all that was added to it by hand.
    """
    uses = Counter(file.digest for files in rows for file in files)
    found: dict[str, int] = {}
    for position, files in enumerate(rows):
        for file in files:
            if uses[file.digest] == 1 == len(holders := intake.holders[file.digest]):
                found.setdefault(holders[0], position)
                break
    return {position: term for term, position in found.items()}


def _state_table(
    reading: Reading,
    statements: Statements,
    bundle: Bundle,
    table: FoundTable,
    intake: FileIntake,
    options: dict[str, str],
    same: dict[str, str],
) -> None:
    with refusing(file=f"{reading.name}, {table.file.path}"):
        grid = _grid_of(bundle, table, options, reading.warnings)
        catalogue = FileTable(grid, index_of(bundle, table.file), options)
        positions = range(len(grid.numbers))
        named = [catalogue.files(position) for position in positions]
        _warn_of_names(reading, catalogue, [f for f in bundle.files if f is not table.file])
        # Checking pictures is slow, so the table's own questions come first.
        reading.table = TablePlan(catalogue.grid, catalogue.options, [])
        reading.table.keys()
        taken = intake.take(dict.fromkeys(file for files in named for file in files))
        held = [{taken[f]: column for f, column in files.items() if f in taken} for files in named]

        def attach(rows: RowStatements) -> None:
            for position, files in enumerate(held):
                # What a row says of a file that was erased is left out with it.
                if files or intake.erased.isdisjoint(named[position]):
                    _attach(statements, rows, catalogue, position, files)

        by_files = catalogue.rows_are_files and not reading.table.key
        known = {
            position: term
            for position, term in _records_by_content(list(map(list, held)), intake).items()
            if by_files or term.startswith(f"{reading.base}file/")
        }
        read_rows(reading, statements, catalogue.grid, catalogue.options, same, known, attach)


def _grid_of(
    bundle: Bundle, table: FoundTable, options: dict[str, str], warnings: list[str]
) -> Grid:
    try:
        return read_grid(bundle.copy(table.file, table.path), options, warnings)
    except FormatError as error:
        if not isinstance(error, OptionNeeded):
            error.cause += " " + _("To import the files without this table, take it out.")
        raise


def _attach(
    statements: Statements,
    rows: RowStatements,
    catalogue: FileTable,
    position: int,
    files: dict[TakenFile, str],
) -> None:
    """State a row's files, and of each claim that holds one, its caption and the like."""
    for file, column in files.items():
        place = rows.add(position, rows.chosen_predicate(column) or IMAGE, file.value)
        for note, name, _text in catalogue.notes(position, column):
            value = rows.text_in(name, position)
            claim = statements.term_for_claim(place)
            statements.add(claim, expand(NOTE_TERMS[note]), value, source=rows.source)
    if not files:
        # The words are kept for when the file comes.
        for note, name, _text in catalogue.notes(position):
            rows.add(position, expand(NOTE_TERMS[note]), rows.text_in(name, position))
    elif catalogue.rows_are_files and "type" not in catalogue.options:
        rows.add(position, Term.TYPE.iri, next(iter(files)).type)


def _warn_of_names(reading: Reading, catalogue: FileTable, files: list[BundledFile]) -> None:
    missing, doubtful, named = [], [], set()
    for position, row in enumerate(catalogue.grid.numbers):
        for column, mention in catalogue.mentions(position):
            named.update(mention.files)
            details = {"row": row, "column": column, "name": mention.text[:200]}
            if not mention.files:
                message = _("Row %(row)d, column “%(column)s”: there is no file “%(name)s”.")
                missing.append(message % details)
            elif len(mention.files) > 1:
                message = _(
                    "Row %(row)d, column “%(column)s”: “%(name)s” could be any of %(files)s, so "
                    "none was used. Give its folder and extension."
                )
                doubtful.append(message % (details | {"files": _listed(mention.files, 5)}))
    for warnings in (doubtful, missing):
        reading.warnings += warnings[:_MAX_NAMED]
        if len(warnings) > _MAX_NAMED:
            message = _("Further names like these: %(count)d.")
            reading.warnings.append(message % {"count": len(warnings) - _MAX_NAMED})
    if unnamed := [file for file in files if file not in named]:
        message = _("No row names these files, so they were left out: %(names)s.")
        reading.warnings.append(message % {"names": _listed(unnamed, 4 * _MAX_NAMED)})


def _listed(files: list[BundledFile], most: int) -> str:
    names = ", ".join(f"“{file.path}”" for file in files[:most])
    if len(files) <= most:
        return names
    return _("%(names)s and %(count)d more") % {"names": names, "count": len(files) - most}

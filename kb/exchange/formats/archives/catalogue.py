"""The table that comes with a bundle of files: which it is, and what its columns say of them."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.bundle import Bundle, BundledFile
from kb.exchange.formats.archives.file_names import FileIndex, Mention, folded
from kb.exchange.formats.archives.name_encodings import NAME_ENCODINGS
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables import headings
from kb.exchange.formats.tables.column_options import ColumnOptions
from kb.exchange.formats.tables.grid import Grid, read_grid
from kb.exchange.formats.tables.plan import NO_COLUMN
from kb.values.translation import gettext as _

# What is said about a file, and the headings that say it.
NOTE_HEADINGS = {
    "caption": "caption|captions|legend|légende|bildunterschrift|bijschrift|didascalia",
    "credit": "credits?|credit ?line|credit ?text|courtesy(?: of)?|crédit|bildnachweis",
    "rights": "rights|rights statement|copyright|licen[cs]e|droits|rechte|rechten",
    "alt": "alt|alt ?text|alternative text|alt tag|alternativtext|texte alternatif",
}
ARCHIVE_OPTIONS = ("table", "files", "names_encoding", "position", *NOTE_HEADINGS)
_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
_MAX_TABLES_TRIED = 10
_OF_A_FILE = "(?:image|photo|photograph|picture|scan|file|media)"
_FILE_HEADING = re.compile(rf"\b(?:{_OF_A_FILE}s?|filenames?|path|datei\w*|bild|foto|fichier)\b")
_NAME = "Name"
_LONGEST_NAME = 120


def _number_of(heading: str) -> str:
    return "".join(re.findall(r"[0-9]+$", heading.strip()))


def _is_about_files(heading: str) -> bool:
    return bool(_FILE_HEADING.search(" ".join(headings.words_of(heading))))


def index_of(bundle: Bundle, table: BundledFile) -> FileIndex:
    others = (file for file in bundle.files if file is not table)
    return FileIndex(others, home=table.path.rpartition("/")[0])


class FileTable:
    """A table read as a list of files.

    `grid` and `options` are what the table importer gets: the columns that name files or speak of
    them are skipped there, and a row without a name has its caption or its file's name.
    `rows_are_files` says that the table gives its rows no names of their own.
    """

    def __init__(self, grid: Grid, index: FileIndex, options: Mapping[str, str]) -> None:
        self._index, self._given = index, ColumnOptions(grid, options)
        self.grid = replace(grid, columns=dict(grid.columns))
        self.options = {k: v for k, v in options.items() if k not in ARCHIVE_OPTIONS}
        self.file_columns = self._chosen(options, "files", self._naming_files)
        self.note_columns = {
            note: self._chosen(options, note, partial(self._noting, note))
            for note in NOTE_HEADINGS
            if self.file_columns
        }
        noting = [name for names in self.note_columns.values() for name in names]
        self.taken = [*filter(self._only_names_files, self.file_columns), *noting]
        self.options |= {f"kind.{name}": "skip" for name in self.taken}
        self.rows_are_files = False
        if self.file_columns and not options.get("label"):
            self._name_rows()

    def mentions(self, position: int) -> list[tuple[str, Mention]]:
        """The names in a row, each after its column."""
        return [(name, each) for name in self.file_columns for each in self._in(name, position)]

    def files(self, position: int) -> dict[BundledFile, str]:
        """The files that a row names beyond doubt, each with its column."""
        return {m.files[0]: name for name, m in self.mentions(position) if len(m.files) == 1}

    def notes(self, position: int, column: str = "") -> list[tuple[str, str, str]]:
        """The note, column and text of what a row says about the files in one column.

        "Caption 2" speaks only of "File 2".
        """
        return [
            (note, name, text)
            for note, names in self.note_columns.items()
            for name in names
            if (text := str(self.grid.columns[name][position]).strip())
            and (not column or _number_of(name) in ("", _number_of(column) or "1"))
        ]

    def _in(self, column: str, position: int) -> list[Mention]:
        cell = self.grid.columns[column][position]
        if cell in self._given.empty_markers(column):
            return []
        return self._index.mentions(cell, self._given.separator(column))

    def _chosen(
        self, options: Mapping[str, str], option: str, find: Callable[[], list[str]]
    ) -> list[str]:
        if not (wanted := options.get(option)):
            return find()
        names = [name for name in self.grid.columns if folded(name) == folded(wanted)]
        if not names and wanted != NO_COLUMN:
            message = _("There is no column “%(wanted)s”. The table has: %(choices)s.")
            choices = ", ".join(self.grid.columns)
            raise OptionNeeded(message % {"wanted": wanted, "choices": choices}, option=option)
        return names

    def _naming_files(self) -> list[str]:
        """The columns of file names, or else the one whose cells are such without extensions."""
        whole, bare = [], {}
        for name in self.grid.columns:
            if self._given.own("kind", name) == "skip":
                continue
            rows = range(len(self.grid.numbers))
            mentions = [(at, each) for at in rows for each in self._in(name, at)]
            if not (found := [(at, each) for at, each in mentions if each.files]):
                continue
            spelt_out = sum(each.has_extension for _at, each in mentions)
            if any(each.has_extension for _at, each in found) and (
                2 * len(found) >= len(mentions) or 2 * spelt_out >= len(mentions)
            ):
                whole.append(name)
            elif _is_about_files(name) or 2 * len(found) >= min(len(mentions), len(self._index)):
                bare[name] = {(at, *each.files) for at, each in found}
        headed = [name for name in bare if _is_about_files(name)]
        if whole or headed or not bare:
            return [name for name in self.grid.columns if name in whole or name in headed]
        best = max(bare, key=lambda name: len(bare[name]))
        if rivals := [name for name in bare if not bare[name] <= bare[best]]:
            message = _(
                "Both “%(one)s” and “%(other)s” could name the files. Choose the column (the "
                "option “files”)."
            )
            raise OptionNeeded(message % {"one": best, "other": rivals[0]}, option="files")
        return [best]

    def _noting(self, note: str) -> list[str]:
        pattern = re.compile(rf"(?:{_OF_A_FILE} )?(?:{NOTE_HEADINGS[note]}) ?[0-9]*")
        return [
            name
            for name in self.grid.columns
            if pattern.fullmatch(" ".join(re.findall(r"[^\W_]+", folded(name))))
            and name not in self.file_columns
            and not (self._given.own("predicate", name) or self._given.own("kind", name))
        ]

    def _only_names_files(self, column: str) -> bool:
        """Whether the cells say nothing else. A number or a name that files are called by does."""
        rows = range(len(self.grid.numbers))
        spelt_out = any(each.has_extension for at in rows for each in self._in(column, at))
        return spelt_out or _is_about_files(column)

    def _name_rows(self) -> None:
        columns = self.grid.columns
        labels = headings.label_columns([name for name in columns if name not in self.taken])
        if len(labels) > 1:
            return
        self.rows_are_files = not labels
        label = labels[0] if labels else _NAME
        while not labels and label in columns:
            label += "*"
        given = columns.get(label) or [""] * len(self.grid.numbers)
        columns[label] = [cell or self._name_for(at) for at, cell in enumerate(given)]
        self.options["label"] = label

    def _name_for(self, position: int) -> str:
        for note, _column, text in self.notes(position):
            if note == "caption" and len(text) <= _LONGEST_NAME:
                return " ".join(text.split())
        for _column, mention in self.mentions(position):
            if len(mention.files) == 1:
                return mention.files[0].title
            return PurePosixPath(mention.text.replace("\\", "/")).stem
        return ""


class FoundTable(NamedTuple):
    """A bundle's table, and a copy of it that can be read."""

    file: BundledFile
    path: Path


def tables_in(bundle: Bundle) -> list[BundledFile]:
    """The files that may be tables, those nearest the top first."""
    tables = (file for file in bundle.files if file.suffix in _TABLE_SUFFIXES and file.size)
    return sorted(tables, key=lambda file: file.path.count("/"))


def find_table(
    bundle: Bundle, options: Mapping[str, str], scratch: Path, warnings: list[str]
) -> FoundTable | None:
    """Find the table that names the files, and settle the encoding of their names by it."""
    wanted, tables = options.get("table", ""), tables_in(bundle)
    if wanted == NO_COLUMN:
        return None
    if wanted:
        tables = FileIndex(bundle.files).called(wanted)
        if len(tables) != 1:
            message = _("No one file is called “%(name)s”. Name the table, or give “-” for none.")
            raise OptionNeeded(message % {"name": wanted}, option="table")
    is_sure = bool(wanted) or (len(tables) == 1 and (len(bundle.files) == 1 or "files" in options))
    naming, unreadable = [], []
    for number, origin in enumerate([file.origin for file in tables[:_MAX_TABLES_TRIED]]):
        found = FoundTable(_now(bundle, origin), scratch / f"table-{number}")
        try:
            grid = read_grid(bundle.copy(found.file, found.path), options, [])
        except FormatError:
            unreadable.append(found)
            continue
        if bundle.undeclared and not options.get("names_encoding"):
            _read_names_as_in(grid, bundle)
        if is_sure or _names_files(grid, index_of(bundle, _now(bundle, origin))):
            naming.append(found)
    if len(naming) > 1:
        message = _("Several tables name files: %(names)s. Choose one (the option “table”).")
        names = ", ".join(found.file.path for found in naming)
        raise OptionNeeded(message % {"names": names}, option="table")
    # Without its table a batch would lose its descriptions, so the table's fault is told.
    for found in naming or unreadable:
        return found._replace(file=_now(bundle, found.file.origin))
    if tables:
        message = _("No column of “%(name)s” names any of the files, so it is a file like them.")
        warnings.append(message % {"name": tables[0].path})
    return None


def _now(bundle: Bundle, origin: object) -> BundledFile:
    """The file as it is listed now. Another encoding lists all anew."""
    return next(file for file in bundle.files if file.origin is origin)


def _names_files(grid: Grid, index: FileIndex) -> bool:
    try:
        return bool(FileTable(grid, index, {}).file_columns)
    except OptionNeeded:
        return True


def _read_names_as_in(grid: Grid, bundle: Bundle) -> None:
    cells = (cell for column in grid.columns.values() for cell in column if not cell.isascii())
    words = set(re.findall(r"\w+", folded(" ".join(cells))))

    def hits(encoding: str) -> int:
        names = folded(b" ".join(bundle.undeclared).decode(encoding, "replace"))
        return sum(not word.isascii() for word in words.intersection(re.findall(r"\w+", names)))

    if (best := max((bundle.encoding, *NAME_ENCODINGS), key=hits)) != bundle.encoding:
        bundle.read_names(best)

"""The mapping screen for the table inside a ZIP of pictures and files."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from kb.errors import Refusal
from kb.exchange.archives.importer import opened_archive
from kb.exchange.documents import pending_imports as waiting
from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.catalogue import FileTable, find_table, index_of
from kb.exchange.formats.archives.file_names import FileIndex
from kb.exchange.formats.tables.plan import NO_COLUMN, TablePlan
from kb.exchange.registry import family_of
from kb.exchange.tables.importer import text_options
from kb.models.exchange import PendingImport
from kb.web.documents.column_mapping import ColumnRow, MappingForm


class PendingTable(NamedTuple):
    """A table that can be read from `path`. One from a ZIP has the index of the other `files`."""

    path: Path
    files: FileIndex | None = None


@contextmanager
def table_of(pending: PendingImport) -> Iterator[PendingTable | None]:
    """The table that an upload is, or that it holds. None if it has none, or cannot be read."""
    path, table = waiting.path_of(pending), None
    with ExitStack() as stack:
        try:
            format, options = waiting.format_and_options(pending)
            if family_of(format) == "table":
                table = PendingTable(path)
            elif family_of(format) == "archive":
                bundle, scratch = stack.enter_context(opened_archive(path, text_options(options)))
                if found := find_table(bundle, text_options(options), scratch, []):
                    copy = bundle.copy(found.file, found.path)
                    table = PendingTable(copy, index_of(bundle, found.file))
        except (FormatError, Refusal):
            pass  # The preview says why.
        yield table


class ArchiveMappingForm(MappingForm):
    """Also asks which columns name the files and speak of them."""

    def __init__(self, data: Mapping[str, Any] | None, *, index: FileIndex, **rest: Any) -> None:
        self._index = index
        self.catalogue: FileTable | None = None
        super().__init__(data, **rest)

    def _plan_for(self, options: Mapping[str, str]) -> TablePlan:
        assert self.grid is not None
        self.catalogue = FileTable(self.grid, self._index, options)
        return self._plan_with_form(self.catalogue.grid, self.catalogue.options, in_archive=True)

    def _usual_plan(self) -> TablePlan:
        try:
            return self._plan_for({})
        except FormatError:
            return self._plan_for({"files": NO_COLUMN})

    def _add_record_fields(self, plan: TablePlan) -> None:
        assert self.grid is not None
        assert self.catalogue is not None
        super()._add_record_fields(plan)
        columns = {**{name: name for name in self.grid.columns}, NO_COLUMN: _("None")}
        found = {"files": self.catalogue.file_columns, **self.catalogue.note_columns}
        for option, label in _labels().items():
            self._choose(option, label, columns, " + ".join(found.get(option, ())) or _("none"))

    @property
    def file_fields(self) -> list[Any]:
        return [self[option] for option in _labels()]

    @cached_property
    def file_counts(self) -> dict[str, int]:
        """How many files the present choices find, and how many names and files stay unpaired."""
        self.is_valid()
        if not self.catalogue:
            return {}
        rows = range(len(self.catalogue.grid.numbers))
        mentions = [each for at in rows for _column, each in self.catalogue.mentions(at)]
        found = {each.files[0] for each in mentions if len(each.files) == 1}
        lost = sum(len(each.files) != 1 for each in mentions)
        return {"found": len(found), "lost": lost, "unnamed": len(self._index) - len(found)}

    def _explained(self, row: ColumnRow) -> ColumnRow:
        assert self.catalogue is not None
        uses = {"files": self.catalogue.file_columns, **self.catalogue.note_columns}
        for option, names in uses.items():
            if row.name in names and row.name in self.catalogue.taken:
                used = _("Picture") if option == "files" else _labels()[option]
                row.predicate.field.widget.attrs["placeholder"] = used
                row.kind.field.choices = [("", used), *row.kind.field.choices[1:]]  # type: ignore[attr-defined]
                note = _("Names the files.") if option == "files" else _("Goes with the file.")
                return replace(row, own_field=None, note=note)
        return row


def _labels() -> dict[str, str]:
    return {
        "files": _("Names of the files"),
        "caption": _("Caption"),
        "credit": _("Credit"),
        "rights": _("Rights"),
        "alt": _("Alt text"),
    }

"""The screen on which a table's columns are matched to predicates."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.exchange.formats import FormatError
from kb.exchange.formats.code_pages import CODE_PAGES
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.grid import Grid, read_grid
from kb.exchange.formats.tables.headings import predicate_for
from kb.exchange.formats.tables.plan import NO_COLUMN, Column, TablePlan
from kb.exchange.formats.tables.workbook import is_workbook
from kb.exchange.tables.form_columns import FormColumns
from kb.exchange.tables.importer import SAME, text_options
from kb.lens import Lens
from kb.lens.records.type_forms import FormField
from kb.presentation.field_names import field_name
from kb.web.documents.column_fields import form_field, usual_field
from kb.web.documents.options_form import OptionsForm
from kb.web.documents.row_previews import KIND_NAMES, RowPreviews

# Django takes 1,000 fields in a request, and each column has six.
MAX_COLUMNS_OFFERED = 160
_LAYOUT = ("sheet", "encoding", "separator", "quoted_lines", "header_row")
_READING = (*_LAYOUT, "date_order", "short_dates", "decimal", "empty")
_SEPARATORS = {
    "comma": gettext_lazy("Comma"),
    "semicolon": gettext_lazy("Semicolon"),
    "tab": gettext_lazy("Tab"),
    "bar": gettext_lazy("Bar (|)"),
}
_SPLITS = _SEPARATORS | {"/": gettext_lazy("Slash (/)"), "newline": gettext_lazy("New line")}
_SAMPLES = 3


@dataclass(frozen=True)
class ColumnRow:
    """`own_field` is the box that asks for a new field instead of the one that `note` names."""

    name: str
    samples: list[str]
    predicate: forms.BoundField
    chosen: forms.BoundField
    kind: forms.BoundField
    language: forms.BoundField
    split: forms.BoundField | None = None
    own_field: forms.BoundField | None = None
    note: str = ""


class MappingForm(OptionsForm):
    """The form that says how to read a table and what each column means.

    A field left empty is decided from the file, so only real choices are remembered.
    """

    template_name = "documents/mapping.html"

    def __init__(
        self,
        data: Mapping[str, Any] | None = None,
        *,
        path: Path,
        name: str,
        lens: Lens,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        saved = {key: value for key, value in (options or {}).items() if not key.startswith(SAME)}
        super().__init__(data, lens=lens, saved=saved)
        self.name = name
        self.problem: FormatError | None = None
        self.grid: Grid | None = None
        self.columns: list[ColumnRow] = []
        self.warnings: list[str] = []
        self._plan: TablePlan | None = None
        self._form_fields: dict[str, FormField] = {}
        layout = {} if data is None else {option: data.get(option) for option in _LAYOUT}
        try:
            self.grid = read_grid(path, text_options(self._saved | layout), self.warnings)
        except FormatError as error:
            self.problem = error
        self._add_reading_fields(is_workbook(path))
        if self.grid:
            self._add_record_fields(self._usual_plan())
            if data is None:
                self.problem = self._rehearse(self._saved)

    def _plan_for(self, options: Mapping[str, str]) -> TablePlan:
        assert self.grid is not None
        return self._plan_with_form(self.grid, options)

    def _plan_with_form(
        self, grid: Grid, options: Mapping[str, str], *, in_archive: bool = False
    ) -> TablePlan:
        columns = FormColumns(self._lens, grid, options, in_archive=in_archive)
        self._form_fields = columns.fields
        return TablePlan(grid, columns.options, [])

    def _usual_plan(self) -> TablePlan:
        """How the table is read if nothing is chosen."""
        return self._plan_for({})

    def _explained(self, row: ColumnRow) -> ColumnRow:
        return row

    def _add_reading_fields(self, workbook: bool) -> None:
        def offer(option: str, label: str, choices: Mapping[str, Any], found: str = "") -> None:
            self._choose(option, label, self._with_saved(option, choices), found)

        grid = self.grid or Grid()
        if workbook:
            offer("sheet", _("Sheet"), {name: name for name in grid.sheets}, grid.sheet)
        else:
            pages = {name: f"{_(what)} ({name})" for name, what in CODE_PAGES.items()}
            offer("encoding", _("Encoding"), pages)
            offer("separator", _("Separator"), _SEPARATORS)
            is_asked = getattr(self.problem, "option", "") == "quoted_lines"
            if is_asked or "quoted_lines" in self._saved or "quoted_lines" in self.data:
                lines = {"rows": _("Rows of their own"), "cell": _("One cell")}
                offer("quoted_lines", _("Whole lines within quotation marks are"), lines)
        heading = forms.IntegerField(label=_("Row with the headings"), min_value=0)
        heading.help_text = _("0 if the table has no headings.")
        heading.widget.attrs["placeholder"] = grid.header_row
        self._add("header_row", heading)
        orders = {"dmy": _("Day first (31/12/1900)"), "mdy": _("Month first (12/31/1900)")}
        offer("date_order", _("Order of dates"), orders)
        meanings = {"months": _("November 1910"), "ranges": _("1910 to 1911")}
        offer("short_dates", _("A date like 1910-11 means"), meanings)
        offer("decimal", _("Decimal mark"), {"point": _("Point (1.5)"), "comma": _("Comma (1,5)")})
        markers = forms.CharField(label=_("Words that mean “no value”"), max_length=2000)
        markers.help_text = _("Put commas between them: unknown, n/a, ?")
        self._add("empty", markers)

    def _add_record_fields(self, plan: TablePlan) -> None:
        assert self.grid is not None
        headings = {**{name: name for name in self.grid.columns}, NO_COLUMN: _("None")}
        self._choose("label", _("Name column"), headings, " + ".join(plan.labels))
        key = self._choose("key", _("Key column"), headings, plan.key or _("the name"))
        key.help_text = _("Finds each row's record when you import the table again.")
        self._pick("type", _("Each row is a"), "type", hint=_("Person, Place, Photograph…"))
        self["type"].help_text = _("With a type, the records can be browsed and listed together.")
        self._pick("source", field_name("source"), "source", hint=_("This file"))
        self._add("language", _language_field(_("Language of the text"), "en, fr, pt-BR…"))
        offered = plan.columns[: min(len(self.grid.columns), MAX_COLUMNS_OFFERED)]
        self.columns = [self._column_row(plan, column) for column in offered]

    def _column_row(self, plan: TablePlan, column: Column) -> ColumnRow:
        name, about = column.name, {"column": column.name}
        # Named after the heading, so that a choice cannot pass to another sheet's column.
        mark = hashlib.sha256(name.encode()).hexdigest()[:10]
        label = _("Field for %(column)s") % about
        self._pick(f"predicate.{name}", label, "predicate", f"predicate_{mark}")
        predicate, chosen = self[f"predicate_{mark}"], self[f"predicate_{mark}_id"]
        is_own = self._saved.get(f"predicate.{name}") == predicate_for(plan.grid.heading(name))
        if is_own:
            predicate.field.initial = chosen.field.initial = ""
        label = _("Make a new field for %(column)s instead") % about
        self.fields[f"own_{mark}"] = forms.BooleanField(label=label, required=False, initial=is_own)
        label, found = _("Kind of %(column)s") % about, KIND_NAMES[column.kind]
        kind = self._choose(f"kind.{name}", label, KIND_NAMES, found, f"kind_{mark}")
        splits = {"": _("One value"), **self._with_saved(f"split.{name}", _SPLITS)}
        label = _("Between several values in %(column)s") % about
        choice = forms.ChoiceField(label=label, choices=splits)
        split = self._add(f"split.{name}", choice, f"split_{mark}")
        field = _language_field(_("Language of %(column)s") % about, "")
        language = self._add(f"language.{name}", field, f"language_{mark}")
        samples = list(dict.fromkeys(islice(filter(None, plan.grid.columns[name]), 50)))[:_SAMPLES]
        return ColumnRow(
            name, samples, predicate, chosen, kind, language, split, self[f"own_{mark}"]
        )

    def _rehearse(self, options: dict[str, str]) -> FormatError | None:
        """Try the options on the table, and return the first error that would stop the import."""
        if self.grid is None:
            return self.problem
        try:
            plan = self._plan = self._plan_for(options)
            plan.keys()
            for column in plan.columns:
                if column.kind in ("number", "date"):
                    list(plan.values(column))
        except FormatError as error:
            return error
        return None

    def clean(self) -> dict[str, Any]:
        problem = self._rehearse(text_options(self._saved | self._changes()))
        if problem and not self.errors:
            self.problem = problem
            option = problem.option if isinstance(problem, OptionNeeded) else ""
            self.add_error(self._field_for.get(option), str(problem))
        return self.cleaned_data

    def _chosen(self) -> dict[str, str]:
        own = {
            f"predicate.{column.name}": predicate_for(self.grid.heading(column.name))
            for column in self.columns
            if self.grid and column.own_field and self.cleaned_data.get(column.own_field.name)
        }
        return own | super()._chosen()

    def options(self) -> dict[str, str]:
        """The options for the import: the saved ones until the form is valid. Empty is unset.

        A valid form leaves out the saved options that it has no field for, so they are kept.
        """
        return self._changes() if self.is_valid() else self._saved

    @cached_property
    def rows(self) -> RowPreviews | None:
        self.is_valid()
        return RowPreviews(self._plan) if self._plan else None

    @cached_property
    def explained_columns(self) -> list[ColumnRow]:
        """The columns, each saying which field it has with the present choices."""
        self.is_valid()
        if not self._plan:
            return self.columns
        explained = []
        for row, column in zip(self.columns, self._plan.columns, strict=False):
            asked = self._form_fields.get(column.name)
            usual = form_field(asked) if asked else usual_field(self._lens, self._plan, column)
            if asked and not row.kind.value():
                found = _("Automatic: %(found)s") % {"found": KIND_NAMES[column.kind]}
                row.kind.field.choices = [("", found), *KIND_NAMES.items()]  # type: ignore[attr-defined]
            is_own = bool(row.own_field and row.own_field.value())
            row.predicate.field.widget.attrs["placeholder"] = row.name if is_own else usual.name
            own_field = row.own_field if is_own or usual.is_borrowed else None
            note = "" if column.predicate and not asked else usual.note
            explained.append(self._explained(replace(row, own_field=own_field, note=note)))
        return explained

    @property
    def reading_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _READING if name in self.fields]

    @property
    def reading_matters(self) -> bool:
        """Whether the settings for reading the file should be in view."""
        several_sheets = self.grid and len(self.grid.sheets) > 1
        touched = any(field.value() or field.errors for field in self.reading_fields)
        in_doubt = self.problem or self.warnings or (self.rows and self.rows.in_doubt)
        return bool(in_doubt or several_sheets or touched)


def _language_field(label: str, hint: str) -> forms.CharField:
    widget = forms.TextInput({"placeholder": hint, "size": 6})
    return forms.CharField(label=label, max_length=35, widget=widget)

"""The screen on which a table's columns are matched to predicates."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.exchange.formats import FormatError
from kb.exchange.formats.code_pages import CODE_PAGES
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.grid import Grid, read_grid
from kb.exchange.formats.tables.headings import predicate_for
from kb.exchange.formats.tables.plan import NO_COLUMN, Column, TablePlan
from kb.exchange.formats.tables.workbook import is_workbook
from kb.exchange.tables.importer import text_options
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.lens.records.references import id_meant_by
from kb.presentation.field_names import field_name
from kb.values.iris import readable_name

_KINDS = {
    "text": gettext_lazy("Text"),
    "number": gettext_lazy("Number"),
    "date": gettext_lazy("Date"),
    "url": gettext_lazy("Web address"),
    "boolean": gettext_lazy("Yes or no"),
    "link": gettext_lazy("Link to a record"),
    "skip": gettext_lazy("Leave out"),
}
_READING = ("sheet", "encoding", "separator", "header_row", "date_order", "decimal")
_SAMPLES = 3


@dataclass(frozen=True)
class ColumnRow:
    name: str
    samples: list[str]
    predicate: forms.BoundField
    chosen: forms.BoundField
    kind: forms.BoundField
    language: forms.BoundField


class MappingForm(forms.Form):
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
        super().__init__(data)
        self.name, self._lens, self._saved = name, lens, text_options(options or {})
        self._field_for: dict[str, str] = {}
        self.problem: FormatError | None = None
        self.grid: Grid | None = None
        self.columns: list[ColumnRow] = []
        current = self._saved if data is None else text_options({k: data.get(k) for k in _READING})
        try:
            self.grid = read_grid(path, current, [])
        except FormatError as error:
            self.problem = error
        self._add_reading_fields(is_workbook(path))
        if self.grid:
            self._add_record_fields(TablePlan(self.grid, {}, []))
            if data is None:
                self.problem = self._rehearse(self._saved)

    def _add(self, option: str, field: forms.Field, name: str = "") -> forms.BoundField:
        name = self._field_for[option] = name or option
        field.required, field.initial = False, self._saved.get(option, "")
        self.fields[name] = field
        return self[name]

    def _choose(
        self, option: str, label: str, choices: Mapping[str, Any], found: Any = "", name: str = ""
    ) -> forms.BoundField:
        automatic = _("Automatic: %(found)s") % {"found": found} if found else _("Automatic")
        field = forms.ChoiceField(label=label, choices=[("", automatic), *choices.items()])
        return self._add(option, field, name)

    def _pick(self, option: str, label: str, kind: str, name: str = "", hint: str = "") -> None:
        """A text box with suggestions. Choosing one puts its id in a hidden field beside it."""
        name = name or option
        attrs = {"data-suggest": f"/suggest/?kind={kind}", "data-target": f"{name}_id"}
        widget = forms.TextInput({**attrs, "placeholder": hint, "autocomplete": "off"})
        self._add(option, forms.CharField(label=label, max_length=2000, widget=widget), name)
        chosen = self.fields[f"{name}_id"] = forms.CharField(
            required=False, max_length=2000, widget=forms.HiddenInput
        )
        if saved := self._saved.get(option):
            nodes = self._lens.nodes().filter(uuid=id_meant_by(self._lens, saved))
            for named in describe(self._lens, nodes.values_list("pk", flat=True)).values():
                self.fields[name].initial, chosen.initial = named.label, saved

    def _add_reading_fields(self, workbook: bool) -> None:
        grid = self.grid or Grid()
        if workbook:
            self._choose("sheet", _("Sheet"), {name: name for name in grid.sheets}, grid.sheet)
        else:
            pages = {name: f"{_(what)} ({name})" for name, what in CODE_PAGES.items()}
            self._choose("encoding", _("Encoding"), _with(pages, self._saved.get("encoding")))
            names = {"comma": _("Comma"), "semicolon": _("Semicolon"), "tab": _("Tab"), "bar": "|"}
            self._choose("separator", _("Separator"), _with(names, self._saved.get("separator")))
        heading = forms.IntegerField(label=_("Row with the headings"), min_value=1)
        heading.widget.attrs["placeholder"] = grid.header_row
        self._add("header_row", heading)
        orders = {"dmy": _("Day first (31/12/1900)"), "mdy": _("Month first (12/31/1900)")}
        self._choose("date_order", _("Order of dates"), orders)
        marks = {"point": _("Point (1.5)"), "comma": _("Comma (1,5)")}
        self._choose("decimal", _("Decimal mark"), marks)

    def _add_record_fields(self, plan: TablePlan) -> None:
        headings = {**{name: name for name in plan.grid.columns}, NO_COLUMN: _("None")}
        self._choose("label", _("Name column"), headings, " + ".join(plan.labels))
        key = self._choose("key", _("Key column"), headings, plan.key or _("the name"))
        key.help_text = _("Finds each row's record when you import the table again.")
        self._pick("type", _("Each row is a"), "type", hint=_("Person, Place…"))
        self._pick("source", field_name("source"), "source", hint=_("This file"))
        self._add("language", _language_field(_("Language of the text"), "en, fr, pt-BR…"))
        self.columns = [self._column_row(plan, column) for column in plan.columns]

    def _column_row(self, plan: TablePlan, column: Column) -> ColumnRow:
        name = column.name
        # Named after the heading, so that a choice cannot pass to another sheet's column.
        mark = hashlib.sha256(name.encode()).hexdigest()[:10]
        if name == plan.key:
            usual = _("identifier")
        else:
            usual = _("name") if plan.labels == [name] else readable_name(predicate_for(name))
        about = {"column": name}
        label = _("Field for %(column)s") % about
        self._pick(f"predicate.{name}", label, "predicate", f"predicate_{mark}", usual)
        label = _("Kind of %(column)s") % about
        kind = self._choose(f"kind.{name}", label, _KINDS, _KINDS[column.kind], f"kind_{mark}")
        field = _language_field(_("Language of %(column)s") % about, "")
        language = self._add(f"language.{name}", field, f"language_{mark}")
        cells = dict.fromkeys(islice(filter(None, plan.grid.columns[name]), 50))
        predicate, chosen = self[f"predicate_{mark}"], self[f"predicate_{mark}_id"]
        return ColumnRow(name, list(cells)[:_SAMPLES], predicate, chosen, kind, language)

    def _rehearse(self, options: dict[str, str]) -> FormatError | None:
        """Try the options on the table, and return the first error that would stop the import."""
        if self.grid is None:
            return self.problem
        try:
            plan = TablePlan(self.grid, options, [])
            plan.keys()
            for column in plan.columns:
                if column.kind in ("number", "date"):
                    list(plan.values(column))
        except FormatError as error:
            return error
        return None

    def clean(self) -> dict[str, Any]:
        if not self.errors and (problem := self._rehearse(self._chosen())):
            self.problem = problem
            option = problem.option if isinstance(problem, OptionNeeded) else ""
            self.add_error(self._field_for.get(option), str(problem))
        return self.cleaned_data

    def _chosen(self) -> dict[str, str]:
        given = self.cleaned_data
        return text_options(
            {
                option: given.get(name) and (given.get(f"{name}_id") or given[name])
                for option, name in self._field_for.items()
            }
        )

    def options(self) -> dict[str, str]:
        """The options for the import: the saved ones until the form is valid. Empty is unset."""
        return dict.fromkeys(self._saved, "") | self._chosen() if self.is_valid() else self._saved

    @property
    def reading_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _READING if name in self.fields]

    @property
    def reading_matters(self) -> bool:
        """Whether the settings for reading the file should be in view."""
        several_sheets = self.grid and len(self.grid.sheets) > 1
        touched = any(field.value() or field.errors for field in self.reading_fields)
        return bool(self.problem or several_sheets or touched)


def _with(choices: Mapping[str, str], saved: str | None) -> dict[str, str]:
    """Add the saved value to the choices, as the command line takes values that the list lacks."""
    return {**choices, saved: choices.get(saved, saved)} if saved else dict(choices)


def _language_field(label: str, hint: str) -> forms.CharField:
    widget = forms.TextInput({"placeholder": hint, "size": 6})
    return forms.CharField(label=label, max_length=35, widget=widget)

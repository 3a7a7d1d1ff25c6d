"""The editor's inputs: a row of them for each field, and adding, removing and moving rows."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from kb.errors import Refusal
from kb.lens.records.form_claims import MAX_FIELDS
from kb.lens.records.type_forms import FormField
from kb.presentation.field_names import field_name
from kb.web.editing.base_form import SendingForm, TextArea
from kb.web.editing.claim_form import KINDS
from kb.web.editing.picker import Picker, already_picked

Row = dict[str, str]


def row_of(field: FormField) -> Row:
    row = {name: getattr(field, name) for name in ("label", "help", "kind", "section")}
    row |= {name: "on" for name in ("many", "expected") if getattr(field, name)}
    row |= already_picked("link_type", field.link_type) if field.link_type else {}
    return (
        row | already_picked("predicate", field.predicate) | {"choices": "\n".join(field.choices)}
    )


def rows_in(data: Mapping[str, str]) -> list[Row]:
    rows: dict[str, Row] = {f"f{place}": {} for place in range(MAX_FIELDS)}
    for name, value in data.items():
        prefix, _dash, part = name.partition("-")
        if prefix in rows:
            rows[prefix][part] = value
    return [row for row in rows.values() if row]


def data_of(rows: list[Row]) -> Row:
    return {f"f{at}-{part}": text for at, row in enumerate(rows) for part, text in row.items()}


def rearrange(rows: list[Row], step: str) -> int | None:
    """Carry out "add", or a step such as "up-2". Returns the place of the row to go on with.

    A row that is moved at the edge of its section joins the next section, and keeps its place.
    """
    if step == "add" and len(rows) < MAX_FIELDS:
        rows.append({"kind": "text", "section": rows[-1].get("section", "") if rows else ""})
        return len(rows) - 1
    verb, _dash, number = step.partition("-")
    if (place := {str(at): at for at in range(len(rows))}.get(number)) is None:
        return None
    if verb == "remove":
        del rows[place]
        return min(place, len(rows) - 1)
    if not 0 <= (other := place + (-1 if verb == "up" else 1)) < len(rows):
        return place
    if rows[place].get("section", "") != (section := rows[other].get("section", "")):
        rows[place]["section"] = section
        return place
    rows[place], rows[other] = rows[other], rows[place]
    return other


class FieldRow:
    def __init__(self, form: SendingForm, place: int, shown: Row) -> None:
        self.form, self.place, self.shown, self.prefix = form, place, shown, f"f{place}-"
        self.predicate = Picker(
            form, f"{self.prefix}predicate", "predicate", field_name("predicate")
        )
        self.link_type = Picker(
            form, f"{self.prefix}link_type", "type", _("Type of record"), required=False
        )
        inputs = {
            "label": forms.CharField(label=_("Label"), help_text=_("If not the field's own name.")),
            "kind": forms.ChoiceField(label=field_name("kind_of_value"), choices=KINDS),
            "choices": TextArea(label=_("Choices"), help_text=_("If any, one on each line.")),
            "many": forms.BooleanField(label=_("It can have several values")),
            "expected": forms.BooleanField(label=_("Every record is expected to have it")),
            "help": forms.CharField(label=_("Help")),
            "section": forms.CharField(label=_("Section")),
        }
        for part, field in inputs.items():
            field.required = part == "kind"
            form.fields[self.prefix + part] = field
        self._parts = tuple(inputs)

    @property
    def inputs(self) -> dict[str, forms.BoundField]:
        return {part: self.form[self.prefix + part] for part in self._parts}

    @property
    def answers(self) -> dict[str, Any]:
        return {part: self.form.cleaned_data.get(self.prefix + part) for part in self._parts}

    @property
    def title(self) -> str:
        return self.shown.get("label") or self.shown.get("predicate") or _("New field")

    @property
    def is_open(self) -> bool:
        has_fault = any(name.startswith(self.prefix) for name in self.form.errors)
        return has_fault or not self.shown.get("predicate")


class FieldsForm(SendingForm):
    """`filled` has the rows that name a field. The others are left out of what is sent."""

    version = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Row | None, *, initial: Row, **options: Any) -> None:
        rows = rows_in(initial if data is None else data)
        if data is not None:
            data = {**data, **data_of(rows)}
        super().__init__(data, initial=initial, **options)
        self.rows = [FieldRow(self, place, row) for place, row in enumerate(rows)]
        self.filled: list[tuple[FieldRow, Any, Any]] = []

    def clean(self) -> None:
        for row in self.rows:
            if predicate := row.predicate.pick():
                is_link = row.answers["kind"] == "record"
                self.filled.append((row, predicate, row.link_type.pick() if is_link else None))
            elif row.predicate.name not in self.errors and row.answers["label"]:
                self.add_error(row.predicate.name, _("Say which field this is."))

    def field_at_fault(self, refusal: Refusal) -> str | None:
        match (refusal.field or "").split("."):
            case ["fields", place, part]:
                return self.filled[int(place)][0].prefix + part
        return super().field_at_fault(refusal)

"""What the forms for rules and one-off inferences share: lines that are added without script."""

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from django import forms
from django.urls import reverse
from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.values import BadValue, literal_from_json
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import NEW
from kb.web.editing.picker import Picker

MAX_LINES = 12
RECORD = "record"
_TYPING = ("type", "sub class of", "subclass of")


def value_kinds() -> list[tuple[str, str]]:
    return [
        ("text", _("the text")),
        ("number", _("the number")),
        ("date", _("the date")),
        ("url", _("the web address")),
        ("boolean", _("yes or no")),
    ]


class LinesForm(SendingForm):
    """A form of numbered lines, which grows without JavaScript.

    A line's fields are called SECTION NUMBER - PART, as in `when0-subject`.
    """

    def __init__(self, data: Mapping[str, Any] | None, *, lens: Lens, **options: Any) -> None:
        super().__init__(data, lens=lens, **options)
        self.fields.pop("override", None)

    def line_names(self, section: str, *, at_least: int, typed: str) -> list[str]:
        """Return the names of a section's lines: up to the last one filled in, and a spare one.

        `typed` is a regular expression for the parts that count as filling in a line.
        """
        field = re.compile(rf"{section}(\d{{1,2}})-({typed})")
        filled = [int(m[1]) for k, v in self.data.items() if v and (m := field.fullmatch(k))]
        count = min(max(max(filled, default=-1) + 2, at_least), MAX_LINES)
        return [f"{section}{number}" for number in range(count)]

    def picker(self, name: str, kind: str, label: str) -> Picker:
        picker = Picker(self, name, kind, label, required=False)
        self.fields[name].widget.attrs["data-suggest"] = f"{reverse('suggest')}?kind={kind}"
        return picker

    def choice(self, name: str, label: str, choices: Any) -> forms.BoundField:
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False)
        return self[name]

    def typed(self, name: str) -> str:
        return str(self.cleaned_data.get(name, ""))

    def require(self, *names: str) -> bool:
        missing = [name for name in names if not self.typed(name)]
        for name in (name for name in missing if name not in self.errors):
            self.add_error(name, _("Fill this in, or empty the whole line."))
        return not missing

    def existing(self, picker: Picker) -> str | None:
        """A reference to the record that was meant. Only a predicate can be made up here."""
        picked = picker.pick()
        if picker.kind != "predicate":
            picker.choices = [choice for choice in picker.choices if choice.id != NEW]
            if (picked and picked.id == NEW) or not (picked or picker.choices):
                self.errors.pop(picker.name, None)
                self.add_error(picker.name, _("No record has this name."))
                return None
        if picked and picked.id == NEW:
            return f"urn:claimbook:term/{quote(picked.label.replace(' ', '_'), safe='')}"
        if picked is None:
            return None
        return picked.node.iri if picked.node and picked.node.iri else picked.id

    def linked(self, picker: Picker, predicate: Picker) -> str | None:
        """As `existing`, but after “type” the common types are known before their first use."""
        if self.typed(predicate.name).casefold() in _TYPING:
            picker.kind = "type"
        return self.existing(picker)

    def value(self, name: str, kind: str) -> dict[str, Any] | None:
        text, answers = self.typed(name), {_("yes"): True, _("no"): False}
        if kind == "boolean" and text.casefold() not in answers:
            self.add_error(name, _("Write yes or no."))
            return None
        value = {kind: answers[text.casefold()] if kind == "boolean" else text}
        try:
            literal_from_json(value)
        except BadValue as fault:
            self.add_error(name, str(fault))
            return None
        return value

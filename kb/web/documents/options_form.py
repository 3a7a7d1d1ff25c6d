"""A form whose fields stand for the options of a file's reader."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from kb.exchange.tables.importer import text_options
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.lens.records.references import id_meant_by
from kb.query.everyday_words import everyday_suggestions, meant_by


class OptionsForm(forms.Form):
    """Each field starts from its saved option. One that is left empty unsets it."""

    def __init__(
        self, data: Mapping[str, Any] | None, *, lens: Lens, saved: Mapping[str, Any]
    ) -> None:
        super().__init__(data)
        self._lens, self._saved = lens, text_options(saved)
        self._field_for: dict[str, str] = {}
        self._kind_of: dict[str, str] = {}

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

    def _with_saved(self, option: str, choices: Mapping[str, Any]) -> dict[str, Any]:
        """Add the saved value, as the command line takes values that the list lacks."""
        saved = self._saved.get(option)
        return {**choices, saved: choices.get(saved, saved)} if saved else dict(choices)

    def _pick(self, option: str, label: str, kind: str, name: str = "", hint: str = "") -> None:
        """A text box with suggestions. Choosing one puts its id in a hidden field beside it."""
        name = name or option
        self._kind_of[name] = kind
        attrs = {"data-suggest": f"/suggest/?kind={kind}", "data-target": f"{name}_id"}
        widget = forms.TextInput({**attrs, "placeholder": hint, "autocomplete": "off"})
        self._add(option, forms.CharField(label=label, max_length=2000, widget=widget), name)
        chosen = self.fields[f"{name}_id"] = forms.CharField(
            required=False, max_length=2000, widget=forms.HiddenInput
        )
        if (saved := self._saved.get(option)) and (known := label_of(self._lens, saved)):
            self.fields[name].initial, chosen.initial = known, saved

    def _chosen(self) -> dict[str, str]:
        return text_options({option: self._given(name) for option, name in self._field_for.items()})

    def _given(self, name: str) -> Any:
        typed, picked = self.cleaned_data.get(name), self.cleaned_data.get(f"{name}_id")
        if not (typed and picked):
            return self._standing_for(name, typed)
        # Without JavaScript, typing over a saved choice leaves its id behind.
        stale = picked == self.fields[f"{name}_id"].initial and typed != self.fields[name].initial
        return self._standing_for(name, typed) if stale else picked

    def _standing_for(self, name: str, typed: Any) -> Any:
        """The standard term for an everyday word newly typed into a picker, or else the text."""
        if name not in self._kind_of or not typed or typed == self.fields[name].initial:
            return typed
        found = everyday_suggestions(self._lens, typed, kind=self._kind_of[name])
        meant = meant_by(typed, found)
        return meant[0].id if len(meant) == 1 and meant[0].word else typed

    def _changes(self) -> dict[str, str]:
        """The choices, and an empty value for each saved option whose field was emptied."""
        return dict.fromkeys(self._saved.keys() & self._field_for.keys(), "") | self._chosen()


def label_of(lens: Lens, reference: str) -> str:
    """What the reader calls the node with this id or IRI. Empty if they see none."""
    keys = lens.nodes().filter(uuid=id_meant_by(lens, reference)).values_list("pk", flat=True)
    return next((named.label for named in describe(lens, keys).values()), "")

"""A field in which a record, type or field is named, with or without suggestions."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django import forms
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node
from kb.query.everyday_words import everyday_suggestions, meant_by, plainly_hinted
from kb.query.search import MAX_QUERY_LENGTH
from kb.values import fold


@dataclass(frozen=True)
class QueryPicker:
    """A field of a query form in which a record, type or field is named.

    NAME holds the text and NAME_id a choice, which counts while the text is still its name.
    """

    form: forms.Form
    name: str

    @classmethod
    def add(
        cls, form: forms.Form, name: str, kind: str, label: str, view: dict[str, str]
    ) -> "QueryPicker":
        attrs = {
            "data-suggest": f"/suggest/?{urlencode({**view, 'kind': kind})}",
            "data-target": f"{name}_id",
            "data-kind": kind,
            "dir": "auto",
        }
        form.fields[name] = forms.CharField(
            label=label, required=False, max_length=MAX_QUERY_LENGTH, widget=forms.TextInput(attrs)
        )
        form.fields[f"{name}_id"] = forms.CharField(required=False, widget=forms.HiddenInput)
        return cls(form, name)

    @property
    def text(self) -> forms.BoundField:
        return self.form[self.name]

    @property
    def choice(self) -> forms.BoundField:
        return self.form[f"{self.name}_id"]

    def pick(self, lens: Lens) -> Named | None:
        """Return the node that was meant, or None if nothing was typed or it is unclear.

        If it is unclear, the field gets an error.
        """
        if not (typed := self.form.cleaned_data.get(self.name)):
            return None
        chosen = _node(lens, self.form.cleaned_data.get(f"{self.name}_id", ""))
        if chosen and fold(chosen.label) == fold(typed):
            return chosen
        if found := _node(lens, typed.removeprefix("<").removesuffix(">")):
            return found
        kind = self.form.fields[self.name].widget.attrs["data-kind"]
        in_use = [one for one in everyday_suggestions(lens, typed, kind=kind) if one.node]
        offers = plainly_hinted(in_use, typed, kind)
        exact = meant_by(typed, offers)
        if len(exact) == 1:
            return exact[0].node
        meant = exact or offers
        if chosen and (same := [offer for offer in meant if offer.id == str(chosen.id)]):
            return same[0].node
        if meant:
            options = [(o.id, f"{o.label} ({o.hint})" if o.hint else o.label) for o in meant]
            self.choice.field.widget = forms.RadioSelect(choices=options)
            self.choice.label = _("Which one?")
            self.form.add_error(self.name, _("Choose below which one you mean."))
        else:
            self.form.add_error(self.name, _("Nothing has this name. Check the spelling."))
        return None


def picked(name: str, node: Named) -> dict[str, str]:
    """Form data in which the picker called `name` holds this node."""
    return {name: " ".join(node.label.split()), f"{name}_id": str(node.id)}


def _node(lens: Lens, reference: str) -> Named | None:
    try:
        key = find_node(lens, reference).pk if reference else None
    except NotFound:
        return None
    return describe(lens, [key])[key] if key else None

"""The part of the form that adds fields which the type's form does not have."""

from itertools import count, takewhile

from django import forms
from django.utils.translation import gettext as _

from kb.presentation.field_names import field_name
from kb.query.usual_kinds import RECORD
from kb.values import Kind
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import Candidate
from kb.web.editing.claim_form import KINDS
from kb.web.editing.picker import Picker
from kb.web.entry.questions import EntryQuestion, plain_field
from kb.web.entry.rows import TYPE

OTHER = "other"


class OtherFields:
    """Each added field travels in a hidden input, as its kind, its reference and its label."""

    def __init__(self, form: SendingForm) -> None:
        self.form = form
        about = _("For anything that this form does not ask.")
        self.picker = Picker(form, OTHER, "predicate", _("Another field"), about)
        form.fields["other_kind"] = forms.ChoiceField(
            label=field_name("kind_of_value"),
            required=False,
            choices={"": _("The usual one"), **KINDS},
        )
        keys = takewhile(form.data.__contains__, (f"{OTHER}{number}" for number in count()))
        self.questions = [self._question(key) for key in keys]

    @property
    def is_open(self) -> bool:
        return bool(self.form[OTHER].value() or self.form[OTHER].errors)

    @property
    def hidden(self) -> list[forms.BoundField]:
        return [self.form[question.key] for question in self.questions]

    def _question(self, key: str) -> EntryQuestion:
        self.form.fields[key] = forms.CharField(widget=forms.HiddenInput, required=False)
        kind, reference, label = [*self.form.data[key].split(" ", 2), "", ""][:3]
        spec = plain_field(label, kind if kind in (*KINDS, TYPE) else Kind.TEXT, many=True)
        return EntryQuestion(key, spec, Candidate(reference, label))

    def add(self) -> EntryQuestion | None:
        """Add the field that was named. None if the author must first say which they mean."""
        form = self.form
        if not (picked := self.picker.pick()):
            if OTHER not in form.errors:
                form.add_error(OTHER, _("Type the name of the field to add."))
            return None
        kind = form.cleaned_data.get("other_kind") or picked.usual_kind(form.lens) or Kind.TEXT
        kind = picked.links_to if kind == RECORD else kind
        key = f"{OTHER}{len(self.questions)}"
        emptied = dict.fromkeys((OTHER, "other_id", "other_for", "other_kind"), "")
        form.show(**{key: f"{kind} {picked.id} {picked.label}"}, **emptied)
        self.questions.append(self._question(key))
        return self.questions[-1]

    def clean(self) -> None:
        if self.form.cleaned_data.get(OTHER):
            message = _("Choose “Add this field” to give it a value, or empty this box.")
            self.form.add_error(OTHER, message)

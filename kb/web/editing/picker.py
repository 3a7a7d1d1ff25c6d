"""Turning a typed name into a record. Where more than one could be meant, the author chooses."""

from dataclasses import dataclass, field

from django import forms
from django.urls import reverse
from django.utils.translation import gettext as _

from kb.lens.records.author_aids import usable_node
from kb.lens.records.names import Named, describe
from kb.query.everyday_words import WORDS
from kb.query.search import MAX_QUERY_LENGTH
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import NEW, Candidate, candidates, offer_to_create
from kb.web.editing.typed_references import nothing_there, references_in, referred_to


@dataclass
class Picker:
    """Adds a field for naming a record to a form, and resolves what was typed.

    NAME holds the typed text, NAME_id a choice, and NAME_for the text that the choice was made for.

    Without JavaScript nothing clears a choice when the text is retyped, hence the third.
    """

    form: SendingForm
    name: str
    kind: str
    label: str
    help_text: str = ""
    required: bool = True
    choices: list[Candidate] = field(default_factory=list)

    def __post_init__(self) -> None:
        attrs = {
            "data-suggest": f"{reverse('editing-choices')}?kind={self.kind}",
            "data-target": f"{self.name}_id",
            "dir": "auto",
        }
        self.form.fields[self.name] = _Name(
            label=self.label,
            help_text=self.help_text,
            required=self.required,
            max_length=MAX_QUERY_LENGTH,
            widget=forms.TextInput(attrs),
        )
        for suffix in ("id", "for"):
            hidden = forms.CharField(widget=forms.HiddenInput, required=False)
            self.form.fields[f"{self.name}_{suffix}"] = hidden

    @property
    def parts(self) -> list[forms.BoundField]:
        return [self.form[self.name + suffix] for suffix in ("", "_id", "_for")]

    def pick(self, *, new: bool = False, create_unasked: bool = False) -> Candidate | None:
        """Return the candidate that was meant, or None if nothing was typed or it is unclear.

        If it is unclear, the field gets an error and `choices` lists what to offer.
        """
        data = self.form.cleaned_data
        if not (text := data.get(self.name, "")):
            return None
        choice = data.get(f"{self.name}_id", "") if data.get(f"{self.name}_for") == text else ""
        self.form.show(**{f"{self.name}_for": text, f"{self.name}_id": choice})
        if choice != NEW and (node := self._named(choice)):
            return Candidate(str(node.id), text, node=node)
        if references := references_in(text, self.kind):
            return self._referred_to(references)
        if choice == NEW or (new and not choice):
            return Candidate(NEW, text)
        if choice in WORDS.get(self.kind, ()):
            # An everyday word found it, and the text is now the term's own name.
            return Candidate(choice, text)
        found = self.candidates_for(text)
        meant = [one for one in found if (one.id == choice if choice else one.exact)]
        if len(meant) == 1:
            return meant[0]
        if not found and create_unasked and not choice:
            return Candidate(NEW, text)
        self.form.unsettled_names.append(text)
        self.choices = [*found, offer_to_create(text, self.kind)]
        self.form.show(**{f"{self.name}_id": ""})
        if found:
            self.form.add_error(self.name, _("Which one do you mean? Choose below."))
        else:
            message = _("Nothing has this name yet. Check the spelling, or create it below.")
            self.form.add_error(self.name, message)
        return None

    def candidates_for(self, text: str) -> list[Candidate]:
        return candidates(self.form.lens, text, self.kind)

    def _referred_to(self, references: list[str]) -> Candidate | None:
        if node := referred_to(self.form.lens, references):
            return Candidate(str(node.id), node.label, node=node)
        self.form.add_error(self.name, nothing_there())
        return None

    def _named(self, choice: str) -> Named | None:
        node = usable_node(self.form.lens, choice) if choice else None
        return describe(self.form.lens, [node.pk])[node.pk] if node else None


class _Name(forms.CharField):
    """A name field that skips the required check.

    Its form does that, as other fields can matter.
    """

    def validate(self, value: str) -> None:
        pass


def already_picked(name: str, node: Named) -> dict[str, str]:
    """Form data in which the picker called `name` holds this node."""
    text = " ".join(node.label.split())
    return {name: text, f"{name}_id": str(node.id), f"{name}_for": text}

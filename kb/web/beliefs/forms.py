"""The forms that create a scenario and edit its details."""

from django import forms
from django.utils.translation import gettext_lazy

from kb.errors import Refusal
from kb.evidence.beliefs import MAX_DESCRIPTION_LENGTH, MAX_NAME_LENGTH
from kb.models.beliefs import BeliefKind
from kb.web.editing.base_form import TextArea


class _Named(forms.Form):
    name = forms.CharField(label=gettext_lazy("Name"), max_length=MAX_NAME_LENGTH)

    def refuse(self, refusal: Refusal) -> None:
        self.add_error(refusal.field if refusal.field in self.fields else None, str(refusal))


class NewScenario(_Named):
    kind = forms.ChoiceField(
        label=gettext_lazy("It believes"),
        widget=forms.RadioSelect,
        initial=BeliefKind.EXCEPT.value,
        choices={
            BeliefKind.EXCEPT.value: gettext_lazy("Everything, except what I doubt"),
            BeliefKind.ONLY.value: gettext_lazy("Only what I pick"),
        },
    )


class ScenarioDetails(_Named):
    description = TextArea(
        label=gettext_lazy("Your reasons"), required=False, max_length=MAX_DESCRIPTION_LENGTH
    )
    published = forms.BooleanField(
        label=gettext_lazy("Publish it"),
        required=False,
        help_text=gettext_lazy(
            "Anyone who can open the site sees its name, your reasons and your name to show."
            " Of its entries, they see those that they may read anyway."
        ),
    )

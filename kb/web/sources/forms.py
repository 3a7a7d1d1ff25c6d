"""The forms for a source's content, origin and quality."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.evidence.sources import SUGGESTED_KEYS
from kb.presentation.markup import quality_text
from kb.values import Quality, is_safe_url
from kb.web.editing.base_form import SendingForm, TextArea
from kb.web.editing.candidates import Candidate
from kb.web.editing.digitisation_input import Digitising
from kb.web.editing.picker import Picker
from kb.web.editing.sources import SourceInput

_SPARE_ROWS = 2


class ContentForm(SendingForm):
    """A citation with the suggested keys and any others, a scan, a transcript, or several."""

    def __init__(self, *args: Any, citation: dict[str, Any] | None = None, **options: Any):
        super().__init__(*args, **options)
        citation = citation or {}
        for key, label in SUGGESTED_KEYS.items():
            self.fields[f"cite_{key}"] = forms.CharField(label=label, required=False)
            self.initial[f"cite_{key}"] = citation.get(key)
        others = [pair for pair in citation.items() if pair[0] not in SUGGESTED_KEYS]
        self._rows = range(len(others) + _SPARE_ROWS)
        for row, (key, text) in enumerate([*others, *[("", "")] * _SPARE_ROWS]):
            self.fields[f"key_{row}"] = forms.CharField(label=_("Another detail"), required=False)
            self.fields[f"text_{row}"] = TextArea(label=_("Its value"), required=False)
            self.initial.update({f"key_{row}": key, f"text_{row}": text})
        self.digitising = Digitising(self)
        self.citation: dict[str, str] = {}

    @property
    def suggested(self) -> list[forms.BoundField]:
        return [self[f"cite_{key}"] for key in SUGGESTED_KEYS]

    @property
    def others(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"key_{row}"], self[f"text_{row}"]) for row in self._rows]

    def clean(self) -> None:
        data = self.cleaned_data
        self.citation = {key: text for key in SUGGESTED_KEYS if (text := data.get(f"cite_{key}"))}
        if "url" in self.citation and not is_safe_url(self.citation["url"]):
            self.add_error("cite_url", _("Give an address that starts with https:// or http://."))
        for row in self._rows:
            key, text = data.get(f"key_{row}", ""), data.get(f"text_{row}")
            if text and (not key or key in self.citation):
                self.add_error(f"key_{row}", _("Give this detail a name of its own."))
            elif text:
                self.citation[key] = text
        if not self.errors and not self.nodes():
            self.add_error(None, _("Fill in a detail, choose a file or paste a transcript."))

    def nodes(self) -> list[dict[str, Any]]:
        return [*([{"citation": self.citation}] if self.citation else []), *self.digitising.nodes()]


class OriginForm(SendingForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.known_from: Candidate | None = None
        self.sources = SourceInput(self)
        self.fields["cite"].label = self.fields["source"].label = _("What it was made from")
        self.fields["source"].help_text = _("Find a source, or type the title of a new one.")
        self.evidence_picker = Picker(
            self, "evidence", "source", _("How do you know?"), _("Find a source."), required=False
        )

    def clean(self) -> None:
        self.sources.clean()
        self.known_from = self.evidence_picker.pick(create_unasked=True)
        if not self.errors and not self.sources.is_given:
            self.add_error("source", _("Say what this source was made from."))


class QualityForm(SendingForm):
    quality = forms.ChoiceField(
        label=gettext_lazy("How far can it be trusted?"),
        help_text=gettext_lazy("Claims from this source take this quality, unless they have one."),
        choices=lambda: [(level.name.lower(), quality_text(level)) for level in Quality],
        widget=forms.RadioSelect,
    )

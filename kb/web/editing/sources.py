"""The part of a form that says where a claim comes from."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from kb.evidence.sources import SUGGESTED_KEYS
from kb.lens.records.author_aids import recent_sources, usable_node
from kb.lens.records.names import Named
from kb.models import NodeKind
from kb.moderation.drafting.typed_changes import NodeAddition
from kb.presentation.field_names import field_name
from kb.terms import Term
from kb.values import is_safe_url
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import NEW
from kb.web.editing.digitisation_input import DIGITISING_FIELDS, Digitising
from kb.web.editing.picker import Picker
from kb.web.editing.plan import EditPlan

KEEP = "keep"
_RECENT = 4
_DETAILS = {key: label for key, label in SUGGESTED_KEYS.items() if key != "title"}
SOURCE_FIELDS = (
    "cite",
    "source",
    "source_id",
    "source_for",
    *DIGITISING_FIELDS,
    *(f"cite_{key}" for key in _DETAILS),
)


class SourceInput:
    """Adds the fields that cite a source: a recent one, one found by name, or a new citation.

    A scan or a transcript is cited in place of that source, and is marked as derived from it.
    """

    def __init__(self, form: SendingForm, current: Named | None = None) -> None:
        self.form = form
        self._fields: dict[str, Any] = {}
        self._citation: dict[str, str] = {}
        self.offered = [
            (str(source.id), source.label)
            for source in recent_sources(form.lens, limit=_RECENT)
            if not current or source.id != current.id
        ]
        if current:
            name = _("restricted source") if current.restricted else current.label
            self.offered.insert(0, (KEEP, _("As before: %(name)s") % {"name": name}))
        form.fields["cite"] = forms.CharField(
            label=field_name("source"),
            required=False,
            widget=forms.RadioSelect(choices=[*self.offered, ("", _("Another source, or none"))]),
        )
        if current and current.kind == NodeKind.DOCUMENT:
            form.fields["cite"].help_text = _(
                "An imported document stops being the source if you change the value."
            )
        form.initial.setdefault("cite", KEEP if current else "")
        self.picker = Picker(
            form,
            "source",
            "source",
            _("Name of the source") if self.offered else field_name("source"),
            _("How do you know? Find a source, or type the title of a new one."),
            required=False,
        )
        for key, label in _DETAILS.items():
            form.fields[f"cite_{key}"] = forms.CharField(
                label=label, required=False, max_length=2000
            )
        self.digitising = Digitising(form)
        self._digitised: list[dict[str, Any]] = []

    @property
    def is_given(self) -> bool:
        return bool(self._fields.get("source") or self._citation or self._digitised)

    @property
    def details(self) -> list[forms.BoundField]:
        return [self.form[f"cite_{key}"] for key in _DETAILS]

    @property
    def has_details(self) -> bool:
        return any(field.value() for field in self.details)

    def clean(self) -> None:
        form, data = self.form, self.form.cleaned_data
        if chosen := data.get("cite"):
            if chosen == KEEP:
                return
            if node := usable_node(form.lens, chosen):
                self._fields = {"source": str(node.uuid)}
            else:
                form.add_error("cite", _("This source is no longer there. Choose another."))
            return
        self._digitised = self.digitising.nodes()
        details = {key: data[f"cite_{key}"] for key in _DETAILS if data.get(f"cite_{key}")}
        if "url" in details and not is_safe_url(details["url"]):
            form.add_error("cite_url", _("Give an address that starts with https:// or http://."))
        picked = self.picker.pick(new=bool(details), create_unasked=True)
        if picked and picked.id != NEW and details:
            message = _(
                "A source that exists cannot be altered. Clear the details to cite it as it is,"
                " or send again to make a new source with them."
            )
            form.add_error("source", message)
            form.show(source_id="")
        elif picked and picked.id != NEW:
            self._fields = {"source": picked.id}
        else:
            self._citation = {"title": picked.label, **details} if picked else details
            self._fields = {"source": None}

    def write(self, plan: EditPlan) -> dict[str, Any]:
        """Add any new sources to `plan`, and return the change's `source`, or {} to keep it."""
        new = [*([{"citation": self._citation}] if self._citation else []), *self._digitised]
        cited = self._fields.get("source")
        for place, content in enumerate(new, start=1):
            name = "_:source" if place == len(new) else f"_:source{place}"
            plan.nodes[name] = NodeAddition(**content)
            if cited:
                plan.add(name, Term.DERIVED_FROM, object=cited)
            cited = name
        return {"source": cited} if new else self._fields

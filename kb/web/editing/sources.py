"""The part of a form that says where a claim comes from."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.lens.authoring import recent_sources, usable_node
from kb.lens.names import Named
from kb.models import NodeKind
from kb.values import is_safe_url
from kb.web.editing.candidates import NEW
from kb.web.editing.picking import Picker
from kb.web.editing.plan import Plan
from kb.web.editing.sending import SendingForm

KEEP = "keep"
_RECENT = 4
_DETAILS = {
    "author": gettext_lazy("Author"),
    "date": gettext_lazy("Date of the source"),
    "page": gettext_lazy("Page or entry"),
    "repository": gettext_lazy("Where it is kept"),
    "url": gettext_lazy("Where it is online"),
}
SOURCE_FIELDS = ("cite", "source", "source_id", "source_for", *(f"cite_{key}" for key in _DETAILS))


class SourceInput:
    """One of the author's recent sources, one found by name, or a new citation."""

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
            label=_("Source"),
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
            _("Name of the source") if self.offered else _("Source"),
            _("How do you know? Find a source, or type the title of a new one."),
            required=False,
        )
        for key, label in _DETAILS.items():
            form.fields[f"cite_{key}"] = forms.CharField(
                label=label, required=False, max_length=2000
            )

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
            self._fields = {"source": "_:source" if self._citation else None}

    def write(self, plan: Plan) -> dict[str, Any]:
        """The `source` of a change, or nothing if it is to stay as it is."""
        if self._citation:
            plan.nodes["_:source"] = {"citation": self._citation}
        return self._fields

"""Editing what is said about a file, and choosing it as a record's lead picture."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy as lazy

from kb.errors import Conflict, Invalid, NotFound
from kb.lens.records.file_notes import LEAD, NOTE_TERMS, FileNote, notes_about
from kb.lens.records.files import files_in, lead_choices
from kb.lens.records.references import id_or_nil
from kb.models import Proposal
from kb.moderation.drafting.typed_changes import ClaimAddition, ClaimChange, ClaimEdit, ClaimRemoval
from kb.presentation.pictures import picture_tag, viewer_url
from kb.web.editing.base_form import SendingForm
from kb.web.editing.claim_views import changeable_claim
from kb.web.editing.editor import Editor
from kb.web.editing.outcome import is_waiting, what_happened
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done
from kb.web.pictures.batch_form import credit_field, note_field, note_on, rights_field
from kb.web.pictures.viewer import browsed_record


class FileNotesForm(SendingForm):
    """Beside each text, `NAME_seen` holds the id of the version that the author was shown."""

    on = forms.CharField(widget=forms.HiddenInput, required=False)
    caption = note_field(lazy("Caption"), lazy("Shown under it: who or what, where and when."))
    alt = note_field(lazy("Alt text"), lazy("What it looks like, for those who cannot see it."))
    credit = credit_field()
    rights = rights_field()
    lead = forms.BooleanField(label=lazy("Make this the record’s lead picture"), required=False)

    def __init__(self, data: Mapping[str, str] | None, **options: Any) -> None:
        super().__init__(data, **options)
        for name in NOTE_TERMS:
            self.fields[f"{name}_seen"] = forms.CharField(widget=forms.HiddenInput, required=False)

    @property
    def seen(self) -> list[forms.BoundField]:
        return [self[f"{name}_seen"] for name in NOTE_TERMS]


class DescribeFile(Editor[FileNotesForm]):
    template = "pictures/describe.html"

    def load(self) -> None:
        self.claim = changeable_claim(self.lens, self.kwargs["id"])
        if not (found := files_in(self.lens.arcs().filter(uuid=self.claim.id))):
            raise NotFound(_("There is no such file."))
        self.file = found[0]
        wanted = self.request.POST.get("on") or self.request.GET.get("on", "")
        self.subject, files = browsed_record(self.lens, wanted, self.file)
        self.is_lead = self.file.is_picture and bool(files) and files[0].id == self.file.id
        self.notes = notes_about(self.lens, [self.claim.arc]).get(self.claim.arc, {})
        self.title, self.back = _("Edit details"), viewer_url(self.file, shown_on=self.subject)

    @property
    def picture(self) -> SafeString | None:
        return picture_tag(self.file, width=320, lazy=False) if self.file.has_preview else None

    def make_form(self, data: dict[str, str] | None) -> FileNotesForm:
        initial = {"on": str(self.subject.id)}
        for name, note in self.notes.items():
            initial |= {name: _on_one_line(note.text), f"{name}_seen": str(note.id)}
        form = FileNotesForm(data, lens=self.lens, initial=initial)
        if self.is_lead or not self.file.is_picture:
            del form.fields["lead"]
        return form

    def plan(self) -> EditPlan:
        changes = [*self._note_changes(), *self._lead_changes()]
        if not changes:
            raise Invalid(_("This changes nothing: it says all that already."))
        return EditPlan(changes)

    def _note_changes(self) -> Iterator[ClaimEdit]:
        """Change only what the author retyped, and nothing that another has changed meanwhile."""
        data = self.form.cleaned_data
        ids = {name: id_or_nil(data[f"{name}_seen"]) for name in NOTE_TERMS}
        shown = self.lens.history().filter(subject__uuid=self.claim.arc, uuid__in=ids.values())
        seen = {id: (text, lang) for id, text, lang in shown.values_list("uuid", "text", "lang")}
        for name, id in ids.items():
            (was, lang), now, text = seen.get(id, ("", "")), self.notes.get(name), data[name]
            if _on_one_line(text) in (_on_one_line(was), _on_one_line(now.text if now else "")):
                continue
            if now and now.id != id:
                raise self._overtaken(name, now)
            if not now:
                yield note_on(self.claim.arc, name, text)
            elif text:
                yield ClaimChange(arc=now.arc, replaces=id, value={"text": text, "lang": lang})
            else:
                yield ClaimRemoval(arc=now.arc, replaces=id)

    def _overtaken(self, name: str, now: FileNote) -> Conflict:
        self.form.show(**{f"{name}_seen": str(now.id)})
        message = _("Someone has just changed this to “%(text)s”. Send again to replace that.")
        return Conflict(message % {"text": now.text}, field=name)

    def _lead_changes(self) -> Iterator[ClaimEdit]:
        """A choice is replaced and not changed, as it takes its audience from its picture."""
        key, id = self.subject.key, self.subject.id
        if self.form.cleaned_data.get("lead") and key and id:
            yield ClaimAddition(subject=id, predicate=LEAD, object=self.claim.arc)
            if earlier := lead_choices(self.lens, [key]).get(key):
                yield ClaimRemoval(arc=earlier.arc, replaces=earlier.id)

    def sent(self, proposal: Proposal) -> Done:
        message = what_happened(self.lens, proposal)
        if is_waiting(self.lens, proposal):
            link = reverse("proposal", args=[proposal.uuid])
            message = format_html('{} <a href="{}">{}</a>', message, link, _("See your proposal"))
        return Done(self.back, message)


def _on_one_line(text: str) -> str:
    return " ".join(text.split())

"""`ValueRow`: the inputs for one value, and the changes that they come to."""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from kb.lens.records.claims import Claim
from kb.lens.records.record_values import statement_of
from kb.lens.records.references import id_or_nil
from kb.lens.records.type_forms import FormField
from kb.models import Upload
from kb.moderation.drafting.typed_changes import ClaimAddition, ClaimChange, ClaimEdit, ClaimRemoval
from kb.query.usual_kinds import RECORD
from kb.values import BadValue, Kind, literal_from_json
from kb.values.coordinates import COORDINATES
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import Candidate
from kb.web.editing.claim_data import with_datatype_of
from kb.web.editing.dates import reading_of
from kb.web.editing.picker import Picker, already_picked
from kb.web.editing.position_input import POSITION_HELP, position_reading
from kb.web.editing.unsent_files import stand_in
from kb.web.entry.baseline import Baseline, text_of
from kb.web.entry.entry_plan import EntryPlan
from kb.web.entry.inputs import file_input, input_for
from kb.web.entry.links import LinkPicker

NAME = "name"
TYPE = "type"  # As a kind of value: a link to a type.
FILE_SUFFIX = "_file"


class ValueRow:
    """Adds the inputs for one value to a form. `claims` are those that it was opened with."""

    def __init__(
        self,
        form: SendingForm,
        name: str,
        field: FormField,
        *,
        label: str,
        help_text: str = "",
        claims: Sequence[Claim] = (),
    ) -> None:
        self.form, self.name, self.field, self.claims = form, name, field, list(claims)
        self.link: LinkPicker | None = None
        self.source: Picker | None = None
        # On a longitude's row: the row of its latitude, so that a map can fill in both.
        self.latitude: ValueRow | None = None
        self._value: dict[str, Any] = {}
        self._linked: Candidate | None = None
        self._cited: Candidate | None = None
        if claims and not form.is_bound:
            first = claims[0]
            form.initial.update(already_picked(name, first.object) if first.object else {})
            form.initial[name] = text_of(first)
            form.initial[f"{name}_was"] = str(Baseline.of(claims, text_of(first)))
        form.fields[f"{name}_was"] = forms.CharField(widget=forms.HiddenInput, required=False)
        self._add_input(label, help_text)
        if claims or name != NAME:
            title = _("Source for “%(field)s”") % {"field": field.label}
            self.source = Picker(form, f"{name}_source", "source", title)

    def _add_input(self, label: str, help_text: str) -> None:
        form, name, field = self.form, self.name, self.field
        if field.kind in (RECORD, TYPE):
            self.link = LinkPicker(
                form, name, field.kind, label, help_text, link_type=field.link_type
            )
            return
        if field.kind == COORDINATES:
            help_text = help_text or str(POSITION_HELP)
        form.fields[name] = input_for(
            field, self._held(), is_name=name == NAME, label=label, help_text=help_text
        )
        if field.kind == Kind.FILE:
            form.fields[name + FILE_SUFFIX] = file_input(label=label, help_text=help_text)
            off = forms.BooleanField(label=_("Leave this file out"), required=False)
            form.fields[f"{name}_off"] = off

    def _held(self, suffix: str = "") -> str:
        held = self.form.data if self.form.is_bound else self.form.initial
        return str(held.get(self.name + suffix, ""))

    @property
    def parts(self) -> dict[str, forms.BoundField]:
        names = {part: f"{self.name}_{part}" for part in ("was", "file", "off")}
        names["value"] = self.name
        return {part: self.form[name] for part, name in names.items() if name in self.form.fields}

    @property
    def input_name(self) -> str:
        """The input that the author sees."""
        return self.name + (FILE_SUFFIX if self.field.kind == Kind.FILE else "")

    @property
    def echo(self) -> str:
        read = position_reading if self.field.kind == COORDINATES else reading_of
        return "" if self.name in self.form.errors else read(self._held())

    @cached_property
    def upload(self) -> Upload | None:
        if self.field.kind != Kind.FILE or not self._held():
            return None
        wanted = id_or_nil(self._held())
        kept = (c.upload for c in self.claims if c.upload and c.upload.uuid == wanted)
        mine = Upload.objects.filter(uuid=wanted, uploader=self.form.lens.reader.user_id)
        return next(kept, None) or mine.first()

    @property
    def typed(self) -> str:
        # A live preview sends a file's name in place of the file.
        return self._held(FILE_SUFFIX) or ("" if self._held("_off") else self._held().strip())

    @cached_property
    def is_changed(self) -> bool:
        link = self._held("_id") if self._held("_for").strip() == self.typed else ""
        return not Baseline.read(self._held("_was")).matches(self.typed, link)

    @property
    def is_touched(self) -> bool:
        return self.is_changed or bool(self.typed and self._held("_source").strip())

    def complain(self, message: str) -> None:
        self.form.add_error(self.input_name, message)

    def clean(self, latest: Mapping[UUID, Claim]) -> None:
        """Check a row that was touched. `latest` has the present versions of its claims."""
        if self.name in self.form.errors or not self._is_current(latest) or not self.typed:
            return
        if self.source:
            self._cited = self.source.pick(create_unasked=True)
        if self.is_changed and self.link:
            self._linked = self.link.pick(create_unasked=True)
        elif self.is_changed:
            try:
                self._value = self._literal()
            except BadValue as fault:
                self.complain(str(fault))

    def _literal(self) -> dict[str, Any]:
        kind, text = self.field.kind, self.form.cleaned_data[self.name]
        if self._held(FILE_SUFFIX) and self.form.data.get("action") == "glance":
            return {"text": stand_in()}
        if kind == Kind.FILE and not self.upload:
            raise BadValue(_("Choose a file."))
        choices = ("yes", "no") if kind == Kind.BOOLEAN else self.field.choices
        if choices and text not in choices:
            raise BadValue(_("Choose one from the list."))
        value = {str(kind): text == "yes" if kind == Kind.BOOLEAN else text}
        literal_from_json(value)
        return value

    def _is_current(self, latest: Mapping[UUID, Claim]) -> bool:
        """If a claim has moved on, say so and aim the row at what stands now."""
        shown = Baseline.read(self._held("_was"))
        now = [latest[claim.arc] for claim in self.claims if claim.arc in latest]
        if tuple(claim.id for claim in now) == shown.versions:
            return True
        standing = [claim for claim in now if not claim.is_removal]
        if not standing and not self.typed:
            self.claims = []
        elif not now:
            # Adding it afresh could publish what has just been hidden.
            self.complain(_("This value is no longer there for you to change. Empty it to go on."))
        else:
            self._aim_at(standing or now[:1])
        return False

    def _aim_at(self, claims: list[Claim]) -> None:
        first = claims[0]
        self.claims = [each for each in claims if statement_of(each) == statement_of(first)]
        self.form.show(**{f"{self.name}_was": str(Baseline.of(self.claims, text_of(first)))})
        if first.is_removal:
            message = _("Someone removed this while you were editing. Send again to put yours in.")
        else:
            message = _(
                "Someone changed this claim while you were editing. It now says “%(value)s”."
                " Send again to replace that with yours."
            ) % {"value": first.upload.name if first.upload else text_of(first)}
        self.complain(message)

    def changes(self, plan: EntryPlan, predicate: str, lang: str) -> list[ClaimEdit]:
        """What this row proposes. `lang` is the language of new text."""
        if not self.typed:
            return _removals(self.claims)
        if not self.claims:
            said = self._target(plan, None, lang) | plan.source(self._cited)
            return [ClaimAddition(subject=plan.subject, predicate=predicate, **said)]
        was = self.claims[0]
        is_respelt = self._linked and was.object and self._linked.id == str(was.object.id)
        if not self.is_changed or (is_respelt and not was.is_removal):
            return self._cite_anew(plan)
        source = plan.source(self._cited)
        # Several claims would now say the same on the same authority, and one is enough.
        kept, dropped = (self.claims[:1], self.claims[1:]) if source else (self.claims, [])
        changed = (_change(claim, self._target(plan, claim, lang) | source) for claim in kept)
        return [*changed, *_removals(dropped)]

    def _cite_anew(self, plan: EntryPlan) -> list[ClaimEdit]:
        cited = {str(claim.source.id) for claim in self.claims if claim.source}
        if not self._cited or self._cited.id in cited:
            return []
        claim = min(self.claims, key=lambda each: each.source is not None)
        return [_change(claim, plan.source(self._cited))]

    def _target(self, plan: EntryPlan, earlier: Claim | None, lang: str) -> dict[str, Any]:
        if self._linked:
            return {"object": plan.refer(self._linked, self.field.kind, self.field.link_type)}
        was, value = earlier.value if earlier else None, self._value
        lang = was.lang if was else "" if self.field.choices else lang
        if lang and "text" in value:
            value = {**value, "lang": lang}
        return {"value": with_datatype_of(was, value)}


def _change(claim: Claim, parts: Mapping[str, Any]) -> ClaimChange:
    return ClaimChange(arc=claim.arc, replaces=claim.id, **parts)


def _removals(claims: Sequence[Claim]) -> list[ClaimEdit]:
    return [ClaimRemoval(arc=c.arc, replaces=c.id) for c in claims if not c.is_removal]

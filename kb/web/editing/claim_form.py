"""The form for one claim: its predicate, value, source and the rest."""

from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.utils.functional import cached_property
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy as lazy

from kb.errors import Refusal
from kb.lens import Lens
from kb.lens.records.author_aids import possible_owners, usual_owner
from kb.lens.records.claims import Claim
from kb.lens.records.references import id_or_nil
from kb.models import Upload
from kb.moderation.drafting.changes import MAX_LINK_NAME_LENGTH
from kb.presentation.field_names import FIELD_NAMES, QUALITY_NAMES, field_name
from kb.query.usual_kinds import RECORD
from kb.values import BadValue, Kind, literal_from_json, parse_date, parse_price
from kb.values.coordinates import COORDINATES
from kb.web.editing.base_form import SendingForm, TextArea
from kb.web.editing.candidates import NEW, Candidate
from kb.web.editing.claim_data import PROPERTIES, data_of, differs, value_differs, with_datatype_of
from kb.web.editing.dates import date_input, reading_of
from kb.web.editing.picker import Picker
from kb.web.editing.plan import EditPlan
from kb.web.editing.position_input import POSITION_HELP, position_input, position_reading
from kb.web.editing.sources import SourceInput
from kb.web.editing.unsent_files import stand_in

KINDS = {
    Kind.TEXT.value: lazy("Text"),
    Kind.DATE.value: lazy("Date"),
    RECORD: lazy("Another record"),
    Kind.NUMBER.value: lazy("Number"),
    Kind.BOOLEAN.value: lazy("Yes or no"),
    Kind.URL.value: lazy("Web address"),
    COORDINATES: lazy("Coordinates"),
    Kind.FILE.value: lazy("File"),
}
_MORE = (*PROPERTIES, "read", "write", "comment")


def language_field() -> forms.CharField:
    return forms.CharField(
        label=FIELD_NAMES["language"],
        required=False,
        help_text=lazy("A code such as en, fr or cy."),
        widget=forms.TextInput({"autocapitalize": "none", "class": "short"}),
    )


class _Value(forms.CharField):
    """An input for one kind of value. The form requires it only when that kind is chosen."""

    def validate(self, value: str) -> None:
        pass


class _TextValue(_Value, TextArea):
    pass


class ClaimForm(SendingForm):
    """The form that adds a claim, or edits `claim` if that is given.

    With `in_own_name`, a new linked record belongs to the author, or to the site's default owner.
    """

    kind = forms.ChoiceField(
        label=FIELD_NAMES["kind_of_value"], choices=KINDS, widget=forms.RadioSelect
    )
    kind_seen = forms.CharField(widget=forms.HiddenInput, required=False)
    text = _TextValue(label=lazy("Text"))
    lang = language_field()
    date = _Value(
        label=lazy("Date"),
        widget=date_input(),
        help_text=lazy("As you would write it: 21 April 1816, about 1816, before 1820."),
    )
    number = _Value(label=lazy("Number"), widget=forms.TextInput({"class": "short"}))
    boolean = _Value(
        label=lazy("Yes or no"),
        widget=forms.RadioSelect(choices=[("yes", lazy("Yes")), ("no", lazy("No"))]),
    )
    url = _Value(label=lazy("Web address"), widget=forms.TextInput({"inputmode": "url"}))
    coordinates = _Value(
        label=lazy("Coordinates"), widget=position_input(), help_text=POSITION_HELP
    )
    file = _Value(label=lazy("File"), widget=forms.FileInput)
    upload = forms.CharField(widget=forms.HiddenInput, required=False)
    replaces = forms.CharField(widget=forms.HiddenInput, required=False)

    valid_from = forms.CharField(
        label=FIELD_NAMES["valid_from"], required=False, widget=date_input()
    )
    valid_to = forms.CharField(label=FIELD_NAMES["valid_to"], required=False, widget=date_input())
    quality = forms.ChoiceField(
        label=FIELD_NAMES["quality"],
        required=False,
        choices={
            "": lazy("Not stated"),
            **{level.name.lower(): capfirst(name) for level, name in QUALITY_NAMES.items()},
        },
        help_text=lazy("How good the evidence is."),
    )
    price = forms.CharField(
        label=FIELD_NAMES["price"], required=False, help_text=lazy("In US dollars.")
    )
    name = forms.CharField(
        label=FIELD_NAMES["link_name"],
        required=False,
        max_length=MAX_LINK_NAME_LENGTH,
        help_text=lazy("A short name by which programs can find this claim on its record."),
    )

    def __init__(
        self,
        data: Mapping[str, str] | None,
        *,
        lens: Lens,
        claim: Claim | None = None,
        ask_predicate: bool = False,
        set_audiences: bool = False,
        in_own_name: bool = False,
    ) -> None:
        super().__init__(data, lens=lens, initial=data_of(claim) if claim else {"kind": Kind.TEXT})
        self.claim, self._in_own_name = claim, in_own_name
        self._predicate = Candidate("", "", node=claim.predicate) if claim else None
        self._object: Candidate | None = None
        self._value: dict[str, Any] = {}
        self.predicate_picker = None
        if ask_predicate:
            about = _("What you are recording, such as born, occupation or lived at.")
            self.predicate_picker = Picker(
                self, "predicate", "predicate", field_name("predicate"), about
            )
        about = _("Find a record by its name, or create a new one.")
        self.object_picker = Picker(self, "object", self._object_kind, _("Linked record"), about)
        self.sources = SourceInput(self, claim.source if claim else None)
        if set_audiences:
            self.offer_audiences(_("As it is now") if claim else _("As for its records"))

    @cached_property
    def kept_upload(self) -> Upload | None:
        wanted = id_or_nil(self["upload"].value())
        if self.claim and self.claim.upload and self.claim.upload.uuid == wanted:
            return self.claim.upload
        return Upload.objects.filter(uuid=wanted, uploader=self.lens.reader.user_id).first()

    @property
    def echoes(self) -> dict[str, str]:
        readers: dict[str, Callable[[str], str]] = {
            **dict.fromkeys(("date", "valid_from", "valid_to"), reading_of),
            COORDINATES: position_reading,
        }
        return {
            n: read(self[n].value() or "") for n, read in readers.items() if n not in self.errors
        }

    @property
    def more_is_open(self) -> bool:
        return any(self[name].value() for name in _MORE if name in self.fields)

    @property
    def _object_kind(self) -> str:
        return self._predicate.links_to if self._predicate else "record"

    def clean(self) -> None:
        if self.predicate_picker:
            self._predicate = self.predicate_picker.pick()
            if not self._predicate and "predicate" not in self.errors:
                self.add_error("predicate", _("Say what this claim records."))
        if "kind" in self.cleaned_data and not self._switch_to_usual_kind():
            self._clean_value(self.cleaned_data["kind"])
        self.sources.clean()
        if any(self.data.get(name) and name not in self.fields for name in ("read", "write")):
            # The record has changed hands since the form was opened.
            self.add_error(None, _("Only an owner can say who may see or change a claim."))
        for name, read in (
            ("valid_from", parse_date),
            ("valid_to", parse_date),
            ("price", parse_price),
        ):
            try:
                if self.cleaned_data.get(name):
                    read(self.cleaned_data[name])
            except BadValue as fault:
                self.add_error(name, str(fault))

    def _switch_to_usual_kind(self) -> bool:
        """Switch from text to the predicate's usual kind of value, and return whether it did.

        Without JavaScript the kind could not be preselected, so the form is shown again with it.
        """
        data, picked = self.cleaned_data, self._predicate
        if self.claim or not picked or data.get("kind_seen") or data["kind"] != Kind.TEXT:
            return False
        usual = picked.usual_kind(self.lens)
        if usual in (None, Kind.TEXT):
            return False
        target = _input_for(str(usual))
        self.show(kind=str(usual), kind_seen="yes", **{target: data.get("text", "")})
        message = _(
            "“%(name)s” usually takes this kind of value, so it has been chosen for you."
            " Check it and send again."
        )
        self.add_error("kind", message % {"name": picked.label})
        return True

    def _clean_value(self, kind: str) -> None:
        field, data = _input_for(kind), self.cleaned_data
        if field in self.errors or not self._value_is_new:
            return
        given: Any = data.get(field)
        if kind == Kind.FILE and self.kept_upload:
            given = str(self.kept_upload.uuid)
        elif kind == Kind.FILE:
            # The live preview leaves the file behind, and has no need of it.
            is_glance = self.data.get("action") == "glance"
            kind, given = (Kind.TEXT, stand_in()) if is_glance else (kind, "")
        if not given or (kind == Kind.BOOLEAN and given not in ("yes", "no")):
            self.add_error(field, _("Choose a file.") if field == "file" else _("Fill this in."))
        elif kind == RECORD:
            self.object_picker.kind = self._object_kind
            self._object = self.object_picker.pick()
        else:
            self._value = {str(kind): given == "yes" if kind == Kind.BOOLEAN else given}
            self._check_literal(field)
            if field == "text" and data.get("lang") and field not in self.errors:
                self._value["lang"] = data["lang"]
                self._check_literal("lang")
            self._value = with_datatype_of(self.claim.value if self.claim else None, self._value)

    def _check_literal(self, field: str) -> None:
        try:
            literal_from_json(self._value)
        except BadValue as fault:
            self.add_error(field, str(fault))

    @property
    def _value_is_new(self) -> bool:
        return self.claim is None or value_differs(self.data, data_of(self.claim))

    def write(self, plan: EditPlan) -> dict[str, Any]:
        """Return the fields of the change, and add any new records and sources to `plan`.

        For an edit, only the fields that differ are returned.
        """
        data, claim = self.cleaned_data, self.claim
        fields = dict(self.sources.write(plan))
        if self.predicate_picker and self._predicate:
            fields["predicate"] = self._refer(plan, "predicate", self._predicate, "predicate")
        if self._object:
            fields["object"] = self._refer(plan, "object", self._object, self._object_kind)
        elif self._value:
            fields["value"] = self._value
        was = data_of(claim) if claim else {}
        fields |= {name: data[name] for name in PROPERTIES if differs(data, was, name)}
        fields |= {name: data[name] for name in ("read", "write") if data.get(name)}
        if claim is None:
            return fields
        same = {
            "source": claim.source and str(claim.source.id),
            "object": claim.object and str(claim.object.id),
            "read": claim.read and claim.read.reference,
            "write": claim.write and claim.write.reference,
        }
        return {name: new for name, new in fields.items() if same.get(name, ...) != new}

    def _refer(self, plan: EditPlan, local: str, picked: Candidate, kind: str) -> str:
        if picked.id != NEW:
            return picked.id
        access: dict[str, Any] = {}
        if kind != "record" or self._in_own_name:
            owners = possible_owners(self.lens)
            access["owner"] = str(usual_owner(owners) if kind == "record" else owners[0])
        return plan.new_record(local, {"text": picked.label}, kind, **access)

    def field_at_fault(self, refusal: Refusal) -> str | None:
        if refusal.field == "value":
            return _input_for(self.data["kind"])
        return super().field_at_fault(refusal)


def _input_for(kind: str) -> str:
    return "object" if kind == RECORD else kind

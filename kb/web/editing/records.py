"""Creating a record, a type or a predicate."""

from collections.abc import Mapping

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy as lazy

from accounts.models import Principal
from kb.lens import Lens
from kb.lens.records.author_aids import possible_owners, usual_owner
from kb.lens.records.type_forms import TypeForm, all_forms
from kb.moderation.drafting.typed_changes import OMITTED, ClaimAddition
from kb.presentation.field_names import field_name
from kb.presentation.people import shown_name
from kb.query.search import MAX_QUERY_LENGTH
from kb.terms import Term
from kb.values import BadValue, literal_from_json
from kb.web.editing.base_form import SendingForm, TextArea
from kb.web.editing.candidates import NEW, Candidate, candidates
from kb.web.editing.claim_form import language_field
from kb.web.editing.editor import Editor
from kb.web.editing.outcome import ProposalPreview
from kb.web.editing.picker import Picker
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done
from kb.web.editing.sources import SourceInput


def owner_field(owners: list[Principal]) -> forms.ChoiceField:
    """The choice among `possible_owners` for a new record."""
    me, *groups = owners
    return forms.ChoiceField(
        label=field_name("owner"),
        help_text=_("The owner decides on every claim that is proposed about it."),
        initial=str(usual_owner(owners)),
        choices=[
            (str(me), _("You (%(name)s)") % {"name": me.name}),
            *((str(each), _("The group %(name)s") % {"name": shown_name(each)}) for each in groups),
        ],
    )


class RecordForm(SendingForm):
    what = forms.ChoiceField(
        label=lazy("What to create"),
        widget=forms.RadioSelect,
        choices={
            "record": lazy("A record: a person, place, object or event"),
            "type": lazy("A type of record, such as Chapel"),
            "predicate": lazy("A field for claims, such as baptised at"),
        },
    )
    name = forms.CharField(
        label=lazy("Name"), max_length=MAX_QUERY_LENGTH, widget=forms.TextInput({"dir": "auto"})
    )
    lang = language_field()
    description = TextArea(
        label=lazy("Description"),
        required=False,
        help_text=lazy("A few words that tell it from others of the same name."),
    )
    warned_of = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Mapping[str, str] | None, *, lens: Lens, initial: dict[str, str]):
        super().__init__(data, lens=lens, initial=initial)
        self.fields.pop("override", None)
        self.namesakes: list[Candidate] = []
        self._type: Candidate | None = None
        self._owners = possible_owners(lens)
        self.fields["owner"] = owner_field(self._owners)
        about = _("Such as Person or Chapel.")
        self.type_picker = Picker(self, "type", "type", _("Type"), about, required=False)
        self.sources = SourceInput(self)
        self.offer_audiences(_("The site's default"))

    @property
    def more_is_open(self) -> bool:
        return any(self[name].value() for name in ("lang", "read", "write", "comment"))

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("what") == "record":
            self._type = self.type_picker.pick()
        self.sources.clean()
        if data.get("name") and data.get("what"):
            found = candidates(self.lens, data["name"], data["what"])
            self.namesakes = [candidate for candidate in found if candidate.exact]
            try:
                literal_from_json(self._text("name"))
            except BadValue as fault:
                self.add_error("lang", str(fault))

    def _text(self, field: str) -> dict[str, str]:
        return {"text": self.cleaned_data[field], "lang": self.cleaned_data.get("lang", "")}

    def _owner_of_terms(self) -> str:
        """Types and predicates are open to links, to which only their owner can consent.

        So they stay with an author who is not in the chosen group.
        """
        own = [str(each) for each in self._owners if self.lens.policy.owns([each.pk])]
        wanted: str = self.cleaned_data["owner"]
        return wanted if wanted in own else own[0]

    def plan(self) -> EditPlan:
        plan, data = EditPlan(), self.cleaned_data
        access = {name: data[name] for name in ("owner", "read", "write") if data[name]}
        if data["what"] != "record":
            access["owner"] = self._owner_of_terms()
        record = plan.new_record("record", self._text("name"), data["what"], **access)
        if data["description"]:
            plan.add(record, Term.DESCRIPTION, value=self._text("description"))
        if self._type:
            plan.add(record, Term.TYPE, object=self._type.id)
        said = [change for change in plan.changes if isinstance(change, ClaimAddition)]
        source = self.sources.write(plan).get("source", OMITTED)
        for change in said:
            change.source = source
        if self._type and self._type.id == NEW:
            typing, name = said[-1], {"text": self._type.label}
            typing.object = plan.new_record("type", name, "type", owner=self._owner_of_terms())
        return plan


class RecordEditor(Editor[RecordForm]):
    template = "editing/record.html"
    takes_file = True

    def load(self) -> None:
        self.title, self.back = _("New record"), "/"

    @property
    def type_forms(self) -> list[TypeForm]:
        """The types to lead with, unless the author is past that choice."""
        is_open = not self.form.is_bound and self.form.initial["what"] == "record"
        return all_forms(self.lens) if is_open else []

    def make_form(self, data: dict[str, str] | None) -> RecordForm:
        asked = self.request.GET
        initial = {"name": asked.get("name", ""), "what": asked.get("what", "record")}
        return RecordForm(data, lens=self.lens, initial=initial)

    def plan(self) -> EditPlan:
        return self.form.plan()

    def preview(self) -> ProposalPreview | None:
        outcome = super().preview()
        return outcome and outcome.besides(each.node for each in self.form.namesakes)

    def carry_out(self) -> Done | None:
        form, name = self.form, self.form.cleaned_data["name"]
        if form.namesakes and form.cleaned_data["warned_of"] != name:
            form.show(warned_of=name)
            message = _("This name is in use. If yours is a different one, send the form again.")
            form.add_error("name", message)
            return None
        return super().carry_out()

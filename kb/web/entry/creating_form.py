"""`CreatingForm`, the whole-record form for a new record of one type."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.validators import MaxLengthValidator
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.lens.records.names import Named
from kb.lens.records.type_forms import forms_for
from kb.moderation.drafting.typed_changes import ClaimAddition, NodeAddition
from kb.query.search import MAX_QUERY_LENGTH
from kb.terms import Term
from kb.web.editing.candidates import Candidate
from kb.web.editing.records import owner_field
from kb.web.entry.entry_form import EntryForm
from kb.web.entry.entry_plan import EntryPlan
from kb.web.entry.links import look_alikes
from kb.web.entry.rows import NAME

_RECORD = "_:record"


class CreatingForm(EntryForm):
    """`warned_of` is the name whose look-alikes the author has been shown."""

    warned_of = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(
        self, data: Mapping[str, str] | None, *, lens: Lens, type: Named, initial: dict[str, str]
    ) -> None:
        super().__init__(data, lens=lens, initial=initial)
        self.type = type
        self.fields.pop("override", None)
        self.fields["owner"] = owner_field(self.owners)
        self.offer_audiences(_("The site's default"))
        self.lay_out(forms_for(lens, [type.key]).values())
        self.fields[NAME].validators.append(MaxLengthValidator(MAX_QUERY_LENGTH))

    @property
    def typed_name(self) -> str:
        return str(self[NAME].value() or "").replace("\0", " ").strip()[:MAX_QUERY_LENGTH]

    @cached_property
    def look_alikes(self) -> list[Candidate]:
        name = self.typed_name
        return look_alikes(self.lens, name, self.type.key or 0) if name else []

    def clean(self) -> None:
        super().clean()
        if not self.more and not self.typed_name:
            self.add_error(NAME, _("Give the record a name."))

    def plan(self) -> EntryPlan:
        data = self.cleaned_data
        # An audience that is not named at all would be taken from the first record linked to.
        access: dict[str, Any] = {name: data[name] or None for name in ("owner", "read", "write")}
        plan = EntryPlan(_RECORD, self.sources, access=access, author=str(self.owners[0]))
        plan.nodes[_RECORD] = NodeAddition(**access)
        typing = ClaimAddition(
            subject=_RECORD, predicate=Term.TYPE.iri, object=self.type.id, **plan.source()
        )
        said = self.write_rows(plan)
        plan.changes[:0] = [*said, typing]
        return plan

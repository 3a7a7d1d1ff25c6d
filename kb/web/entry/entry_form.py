"""`EntryForm`: a record's name and fields, which come to one proposal."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, groupby, takewhile
from typing import Any
from uuid import UUID

from django.utils.html import format_html
from django.utils.translation import gettext as _

from kb.errors import Invalid, Refusal
from kb.lens import Lens
from kb.lens.records.author_aids import possible_owners, usual_owner
from kb.lens.records.claims import Claim
from kb.lens.records.record_values import RecordValue, claims_shown, latest_of, values_of
from kb.lens.records.type_forms import TypeForm, forms_for
from kb.models import Node
from kb.moderation.drafting.typed_changes import ClaimEdit
from kb.terms import Term
from kb.values import BadValue, literal_from_json
from kb.web.editing.base_form import SendingForm
from kb.web.editing.claim_form import language_field
from kb.web.editing.sources import SourceInput
from kb.web.entry.baseline import Baseline
from kb.web.entry.entry_plan import EntryPlan
from kb.web.entry.other_fields import OTHER, OtherFields
from kb.web.entry.questions import EntryQuestion, questions_for
from kb.web.entry.rows import NAME, ValueRow

# A row has up to eight inputs, and Django reads 1,000 from a request.
MAX_ROWS = 115
_SPARE_ROWS = 10
_ROW = re.compile(r"v[0-9a-f]{32}-\d+")


class EntryForm(SendingForm):
    """What making a record and editing one have in common.

    With `more` in its data it is not checked, and gains a row for the question with that key.
    """

    lang = language_field()

    def __init__(self, data: Mapping[str, str] | None, *, lens: Lens, **options: Any) -> None:
        super().__init__(data, lens=lens, **options)
        self.owners = possible_owners(lens)
        self.sources, self.others = SourceInput(self), OtherFields(self)
        self.fields["lang"].label = _("Language of new text")
        self.more = self.data.get("more", "")
        self.asked: list[EntryQuestion] = []
        self.new_row: ValueRow | None = None
        self._row_of_change: list[ValueRow] = []
        self._shown: dict[UUID, Claim] = {}

    def lay_out(self, forms: Iterable[TypeForm], values: Sequence[RecordValue] = ()) -> None:
        self.asked = questions_for(forms, values, most_rows=MAX_ROWS - _SPARE_ROWS)
        for question in self.questions:
            for claims in self._claims_by_row(question):
                self._add_row(question, claims)
        halves = {each.axis: each.rows[0] for each in self.asked if each.axis and each.rows}
        if len(halves) == 2:
            halves["longitude"].latitude = halves["latitude"]

    def _claims_by_row(self, question: EntryQuestion) -> list[Sequence[Claim]]:
        """A form that comes back keeps the rows that it had, whatever has happened since."""
        if not self.is_bound:
            rows: list[Sequence[Claim]] = [value.claims for value in question.values]
            return rows if rows or question.fixed else [()]
        names = (_row_name(question, number) for number in count())
        sent = takewhile(lambda name: name in self.data or f"{name}_was" in self.data, names)
        shown = (Baseline.read(self.data.get(f"{name}_was", "")).versions for name in sent)
        rows = [[self._shown[id] for id in ids if id in self._shown] for ids in shown]
        return rows if rows or question.fixed else [()]

    def _add_row(self, question: EntryQuestion, claims: Sequence[Claim] = ()) -> ValueRow:
        spec, number = question.spec, len(question.rows)
        label = f"{spec.label} ({number + 1})" if number else spec.label
        if spec.expected and not number:
            label = format_html('{} <span class="expected">{}</span>', label, _("expected"))
        name, about = _row_name(question, number), "" if number else spec.help
        row = ValueRow(self, name, spec, label=label, help_text=about, claims=claims)
        question.rows.append(row)
        return row

    @property
    def questions(self) -> list[EntryQuestion]:
        return [*self.asked, *self.others.questions]

    @property
    def rows(self) -> list[ValueRow]:
        return [row for question in self.questions for row in question.rows]

    @property
    def sections(self) -> list[tuple[str, list[EntryQuestion]]]:
        """The questions after the name, in the form's order."""
        runs = groupby(self.asked[1:], lambda question: question.spec.section)
        return [(section, list(questions)) for section, questions in runs]

    @property
    def more_is_open(self) -> bool:
        names = ("lang", "read", "write", "comment")
        return any(self[name].value() for name in names if name in self.fields)

    def clean(self) -> None:
        if self.more:
            return self._grow()
        touched = [row for row in self.rows if row.is_touched]
        latest = self.latest(claim for row in touched for claim in row.claims)
        for row in touched:
            row.clean(latest)
        self.sources.clean()
        self.others.clean()
        try:
            literal_from_json({"text": NAME, "lang": self.cleaned_data.get("lang", "")})
        except BadValue as fault:
            self.add_error("lang", str(fault))
        self._report_dropped_rows()

    def latest(self, claims: Iterable[Claim]) -> dict[UUID, Claim]:
        return {}

    def _grow(self) -> None:
        if len(self.rows) >= MAX_ROWS:
            message = _("This form is full at %(limit)d values. Send it, then add the rest.")
            return self.add_error(None, message % {"limit": MAX_ROWS})
        wanted = (each for each in self.questions if each.key == self.more and each.can_grow)
        if question := self.others.add() if self.more == OTHER else next(wanted, None):
            self.new_row = self._add_row(question)
            self.fields[self.new_row.input_name].widget.attrs["autofocus"] = True

    def _report_dropped_rows(self) -> None:
        for name in filter(_ROW.fullmatch, sorted(self.data.keys() - self.fields.keys())):
            text = self.data[name]
            if not Baseline.read(self.data.get(f"{name}_was", "")).matches(text, ""):
                message = _("The form has changed, and no longer asks for “%(text)s”.")
                self.add_error(None, message % {"text": text})

    def plan(self) -> EntryPlan:
        raise NotImplementedError

    def write_rows(self, plan: EntryPlan) -> list[ClaimEdit]:
        """The rows' changes. They must lead the plan, so that a refusal finds its row."""
        said: list[ClaimEdit] = []
        self._row_of_change = []
        for question in self.questions:
            for row in (row for row in question.rows if row.is_touched):
                predicate = plan.refer(question.predicate, "predicate")
                changes = row.changes(plan, predicate, self.cleaned_data["lang"])
                said += changes
                self._row_of_change += [row] * len(changes)
        return said

    def field_at_fault(self, refusal: Refusal) -> str | None:
        if refusal.change is not None and 0 <= refusal.change < len(self._row_of_change):
            return self._row_of_change[refusal.change].input_name
        return super().field_at_fault(refusal)


class EditingForm(EntryForm):
    """The form for a record that exists. It asks what the forms of all its types ask."""

    def __init__(self, data: Mapping[str, str] | None, *, lens: Lens, node: Node) -> None:
        super().__init__(data, lens=lens)
        self.node = node
        packed = (text for name, text in self.data.items() if name.endswith("_was"))
        ids = {id for text in packed for id in Baseline.read(text).versions}
        self._shown = claims_shown(lens, node, ids)
        values = values_of(lens, node)
        typings = (value.first for value in values if value.first.predicate.key == Term.TYPE)
        types = [claim.object.key for claim in typings if claim.object]
        forms = forms_for(lens, types)
        self.lay_out([forms[key] for key in types if key in forms], values)

    def latest(self, claims: Iterable[Claim]) -> dict[UUID, Claim]:
        return latest_of(self.lens, self.node, claims)

    def clean(self) -> None:
        super().clean()
        if not self.more and any(row.is_changed and not row.typed for row in self.asked[0].rows):
            self.add_error(NAME, _("Give the record a name."))

    def plan(self) -> EntryPlan:
        # A linked record takes after this one, unless anyone may link to this one.
        access = {"owner": str(usual_owner(self.owners))} if self.node.open_to_links else {}
        subject, author = str(self.node.uuid), str(self.owners[0])
        plan = EntryPlan(subject, self.sources, access=access, author=author)
        if not (said := self.write_rows(plan)):
            raise Invalid(_("This changes nothing: the record says all that already."))
        plan.changes[:0] = said
        return plan


def _row_name(question: EntryQuestion, number: int) -> str:
    return NAME if question.key == NAME and not number else f"{question.key}-{number}"

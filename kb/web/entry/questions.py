"""`EntryQuestion`: one field of the form, with the values that the record has for it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.record_values import RecordValue
from kb.lens.records.type_forms import FormField, TypeForm
from kb.query.usual_kinds import RECORD
from kb.terms import NAMING, Term
from kb.values import Kind
from kb.values.coordinates import AXES, COORDINATES, kind_of
from kb.web.editing.candidates import Candidate
from kb.web.entry.rows import NAME, ValueRow

_TYPED_IN = {Kind.TEXT, Kind.DATE, Kind.NUMBER, Kind.URL}
_BUILT_IN = {int(term) for term in Term} - {Term.DESCRIPTION, *NAMING}


@dataclass
class EntryQuestion:
    """`key` begins the names of its inputs. `fixed` values are shown, but cannot be edited here."""

    key: str
    spec: FormField
    predicate: Candidate
    values: list[RecordValue] = field(default_factory=list)
    fixed: list[RecordValue] = field(default_factory=list)
    rows: list[ValueRow] = field(default_factory=list)
    axis: str = ""  # "latitude" or "longitude", if the field is one.

    @property
    def can_grow(self) -> bool:
        """A value that cannot be changed can still be disputed, by adding another."""
        return self.spec.many or bool(self.fixed and not self.rows and self.key != NAME)

    def take(self, value: RecordValue, *, has_room: bool = True) -> bool:
        """Add a value, and return whether it can be edited."""
        kinds = {_kind_of(value.first), self.spec.kind}
        # Text can be retyped as a position, but a position would not survive as text.
        typed_in = {Kind.TEXT, COORDINATES} if self.spec.kind == COORDINATES else _TYPED_IN
        editable = has_room and value.writable and (len(kinds) == 1 or kinds <= typed_in)
        (self.values if editable else self.fixed).append(value)
        return editable


def plain_field(label: str, kind: str, *, many: bool = False) -> FormField:
    """A field that no type's form describes."""
    return FormField(Named(), capfirst(label), "", kind, None, many, False, (), "")


def questions_for(
    forms: Iterable[TypeForm], values: Sequence[RecordValue], *, most_rows: int
) -> list[EntryQuestion]:
    """The name, then the forms' fields. Without a form, the fields that the record has."""
    name = EntryQuestion(NAME, plain_field(_("Name"), Kind.TEXT), Candidate(Term.LABEL.iri, ""))
    if called := _name_among(values):
        name.take(called)
    values = [value for value in values if value is not called]
    asked = [(each.predicate, each) for form in forms for each in form.fields] or _in_use(values)
    questions: dict[int | None, EntryQuestion] = {}
    for predicate, spec in asked:
        if predicate.id and predicate.key not in questions and len(questions) < most_rows - 1:
            chosen = Candidate(str(predicate.id), predicate.label)
            axis = AXES.get(predicate.iri or "", "") if spec.kind in _TYPED_IN else ""
            questions[predicate.key] = EntryQuestion(
                f"v{predicate.id.hex}", spec, chosen, axis=axis
            )
    room = most_rows - 1 - len(questions)
    for value in values:
        if question := questions.get(value.first.predicate.key):
            is_further = bool(question.values)
            if question.take(value, has_room=room > 0 or not is_further) and is_further:
                room -= 1
    return [name, *questions.values()]


def _name_among(values: Sequence[RecordValue]) -> RecordValue | None:
    """The name that the record goes by for this reader."""
    names = [v for v in values if v.first.predicate.key in NAMING and v.first.value]
    shown = (v for v in names if v.first.value and v.first.value.text == v.first.subject.name)
    return next(shown, names[0] if names else None)


def _in_use(values: Sequence[RecordValue]) -> list[tuple[Named, FormField]]:
    stated = (value.first for value in values if value.first.explicit)
    return [
        (claim.predicate, plain_field(claim.predicate.label, _kind_of(claim), many=True))
        for claim in stated
        if claim.predicate.key not in _BUILT_IN and not claim.predicate.is_meta
    ]


def _kind_of(claim: Claim) -> str:
    return kind_of(claim.value) if claim.value else RECORD

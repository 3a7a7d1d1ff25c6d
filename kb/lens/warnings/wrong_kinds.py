"""Values that are not what the record's form asks for."""

from collections.abc import Iterator

from django.utils.translation import gettext_noop

from kb.lens.records.form_claims import RECORD
from kb.lens.records.type_forms import FormField
from kb.lens.warnings.codes import Code
from kb.lens.warnings.known_fields import DATES, OTHER_DATES
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import Said
from kb.terms import Term
from kb.values import Kind, Literal, fold
from kb.values.coordinates import AXES, COORDINATES, degrees_of, stored_point

_CHOICES_SHOWN = 10
_NEEDS = {
    Kind.TEXT: gettext_noop("This field takes text."),
    Kind.NUMBER: gettext_noop("This field takes a number."),
    Kind.BOOLEAN: gettext_noop("This field takes yes or no."),
    Kind.DATE: gettext_noop("This field takes a date, and this value is not stored as one."),
    Kind.URL: gettext_noop("This field takes a web address."),
    Kind.FILE: gettext_noop("This field takes a file."),
    COORDINATES: gettext_noop("This field takes a position on the map."),
    RECORD: gettext_noop("This field takes a link to a record."),
}
_OFF_THE_MAP = {
    "latitude": gettext_noop("A latitude is a number from -90 to 90."),
    "longitude": gettext_noop("A longitude is a number from -180 to 180."),
}
_OTHER_TYPE = gettext_noop("This field takes a link to a record of the type “%(type)s”.")
_NO_CHOICE = gettext_noop("This is not among the form’s choices: %(choices)s.")


def wrong_kinds(picture: Picture) -> Iterator[Finding]:
    asked = {said: picture.form_fields(said) for said in picture.checked}
    doubted = {
        key
        for said, fields in asked.items()
        for each in fields
        if said.object
        and each.link_type
        and each.link_type.key not in (types := picture.types(said, said.object))
        for key in types
    }
    supertypes = picture.reach(doubted, [Term.SUBCLASS, Term.EQUIVALENT_CLASS])
    for said, fields in asked.items():
        faults = [_fault(picture, said, each, supertypes) for each in fields]
        # A record of two types need only fit one of their forms.
        if faults and faults[0] and all(faults):
            yield faults[0]
        elif said.kind and (axis := AXES.get(picture.named[said.predicate].iri or "")):
            value = Literal(said.kind, said.text, "", "", said.low, said.high, "")
            if degrees_of(value, axis) is None:
                yield Finding(Code.WRONG_KIND, said, _OFF_THE_MAP[axis])
        is_date_field = picture.known.name(said.predicate) in (*DATES, *OTHER_DATES)
        if not fields and is_date_field and said.kind != Kind.DATE:
            yield Finding(Code.WRONG_KIND, said, _NEEDS[Kind.DATE])


def _fault(
    picture: Picture, said: Said, asked: FormField, supertypes: dict[int, set[int]]
) -> Finding | None:
    is_point = asked.kind == COORDINATES and said.kind == Kind.TEXT and stored_point(said.text)
    if not is_point and (said.kind or RECORD) != asked.kind:
        return Finding(Code.WRONG_KIND, said, _NEEDS[asked.kind])
    if asked.choices and said.folded not in map(fold, asked.choices):
        more = ["…"] if len(asked.choices) > _CHOICES_SHOWN else []
        choices = ", ".join([*asked.choices[:_CHOICES_SHOWN], *more])
        return Finding(Code.WRONG_KIND, said, _NO_CHOICE, values={"choices": choices})
    if asked.link_type and said.object:
        types = picture.types(said, said.object)
        # A record without a type may well be of the right one.
        if types and not any(asked.link_type.key in supertypes.get(key, {key}) for key in types):
            values = {"type": asked.link_type.label}
            return Finding(Code.WRONG_KIND, said, _OTHER_TYPE, values=values)
    return None

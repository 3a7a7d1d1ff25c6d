"""The fewest changes to claims that turn a type's stored form into the one that is wanted."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound
from kb.lens import Lens
from kb.lens.records.form_claims import DETAILS, FIELD, StoredField
from kb.lens.records.names import Named, describe
from kb.lens.records.references import NIL, as_uuid, ids_meant_by, names_principal
from kb.lens.records.type_forms import field_from, in_sections, shown_fields
from kb.models import NodeKind
from kb.moderation.drafting.typed_changes import (
    ClaimAddition,
    ClaimChange,
    ClaimEdit,
    ClaimRemoval,
)
from kb.moderation.forms.positions import positions_for
from kb.moderation.forms.wanted_fields import WantedField, blame_field, clean_fields
from kb.terms import Term
from kb.values import Kind
from kb.values.iris import check_iri, expand, in_known_vocabulary

_WORDING = tuple(name for name in DETAILS if name != "position")


def form_changes(
    lens: Lens, type_reference: str, stored: Sequence[StoredField], fields: Sequence[WantedField]
) -> list[ClaimEdit]:
    """`stored` is what the author sees of the form, so what is hidden from them stays as it is."""
    wanted = in_sections(_with_ids(lens, clean_fields(fields)), lambda field: field.section)
    shown = shown_fields(stored)
    named = describe(lens, (key for s in stored for key in (s.predicate, s.value("link_type"))))
    present = {str(named[each.predicate].id): each for each in shown}
    matched = [present.pop(field.predicate, None) for field in wanted]
    dropped = {each.predicate for each in present.values()}
    if not wanted:
        dropped = {each.predicate for each in stored}

    changes: list[ClaimEdit] = []
    for field, old, position in zip(wanted, matched, _positions(shown, matched), strict=True):
        if old is None:
            changes += _added(type_reference, field, position)
            continue
        for name, value in _differing(field, old, named).items():
            changes += _set_detail(old, name, value)
        if position != old.value("position"):
            changes += _set_detail(old, "position", position)
    for each in stored:
        if each.predicate in dropped:
            changes += (ClaimRemoval(arc=arc, replaces=version) for arc, version in each.claims())
    return changes


def new_form_changes(type_reference: str, fields: Sequence[WantedField]) -> list[ClaimEdit]:
    """The claims of a whole new form, from fields that need no checking."""
    changes: list[ClaimEdit] = []
    for field, position in zip(fields, positions_for([None] * len(fields)), strict=True):
        changes += _added(type_reference, field, position)
    return changes


def _with_ids(lens: Lens, fields: Sequence[WantedField]) -> list[WantedField]:
    """The fields with an id for each reference to a node that the author knows of."""
    given = {ref for field in fields for ref in (field.predicate, field.link_type) if ref}
    ids = ids_meant_by(lens, (ref for ref in given if not ref.startswith("_:")))
    rows = lens.nodes().filter(uuid__among=ids.values()).values_list("uuid", "pk", "kind")
    known = {uuid: (key, kind) for uuid, key, kind in rows}

    def settled(reference: str) -> str:
        if reference.startswith("_:"):
            return reference
        key, kind = known.get(ids.get(reference, NIL), (None, NodeKind.OBJECT))
        if kind != NodeKind.OBJECT or names_principal(reference):
            raise Invalid(_("This cannot be used in a form."))
        if key == Term.LABEL:
            raise Invalid(_("Every form asks for the name first, so it needs no field."))
        if key:
            return str(ids[reference])
        iri = expand(reference)
        if as_uuid(reference) or not ("://" in iri or in_known_vocabulary(iri)):
            message = _("There is no record “%(reference)s”.")
            raise NotFound(message % {"reference": reference[:200]})
        return check_iri(iri)

    found: dict[str, WantedField] = {}
    for place, field in enumerate(fields):
        with blame_field(place, "predicate"):
            if (predicate := settled(field.predicate)) in found:
                raise Invalid(_("The form has this field already."))
        with blame_field(place, "link_type"):
            link_type = settled(field.link_type) if field.link_type else None
        found[predicate] = replace(field, predicate=predicate, link_type=link_type)
    return list(found.values())


def _positions(
    shown: Sequence[StoredField], matched: Sequence[StoredField | None]
) -> Sequence[float | None]:
    present = [each.value("position") if each else None for each in matched]
    # An order that is untouched stays so, even if its numbers are damaged.
    return present if list(matched) == list(shown) else positions_for(present)


def _differing(field: WantedField, old: StoredField, named: Mapping[int, Named]) -> dict[str, Any]:
    """The details to be written, by name. None stands for one that is to have no claim."""
    wanted, seen = _details(field), field_from(old, named)
    if wanted["label"] == seen.predicate.label and not old.value("label"):
        wanted["label"] = None
    stored = {name: old.value(name) or None for name in _WORDING}
    if stored["link_type"]:
        stored["link_type"] = str(named[stored["link_type"]].id)
    elif stored["kind"] == Kind.TEXT:
        stored["kind"] = None
    as_seen = stored | {
        "kind": None if seen.kind == Kind.TEXT else seen.kind,
        "link_type": seen.link_type and str(seen.link_type.id),
        "choices": seen.choices or None,
    }
    if wanted == as_seen:
        return {}
    return {name: value for name, value in wanted.items() if value != stored[name]}


def _details(field: WantedField) -> dict[str, Any]:
    details = {name: getattr(field, name) or None for name in _WORDING}
    return details | ({"kind": None} if field.kind == Kind.TEXT else {})


def _added(type_reference: str, field: WantedField, position: float | None) -> Iterator[ClaimEdit]:
    link = f"_:{type_reference} {field.predicate}"
    yield ClaimAddition(subject=type_reference, predicate=FIELD, object=field.predicate, ref=link)
    for name, value in (_details(field) | {"position": position}).items():
        if value is not None:
            yield ClaimAddition(subject=link, predicate=DETAILS[name], **_target(name, value))


def _set_detail(field: StoredField, name: str, value: Any) -> Iterator[ClaimEdit]:
    """Leave the detail with one claim, or with none for None."""
    claims = field.details.get(name, [])
    reused = next((each for each in claims if each.value is not None and value is not None), None)
    if reused:
        yield ClaimChange(arc=reused.arc, replaces=reused.version, **_target(name, value))
    elif value is not None:
        yield ClaimAddition(subject=field.arc, predicate=DETAILS[name], **_target(name, value))
    yield from (ClaimRemoval(arc=c.arc, replaces=c.version) for c in claims if c is not reused)


def _target(name: str, value: Any) -> dict[str, Any]:
    if name == "link_type":
        return {"object": value}
    if name == "position":
        return {"value": {"number": value}}
    if name in ("many", "expected"):
        return {"value": {"boolean": value}}
    return {"value": {"text": "\n".join(value) if name == "choices" else value}}

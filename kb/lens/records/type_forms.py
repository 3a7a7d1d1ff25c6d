"""A type's form as one reader sees it: the fields that its records are asked for."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import TypeVar

from kb.lens.lens import Lens
from kb.lens.records.form_claims import (
    FIELD,
    MAX_FIELDS,
    RECORD,
    StoredField,
    form_terms,
    form_version,
    stored_fields,
)
from kb.lens.records.names import Named, describe
from kb.lens.samples import Sql, fetch, listed, rows_of
from kb.models import NodeKind
from kb.terms import Term
from kb.values import Kind

MAX_SUPERTYPE_STEPS = 10
_Field = TypeVar("_Field")


@dataclass(frozen=True)
class FormField:
    """`kind` is the value of a `Kind`, "record" or "coordinates". Only text has `choices`."""

    predicate: Named
    label: str
    help: str
    kind: str
    link_type: Named | None
    many: bool
    expected: bool
    choices: tuple[str, ...]
    section: str


@dataclass(frozen=True)
class TypeForm:
    """The record's name is not among the fields, since every form asks it first.

    `inherited_from` is the supertype whose form this is, if `type` has none of its own. `version`
    is that of the type's own form, which an edit must name.
    """

    type: Named
    fields: tuple[FormField, ...]
    inherited_from: Named | None = None
    version: str = ""

    def sections(self) -> list[tuple[str, list[FormField]]]:
        return [(name, list(fields)) for name, fields in groupby(self.fields, lambda f: f.section)]


def forms_for(lens: Lens, type_keys: Iterable[int | None]) -> dict[int, TypeForm]:
    """Each type's own form, or else its nearest supertype's. A type with neither is left out."""
    keys = {key for key in type_keys if key}
    if not keys or not (terms := form_terms())[FIELD]:
        return {}
    lines = _with_supertypes(lens, keys)
    stored = stored_fields(lens, terms, {key for line in lines.values() for key in line})
    holders = {
        key: holder
        for key, line in lines.items()
        if (holder := next((each for each in line if each in stored), None))
    }
    return _forms(lens, holders, stored)


def all_forms(lens: Lens) -> list[TypeForm]:
    """The forms that types have of their own, by the type's name."""
    stored = stored_fields(lens, form_terms())
    forms = _forms(lens, {key: key for key in stored}, stored).values()
    return sorted(forms, key=lambda form: (form.type.label.casefold(), form.type.key))


def _with_supertypes(lens: Lens, keys: Collection[int]) -> dict[int, list[int]]:
    """Each type, followed by its stated supertypes, nearest first."""
    rows = rows_of(lens.unsliced().arcs().filter(predicate=Term.SUBCLASS, object__isnull=False))
    text = (
        "WITH RECURSIVE up(start, k, steps) AS ("
        f"SELECT CAST(g.k AS bigint), CAST(g.k AS bigint), 0 FROM ({listed(keys)}) g UNION"
        " SELECT up.start, CAST(x.object_id AS bigint), up.steps + 1"
        f" FROM up CROSS JOIN ({rows.text}) x"
        f" WHERE x.subject_id = up.k AND up.steps < {MAX_SUPERTYPE_STEPS})"
        " SELECT start, k FROM up ORDER BY steps, k"
    )
    lines = defaultdict(list)
    for start, key in fetch(Sql(text, rows.params)):
        lines[start].append(key)
    return lines


def shown_fields(stored: Iterable[StoredField]) -> list[StoredField]:
    """The fields that count: the first for each predicate, as far as the limit."""
    first: dict[int, StoredField] = {}
    for each in stored:
        first.setdefault(each.predicate, each)
    return in_sections(list(first.values())[:MAX_FIELDS], lambda each: each.value("section"))


def in_sections(fields: Iterable[_Field], section_of: Callable[[_Field], object]) -> list[_Field]:
    """The fields with those of each section together, where the first of them stands."""
    sections = defaultdict(list)
    for each in fields:
        sections[section_of(each)].append(each)
    return [each for section in sections.values() for each in section]


def _forms(
    lens: Lens, holders: Mapping[int, int], stored: Mapping[int, list[StoredField]]
) -> dict[int, TypeForm]:
    shown = {holder: shown_fields(stored[holder]) for holder in set(holders.values())}
    used = (
        key
        for fields in shown.values()
        for each in fields
        for key in (each.predicate, each.value("link_type"))
    )
    named = describe(lens, [*holders, *shown, *used])
    fields = {key: tuple(field_from(each, named) for each in found) for key, found in shown.items()}
    return {
        key: TypeForm(named[key], fields[key], version=form_version(stored[key]))
        if holder == key
        else TypeForm(named[key], fields[holder], inherited_from=named[holder])
        for key, holder in holders.items()
        if not (named[key].restricted or named[holder].restricted)
    }


def field_from(stored: StoredField, named: Mapping[int, Named]) -> FormField:
    """The field as it is shown, with a default for each detail that is absent or unusable."""
    predicate, link_type = named[stored.predicate], named.get(stored.value("link_type"))
    if link_type and (link_type.restricted or link_type.kind != NodeKind.OBJECT):
        link_type = None
    kind = stored.value("kind") or (RECORD if link_type else Kind.TEXT.value)
    return FormField(
        predicate=predicate,
        label=stored.value("label") or predicate.label,
        help=stored.value("help") or "",
        kind=kind,
        link_type=link_type if kind == RECORD else None,
        many=bool(stored.value("many")),
        expected=bool(stored.value("expected")),
        choices=(stored.value("choices") or ()) if kind == Kind.TEXT else (),
        section=stored.value("section") or "",
    )

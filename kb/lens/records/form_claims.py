"""The claims in which forms are stored, and what each of them must look like to count.

A field is a link from the type to a predicate, and its details are claims about that link. So
every part of a form needs the consent of the type's owner, and no record is made for it.
"""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models.functions import Substr

from kb.lens.lens import Lens
from kb.lens.records.family import term_keys
from kb.models import NodeKind
from kb.terms import Term, id_for_iri
from kb.values import Kind
from kb.values.coordinates import COORDINATES
from kb.values.iris import expand

MAX_FIELDS = 60
MAX_CHOICES = 100
MAX_WORDS_LENGTH = 100  # Of a label, a section's name or a choice.
MAX_HELP_LENGTH = 500
RECORD = "record"
KINDS = (*(kind.value for kind in Kind), RECORD, COORDINATES)

FIELD = "cb:meta-form-field"
DETAILS = {
    name: f"cb:meta-form-{name.replace('_', '-')}"
    for name in (
        *("label", "help", "kind", "link_type", "many", "expected", "choices", "section"),
        "position",
    )
}
TERM_IDS = tuple(id_for_iri(expand(term)) for term in (FIELD, *DETAILS.values()))
_LONGEST = MAX_CHOICES * (MAX_WORDS_LENGTH + 1)


class StoredDetail(NamedTuple):
    """One claim about a field. `value` is None if it says nothing that a form can use."""

    arc: UUID
    version: UUID
    value: Any


@dataclass
class StoredField:
    """One link from a type to a predicate, with the claims about it, oldest first."""

    arc: UUID
    version: UUID
    predicate: int
    details: dict[str, list[StoredDetail]] = field(default_factory=dict)

    def value(self, name: str) -> Any:
        """What the oldest usable claim says of this detail, or None."""
        values = (detail.value for detail in self.details.get(name, ()))
        return next((value for value in values if value is not None), None)

    def claims(self) -> list[tuple[UUID, UUID]]:
        """The arc and version of each detail, and then of the link."""
        details = (detail for each in self.details.values() for detail in each)
        return [*((each.arc, each.version) for each in details), (self.arc, self.version)]


def form_version(fields: Iterable[StoredField]) -> str:
    """A text that changes whenever a claim of the form does. It is empty if there is no form."""
    versions = sorted(version.bytes for each in fields for _arc, version in each.claims())
    return hashlib.sha256(b"".join(versions)).hexdigest()[:32] if versions else ""


def form_terms() -> dict[str, int]:
    return term_keys(FIELD, *DETAILS.values())


def stored_fields(
    lens: Lens, terms: dict[str, int], types: Collection[int] | None = None
) -> dict[int, list[StoredField]]:
    """The fields that the reader sees for these types, or for all, in their order.

    A predicate may come twice, if two proposals added it.
    """
    if not terms[FIELD]:
        return {}
    arcs = lens.unsliced().arcs()
    links = arcs.filter(
        predicate=terms[FIELD], subject__kind=NodeKind.OBJECT, object__kind=NodeKind.OBJECT
    ).exclude(object=Term.LABEL)
    if types is not None:
        links = links.filter(subject__among=types)
    forms, by_arc = defaultdict(list), {}
    rows = links.order_by("arc").values_list("subject", "arc__uuid", "uuid", "object")
    for type_key, arc, version, predicate in rows:
        by_arc[arc] = StoredField(arc, version, predicate)
        forms[type_key].append(by_arc[arc])
    if not by_arc:
        return {}
    names = {terms[term]: name for name, term in DETAILS.items()}
    details = arcs.filter(subject__uuid__among=by_arc, predicate__in=names).order_by("arc")
    columns = ("subject__uuid", "predicate", "arc__uuid", "uuid", "kind", "low", "object")
    for about, term, arc, version, *said in details.values_list(
        *columns, Substr("text", 1, _LONGEST)
    ):
        detail = StoredDetail(arc, version, _usable(names[term], *said))
        by_arc[about].details.setdefault(names[term], []).append(detail)
    return {key: sorted(fields, key=_place) for key, fields in forms.items()}


def _place(stored: StoredField) -> tuple[bool, float]:
    position = stored.value("position")
    return position is None, position or 0


def _usable(name: str, kind: str, number: float | None, node: int | None, text: str) -> Any:
    if name == "link_type":
        return node
    if name == "position":
        return number if kind == Kind.NUMBER and abs(number or 0) < 2**31 else None
    if name in ("many", "expected"):
        return text.strip() in ("true", "1") if kind == Kind.BOOLEAN else None
    if kind != Kind.TEXT:
        return None
    if name == "kind":
        return text if text in KINDS else None
    if name == "choices":
        lines = dict.fromkeys(one_line(line)[:MAX_WORDS_LENGTH] for line in text.splitlines())
        return tuple(filter(None, lines))[:MAX_CHOICES] or None
    return one_line(text)[: MAX_HELP_LENGTH if name == "help" else MAX_WORDS_LENGTH] or None


def one_line(text: str) -> str:
    return " ".join(text.split())

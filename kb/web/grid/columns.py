"""A grid's columns: the name, then a form's fields or the most used ones, then those added."""

from collections.abc import Collection
from dataclasses import dataclass
from uuid import UUID

from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.lens.records.cell_claims import fields_in_use, records_by_id
from kb.lens.records.names import Named
from kb.lens.records.references import id_or_nil, ids_meant_by
from kb.lens.records.type_forms import FormField, TypeForm, forms_for
from kb.query.usual_kinds import kind_by_name, usual_kind
from kb.terms import NAMING, Term
from kb.values import Kind
from kb.values.iris import expand, in_known_vocabulary
from kb.web.grid.layout import GridLayout

MAX_FORM_FIELDS = 24
MAX_USED_FIELDS = 8
MAIN_NAMES = tuple(key for key in NAMING if key < Term.ALT_LABEL)
_NOT_UNASKED = (*MAIN_NAMES, Term.TYPE, Term.MATCH, Term.DIFFERENT_FROM, Term.UPDATE_OF)


@dataclass
class GridColumn:
    """`place` is its position in the layout. A standard field that is not in use has no `node`."""

    place: int
    reference: str
    label: str
    node: Named | None = None
    field: FormField | None = None
    kind: str = ""

    @property
    def is_name(self) -> bool:
        return self.place == 0

    @property
    def predicates(self) -> tuple[int, ...]:
        """The keys of the predicates that can fill it, best first."""
        if self.is_name:
            return MAIN_NAMES
        return (self.node.key,) if self.node and self.node.key else ()

    @property
    def choices(self) -> tuple[str, ...]:
        return self.field.choices if self.field else ()

    def usual_kind(self, lens: Lens) -> str:
        return (usual_kind(lens, self.node) if self.node else kind_by_name(self.label)) or Kind.TEXT


def first_fields(lens: Lens, form: TypeForm | None, records: Collection[int]) -> list[str]:
    if form:
        return [str(field.predicate.id) for field in form.fields[:MAX_FORM_FIELDS]]
    used = fields_in_use(lens, records)
    wanted = [node for node in used if node.key not in _NOT_UNASKED and not node.is_meta]
    return [str(node.id) for node in wanted[:MAX_USED_FIELDS]]


def reference_for(node: Named) -> str:
    """A standard field goes by its IRI, which means something before any claim uses it."""
    return node.iri if node.iri and in_known_vocabulary(node.iri) else str(node.id)


def columns_of(lens: Lens, layout: GridLayout) -> list[GridColumn]:
    """Each field once. One that the reader cannot see is left out, and so is a second name."""
    ids, type_id = ids_meant_by(lens, layout.fields), id_or_nil(layout.type)
    nodes = records_by_id(lens, [*ids.values(), type_id])
    forms = forms_for(lens, [nodes[type_id].key] if type_id in nodes else [])
    asked = {field.predicate.id: field for form in forms.values() for field in form.fields}
    names = {term.iri for term in Term if term in MAIN_NAMES}
    columns: dict[UUID, GridColumn] = {}
    for place, reference in enumerate(layout.fields, start=1):
        id, iri = ids[reference], expand(reference)
        node, field = nodes.get(id), asked.get(id)
        if id in columns or (node.iri if node else iri) in names:
            continue
        if field:
            columns[id] = GridColumn(place, reference, field.label, node, field, field.kind)
        elif node:
            columns[id] = GridColumn(place, reference, node.label, node)
        elif in_known_vocabulary(iri):
            label = Named(id=id, iri=iri).label
            columns[id] = GridColumn(place, reference, label)
    return [GridColumn(0, Term.LABEL.iri, _("Name"), kind=Kind.TEXT), *columns.values()]

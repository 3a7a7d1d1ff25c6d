"""Which field a column's claims will have, if its sender names none."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from kb.exchange.formats.tables.headings import predicate_for
from kb.exchange.formats.tables.plan import Column, TablePlan
from kb.exchange.tables.fields import fields_called
from kb.lens import Lens
from kb.lens.records.type_forms import FormField
from kb.values.iris import readable_name
from kb.web.documents.options_form import label_of


class UsualField(NamedTuple):
    """`is_borrowed` means that the column could have a new field of its own instead."""

    name: str
    note: str = ""
    is_borrowed: bool = False


def form_field(field: FormField) -> UsualField:
    note = _("Uses the form’s field “%(name)s”.") % {"name": field.label}
    return UsualField(field.label, note, is_borrowed=True)


def usual_field(lens: Lens, plan: TablePlan, column: Column) -> UsualField:
    heading = plan.grid.heading(column.name)
    if column.name == plan.key and plan.key_is_identifier:
        return UsualField(_("identifier"))
    if plan.labels == [heading]:
        return UsualField(_("name"))
    own = predicate_for(heading)
    if not plan.uses_existing_fields or column.kind == "skip":
        return UsualField(readable_name(own))
    if column.kind == "number" and (axis := plan.coordinate(heading)):
        return UsualField(axis, _("Puts the record on the map."), is_borrowed=True)
    found = fields_called(lens, heading)
    if len(found) > 1:
        note = _("Several fields have this name. Choose one, or the column gets its own.")
        return UsualField(readable_name(own), note)
    term = found[0] if found else own
    if name := label_of(lens, term):
        return UsualField(
            name, _("Uses the existing field “%(name)s”.") % {"name": name}, term != own
        )
    name = readable_name(own)
    return UsualField(name, _("Makes the new field “%(name)s”.") % {"name": name})

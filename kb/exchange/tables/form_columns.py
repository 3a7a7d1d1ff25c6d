"""Reading a column as the field of the rows' form that its heading names."""

from collections import defaultdict
from collections.abc import Mapping

from kb.errors import Invalid
from kb.exchange.formats.tables.column_options import ColumnOptions
from kb.exchange.formats.tables.grid import Grid
from kb.exchange.formats.tables.headings import words_of
from kb.exchange.formats.tables.plan import KINDS, TablePlan
from kb.exchange.tables.row_statements import given_term
from kb.lens import Lens
from kb.lens.records.form_claims import RECORD
from kb.lens.records.references import id_meant_by
from kb.lens.records.type_forms import FormField, forms_for


class FormColumns:
    """`fields` has the form's field by column, and `options` are the table's with those chosen.

    The form is that of the option `type`. It counts only with `fields=existing`, or in an archive
    without `fields=headings`. The sender's own choice of a field or a kind stands.
    """

    def __init__(
        self, lens: Lens, grid: Grid, options: Mapping[str, str], *, in_archive: bool = False
    ) -> None:
        self.options = dict(options)
        self.fields: dict[str, FormField] = {}
        wanted = options.get("fields", "existing" if in_archive else "").lower() == "existing"
        if not (wanted and (by_label := _fields_by_label(lens, options.get("type", "")))):
            return
        plan, given = TablePlan(grid, options, []), ColumnOptions(grid, options)
        naming = (*plan.labels, plan.key if plan.key_is_identifier else "")
        for column in plan.columns:
            heading = grid.heading(column.name)
            field = by_label.get("".join(words_of(heading)))
            if not field or heading in naming or column.predicate or column.kind == "skip":
                continue
            self.fields[column.name] = field
            self.options[f"predicate.{column.name}"] = str(field.predicate.id)
            self.options[f"kind.{column.name}"] = given.own("kind", column.name) or _kind(field)


def _kind(field: FormField) -> str:
    return "link" if field.kind == RECORD else field.kind


def _fields_by_label(lens: Lens, type: str) -> dict[str, FormField]:
    """The fields of the type's form that a cell can fill, each by the letters of its label."""
    try:
        if not (term := type and given_term(lens, type, "type")):
            return {}
    except Invalid:  # Stating the rows says what is wrong with the type.
        return {}
    keys = lens.nodes().filter(uuid=id_meant_by(lens, term)).values_list("pk", flat=True)
    labelled = defaultdict(list)
    for form in forms_for(lens, keys).values():
        for field in form.fields:
            if _kind(field) in KINDS and not field.predicate.restricted:
                labelled["".join(words_of(field.label))].append(field)
    return {label: found[0] for label, found in labelled.items() if label and len(found) == 1}

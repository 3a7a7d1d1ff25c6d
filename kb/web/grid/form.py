"""The grid's form: it finds the cells that their author changed, and plans a change for each."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy as lazy

from kb.errors import Invalid, Refusal
from kb.lens import Lens
from kb.lens.records.author_aids import possible_owners, usual_owner
from kb.lens.records.cell_claims import access_to
from kb.moderation.drafting.typed_changes import ClaimAddition, ClaimChange, ClaimEdit, ClaimRemoval
from kb.query.search import MAX_QUERY_LENGTH
from kb.query.usual_kinds import RECORD
from kb.values import BadValue
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import NEW
from kb.web.editing.picker import Picker
from kb.web.editing.plan import EditPlan
from kb.web.editing.sources import SourceInput
from kb.web.editing.typed_references import nothing_there
from kb.web.entry.baseline import Baseline
from kb.web.entry.entry_plan import EntryPlan
from kb.web.grid.cell_values import value_of
from kb.web.grid.cells import MAX_CELL_LENGTH, Cell, rows_of
from kb.web.grid.columns import columns_of, reference_for
from kb.web.grid.layout import GridLayout, input_name
from kb.web.grid.linked_names import MAX_LINKED_NAMES, LinkedName, linked_names

FILL, ADD_COLUMN = "fill", "column"


class GridForm(SendingForm):
    """The cells are no fields of Django's: hundreds of those would be slow to draw."""

    fill_column = forms.CharField(label=lazy("Field to set"), required=False, widget=forms.Select)
    fill_value = forms.CharField(
        label=lazy("Value"),
        required=False,
        help_text=lazy("Leave it empty to clear the cells."),
        widget=forms.TextInput({"dir": "auto"}),
    )

    def __init__(self, data: Mapping[str, str] | None, *, lens: Lens, layout: GridLayout) -> None:
        super().__init__(data, lens=lens)
        self._layout, self.notice = layout, ""
        self.links: list[LinkedName] = []
        self._targets: dict[str, dict[str, Any]] = {}
        self._planned: list[Cell] = []
        self.sources = SourceInput(self)
        self.column_picker = Picker(self, "column", "predicate", _("Field to add"), required=False)
        self.fields["column"].widget.attrs["data-suggest"] = f"{reverse('suggest')}?kind=predicate"
        self.columns = columns_of(lens, layout)
        if data is None:
            self._read_cells()

    @property
    def has_positions(self) -> bool:
        axes = {cell.axis for row in self.rows for cell in row.cells}
        return "both" in axes or axes >= {"latitude", "longitude"}

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row.cells]

    @property
    def changed(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.typed is not None and not cell.locked]

    @property
    def faulty(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.error]

    @cached_property
    def layout(self) -> GridLayout:
        """What the page shows now, which may be more or less than it did."""
        return replace(
            self._layout,
            records=[str(row.record.id) for row in self.rows],
            fields=[column.reference for column in self.columns[1:]],
            shown={cell.name: str(cell.shown) for cell in self.cells if not cell.locked},
        )

    def _read_cells(self) -> None:
        self.rows = rows_of(self.lens, self._layout, self.columns)
        for down, row in enumerate(self.rows):
            for across, cell in enumerate(row.cells):
                cell.name = input_name(down, across)
        choices = [(column.reference, column.label) for column in self.columns]
        self.fields["fill_column"].widget.choices = [("", _("Choose a field")), *choices]

    def clean(self) -> None:
        action = self.data.get("action")
        if action == ADD_COLUMN:
            self._add_column()
        self._read_cells()
        self._take_typing()
        if action == FILL:
            self._fill()
        elif action != ADD_COLUMN and self.cleaned_data.get("fill_value"):
            message = _("This is in no cell yet. Press “Fill in the ticked rows”, or clear it.")
            self.add_error("fill_value", message)
        self._check_cells()
        self.sources.clean()
        if self.faulty:
            self.add_error(None, _("Nothing was sent. Please look at the marked cells."))

    def _add_column(self) -> None:
        layout, picker = self._layout, self.column_picker
        picked = picker.pick()
        picker.choices = [choice for choice in picker.choices if choice.id != NEW]
        if not picked or picked.id == NEW:
            if not picker.choices:
                self.errors.pop("column", None)
                self.add_error("column", _("Type the name of a field that the site has."))
            return
        reference = reference_for(picked.node) if picked.node else picked.id
        wider = replace(
            layout, fields=[*layout.fields, reference], added=[*layout.added, reference]
        )
        columns = columns_of(self.lens, wider)
        if len(columns) == len(self.columns):
            self.add_error("column", _("The grid has this field already."))
        elif len(wider.fields) >= layout.most_columns:
            message = _("With this many rows, a grid can have at most %(limit)d columns.")
            self.add_error("column", message % {"limit": layout.most_columns})
        else:
            self._layout, self.columns = wider, columns
            self.notice = _("Added “%(name)s” as the last column.") % {"name": columns[-1].label}
            self.show(column="", column_id="", column_for="")

    def _take_typing(self) -> None:
        """Lay the author's edits over the cells as they are now. The rest is never compared."""
        edits = {}
        for name, packed in self._layout.shown.items():
            shown = Baseline.read(packed)
            if name in self.data and not shown.matches(typed := self.data[name].strip(), ""):
                edits[name] = typed, shown
        for row in self.rows:
            row.ticked = f"tick-{row.place}" in self.data
            for cell in row.cells:
                if edit := edits.pop(input_name(row.place, cell.column.place), None):
                    _take_edit(cell, *edit)
        for typed, _shown in edits.values():
            message = _("“%(text)s” was left out: its record or field is no longer there.")
            self.add_error(None, message % {"text": typed})

    def _fill(self) -> None:
        wanted, text = (self.cleaned_data.get(name) for name in ("fill_column", "fill_value"))
        ticked = [cell for row in self.rows if row.ticked for cell in row.cells]
        cells = [cell for cell in ticked if cell.column.reference == wanted]
        if not cells:
            self.add_error("fill_column", _("Tick some rows and choose a field first."))
        elif text is not None:
            free = [cell for cell in cells if not cell.locked]
            for cell in free:
                cell.typed = None if text == cell.text else text
            self.notice = _("Cells filled in: {count}.").format(count=len(free))
            if left := len(cells) - len(free):
                message = _("Left alone, as they cannot be edited here: {count}.")
                self.notice += " " + message.format(count=left)
            self.show(fill_value="")

    def _check_cells(self) -> None:
        naming = []
        for cell in self.changed:
            if cell.error or not cell.typed:
                continue
            limit = MAX_QUERY_LENGTH if cell.kind == RECORD else MAX_CELL_LENGTH
            if len(cell.typed) > limit:
                cell.error = _("This can have at most %(limit)d characters.") % {"limit": limit}
            elif cell.kind == RECORD:
                naming.append(cell)
            else:
                try:
                    self._targets[cell.name] = {"value": value_of(cell)}
                except BadValue as fault:
                    cell.error = str(fault)
        self._settle(linked_names(naming))

    def _settle(self, links: list[LinkedName]) -> None:
        self.links = links[:MAX_LINKED_NAMES]
        for link in self.links:
            link.settle(self.lens, self.data.get(link.name, ""))
            if link.meant:
                continue
            if not link.choices:
                for cell in link.cells:
                    cell.error = nothing_there()
                continue
            self.unsettled_names.append(link.text)
            is_new = len(link.choices) == 1
            for cell in link.cells:
                cell.question = link.name
                cell.error = _("Nothing has this name yet.") if is_new else _("Which do you mean?")
        for cell in (cell for link in links[MAX_LINKED_NAMES:] for cell in link.cells):
            message = _("Link to at most %(limit)d different names at once. Send this one later.")
            cell.error = message % {"limit": MAX_LINKED_NAMES}

    def plan(self) -> EditPlan:
        plan = self._empty_plan()
        for link in self.links:
            assert link.meant
            target = {"object": plan.refer(link.meant, link.kind, link.link_type)}
            self._targets |= {cell.name: target for cell in link.cells}
        self._planned = [cell for cell in self.changed if not self._links_as_before(cell)]
        if not self._planned:
            raise Invalid(_("No cell has been changed."))
        cited = plan.source()
        plan.changes[:0] = [self._change(cell, cited) for cell in self._planned]
        return plan

    def _empty_plan(self) -> EntryPlan:
        """A new linked record goes to the owner of its row, unless that is open to links."""
        owners = possible_owners(self.lens)
        linking = {cell.record.key or 0 for link in self.links for cell in link.cells}
        is_open = any(node.open_to_links for node in access_to(self.lens, linking).values())
        access = {"owner": str(usual_owner(owners))} if is_open else {}
        return EntryPlan("", self.sources, access=access, author=str(owners[0]))

    def _links_as_before(self, cell: Cell) -> bool:
        before = cell.claim.object if cell.claim else None
        return bool(before and self._targets.get(cell.name) == {"object": str(before.id)})

    def _change(self, cell: Cell, cited: dict[str, Any]) -> ClaimEdit:
        fields = {**self._targets.get(cell.name, {}), **cited}
        if cell.claim is None:
            subject = str(cell.record.id)
            return ClaimAddition(subject=subject, predicate=cell.column.reference, **fields)
        edit = ClaimChange if cell.typed else ClaimRemoval
        return edit(arc=cell.claim.arc, replaces=cell.claim.id, **fields)

    def refuse(self, refusal: Refusal) -> None:
        at = refusal.change
        if at is not None and 0 <= at < len(self._planned) and refusal.field != "source":
            self._planned[at].error = str(refusal)
            self.add_error(None, f"{self._planned[at].record.label}: {refusal}")
        else:
            super().refuse(refusal)


def _take_edit(cell: Cell, typed: str, shown: Baseline) -> None:
    if cell.locked:
        message = _("This cell can no longer be edited here. You typed “%(text)s”.")
        cell.error = message % {"text": typed}
    elif typed != cell.text:
        cell.typed = typed
        if shown.versions == cell.shown.versions:
            return
        if cell.claim:
            message = _("Someone has changed this to “%(text)s”. Send again to replace that.")
            cell.error = message % {"text": cell.text}
        else:
            cell.error = _("This has been removed or hidden. Send again to add yours as new.")

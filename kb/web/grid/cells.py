"""What each cell of a grid says now, and whether it can be edited there."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.lens.records.cell_claims import (
    SHOWN_IN_A_CELL,
    access_to,
    claims_in_cells,
    places_with_own_changes,
    records_by_id,
)
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.references import id_or_nil
from kb.models import Node
from kb.query.usual_kinds import RECORD
from kb.values import Kind
from kb.values.coordinates import AXES, COORDINATES, kind_of
from kb.web.editing.editor import page_of
from kb.web.entry.baseline import Baseline, text_of
from kb.web.grid.columns import GridColumn
from kb.web.grid.layout import GridLayout

MAX_CELL_LENGTH = 1_000
_SUMMARY_LENGTH = 80


@dataclass
class Cell:
    """`locked` says why it cannot be edited. `typed` is None unless the author has changed it."""

    record: Named
    column: GridColumn
    claims: list[Claim]
    locked: str = ""
    name: str = ""
    typed: str | None = None
    error: str = ""
    question: str = ""

    @property
    def claim(self) -> Claim | None:
        return self.claims[0] if self.claims else None

    @property
    def text(self) -> str:
        return _text_of(self.claim) if self.claim else ""

    @property
    def value(self) -> str:
        return self.text if self.typed is None else self.typed

    @property
    def shown(self) -> Baseline:
        return Baseline.of(self.claims, self.text) if self.claims else Baseline()

    @property
    def kind(self) -> str:
        """A claim keeps its kind, but text gives way to the kind that a form asks for."""
        own = _kind_of(self.claim) if self.claim else None
        return self.column.kind if own is None or (own == Kind.TEXT and self.column.field) else own

    @property
    def axis(self) -> str:
        """What a map would fill in here: "latitude", "longitude", "both" or nothing."""
        if self.locked or self.kind == COORDINATES:
            return "" if self.locked else "both"
        return AXES.get(self.column.node.iri or "", "") if self.column.node else ""

    @property
    def summary(self) -> str:
        texts = dict.fromkeys(map(_text_of, self.claims[:SHOWN_IN_A_CELL]))
        more = ["…"] if len(self.claims) > SHOWN_IN_A_CELL else []
        return "; ".join([*(Truncator(text).chars(_SUMMARY_LENGTH) for text in texts), *more])

    @property
    def url(self) -> str:
        if self.claim and len(self.claims) == 1:
            return reverse("arc" if self.claim.explicit else "why", args=[self.claim.arc])
        return page_of(self.record)


@dataclass
class GridRow:
    """`place` is its position in the layout."""

    place: int
    record: Named
    cells: list[Cell] = field(default_factory=list)
    ticked: bool = False

    @property
    def url(self) -> str:
        return page_of(self.record)


def rows_of(lens: Lens, layout: GridLayout, columns: list[GridColumn]) -> list[GridRow]:
    """The layout's records that the reader can see. It also settles each column's `kind`."""
    ids = [id_or_nil(reference) for reference in layout.records]
    records = records_by_id(lens, ids)
    rows = [GridRow(ids.index(id), records[id]) for id in dict.fromkeys(ids) if id in records]
    keys = [row.record.key or 0 for row in rows]
    said = claims_in_cells(lens, keys, [key for column in columns for key in column.predicates])
    proposed = places_with_own_changes(lens, keys)
    linked = {c.object.key or 0 for claims in said.values() for c in claims if c.object}
    nodes = access_to(lens, {*keys, *linked})
    for column in columns:
        found = (c for key in keys for p in column.predicates for c in said.get((key, p), ()))
        usual = [kind for kind, _count in Counter(map(_kind_of, found)).most_common(1)]
        column.kind = column.kind or (usual[0] if usual else column.usual_kind(lens))
        for key, row in zip(keys, rows, strict=True):
            places = [(key, predicate) for predicate in column.predicates]
            options = [said[place] for place in places if place in said]
            # Rules may copy a name from one naming predicate to another.
            options.sort(key=lambda claims: not claims[0].explicit)
            cell = Cell(row.record, column, options[0] if options else [])
            is_proposed = not proposed.isdisjoint(places)
            cell.locked = _("Your change waits") if is_proposed else _obstacle(lens, cell, nodes)
            row.cells.append(cell)
    return rows


def _obstacle(lens: Lens, cell: Cell, nodes: Mapping[int | None, Node]) -> str:
    claim, policy = cell.claim, lens.policy.with_override_if_allowed()
    if len(cell.claims) > 1:
        values = {each.value or (each.object and each.object.key) for each in cell.claims}
        return _("Several values") if len(values) > 1 else _("Several sources")
    if claim and not claim.explicit:
        return _("Inferred")
    if cell.kind == Kind.FILE:
        return _("A file") if claim else _("Takes a file")
    if claim is None:
        node = nodes.get(cell.record.key)
        return "" if node and policy.may_write_node(node) else _("Read only")
    ends = (end.key for end in (claim.subject, claim.object) if end)
    owners = [nodes[key].owner_id for key in ends if key in nodes]
    if not (claim.write and policy.may_write(claim.write.pk, owners)):
        return _("Read only")
    if claim.object and (claim.object.restricted or claim.object.is_statement):
        return _("Read only")
    # A browser drops the line ends from an input, which would count as an edit.
    if len(cell.text) > MAX_CELL_LENGTH or "\n" in cell.text or "\r" in cell.text:
        return _("Long text")
    return ""


def _kind_of(claim: Claim) -> str:
    return str(kind_of(claim.value)) if claim.value else RECORD


def _text_of(claim: Claim) -> str:
    return claim.upload.name if claim.upload else text_of(claim).strip()

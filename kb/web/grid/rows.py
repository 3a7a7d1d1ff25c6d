"""The page of records that a grid's address asks for: ticked ones, or those of a list."""

from collections import Counter

from django.http import HttpRequest
from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound, OverLimit
from kb.lens import Lens
from kb.lens.proofs.consequences import members
from kb.lens.records.cell_claims import records_by_id
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node, id_or_nil
from kb.lens.records.type_forms import TypeForm, forms_for
from kb.lens.records.vocabulary import types_of
from kb.moderation.administration.many_nodes import MAX_NODES
from kb.query.lists.choices import ListChoices
from kb.query.lists.listing import RecordListing
from kb.query.search import find
from kb.query.search_filters import SearchFilter, keys_for
from kb.query.suggestions import by_reference
from kb.web.grid.columns import first_fields
from kb.web.grid.layout import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, GridLayout
from kb.web.reading.pages import number_in

_ROOM_TO_ADD = 2


def paged_by(request: HttpRequest) -> str:
    """The parameter that says where a page starts, as in the list that the grid is opened from."""
    is_type = "type" in request.GET and not request.GET.keys() & {"q", "node", "listed"}
    return "after" if is_type else "start"


def opening_layout(request: HttpRequest, lens: Lens) -> GridLayout:
    start = number_in(request, "start") or 0
    records = _records(request, lens, start, MAX_ROWS + 1)
    keys = [record.key for record in records[:MAX_ROWS] if record.key]
    form = _form_of(lens, request.GET.get("type", "").strip(), keys)
    added = [each for each in request.GET.getlist("field") if each.isprintable()]
    fields = [*first_fields(lens, form, keys), *added][: MAX_COLUMNS - 1]
    is_wide = (1 + len(fields) + _ROOM_TO_ADD) * MAX_ROWS > MAX_CELLS
    size = MAX_CELLS // MAX_COLUMNS if is_wide else MAX_ROWS
    ids = [str(record.id) for record in records[:size]]
    layout = GridLayout(ids, fields, type=str(form.type.id) if form else "", added=added)
    if len(records) > size:
        layout.following = ids[-1] if paged_by(request) == "after" else str(start + size)
    return layout


def _records(request: HttpRequest, lens: Lens, start: int, limit: int) -> list[Named]:
    asked = request.GET
    if paged_by(request) == "after":
        last = find_node(lens, asked["after"]).pk if asked.get("after") else None
        keys = members(lens, find_node(lens, asked.get("type", "")).pk, last=last, limit=limit)
        return list(describe(lens, keys).values())
    if "listed" in asked and "node" not in asked:
        listing = RecordListing(lens, ListChoices.read(lens, asked), skipping=start)
        return list(describe(lens, listing.keys[start : start + limit]).values())
    if "q" in asked and "node" not in asked:
        query, narrowing = asked.get("q", "").strip(), SearchFilter.read(lens, asked)
        hits = find(lens, query, limit=limit, offset=start, narrowing=narrowing)
        return [hit.record for hit in hits] or ([] if start else by_reference(lens, query))
    return _ticked(lens, asked.getlist("node"))[start : start + limit]


def _ticked(lens: Lens, references: list[str]) -> list[Named]:
    if not references:
        raise Invalid(_("Tick at least one record."))
    if len(references) > MAX_NODES:
        raise OverLimit(_("Select at most %(limit)d at a time.") % {"limit": MAX_NODES})
    ids = dict.fromkeys(map(id_or_nil, references))
    found = records_by_id(lens, ids)
    if len(found) < len(ids):
        raise NotFound(_("There is no such record."))
    return [found[id] for id in ids]


def _form_of(lens: Lens, type_reference: str, records: list[int]) -> TypeForm | None:
    """The form of the type that is named, or else of a type that most of the records have."""
    if type_reference:
        types = list(keys_for(lens, [type_reference]).values())
    else:
        uses = Counter(t.key or 0 for found in types_of(lens, records).values() for t in found)
        types = [key for key, count in uses.most_common() if 2 * count > len(records)]
    forms = forms_for(lens, types)
    return next((forms[key] for key in types if key in forms), None)

"""All that the templates of browsing and searching show of one list."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from kb.errors import Invalid, blame
from kb.lens import Lens
from kb.lens.records.machinery import is_category
from kb.lens.records.references import find_node
from kb.lens.records.summaries import summaries
from kb.lens.records.type_forms import FormField
from kb.presentation.lenses import may_edit
from kb.query.lists.choices import ListChoices
from kb.query.lists.listing import RecordListing
from kb.query.search_filters import types_to_offer
from kb.web.lists import controls
from kb.web.lists.addresses import ListAddress
from kb.web.lists.rows import CARD_WIDTH, THUMBNAIL_WIDTH, ListRow, rows_for
from kb.web.lists.timeline import periods_of
from kb.web.maps.drawing import map_of
from kb.web.reading.pages import number_in

VIEWS = ("list", "gallery", "map", "timeline")


class ListPage:
    """One page of a list. It is a search for `words`, unless they are None.

    Raises Invalid for an address that asks for something impossible.
    """

    def __init__(self, request: HttpRequest, lens: Lens, *, words: str | None, size: int) -> None:
        self._request, self._lens, self._size = request, lens, size
        self.address = ListAddress(request, searching=words is not None)
        self._view = _view_asked(request)
        asked = replace(ListChoices.read(lens, self.address.parameters), words=words)
        if self._view == "timeline" and asked.sort != "-date":
            asked = replace(asked, sort="date")
        self._skipped = number_in(request, "start") or 0
        self.listing = RecordListing(lens, asked, skipping=self._skipped)

    def results(self, form: list[FormField]) -> dict[str, Any]:
        """The context of lists/_results.html."""
        listing, address, view = self.listing, self.address, self._view
        context: dict[str, Any] = {
            "view": view,
            "count": len(listing.members),
            "is_complete": listing.is_complete,
            "views": controls.view_links(address, view),
            "chips": controls.chips(address, listing, form),
            "unfiltered_url": address.unfiltered(),
        }
        if view == "map":
            return context | {"map": map_of(self._request, self._lens, sorted(listing.members))}
        sorts = controls.sort_links(address, listing)
        if view == "timeline":
            return context | self._timeline() | {"sorts": [s for s in sorts if s.is_current]}
        if listing.asked.words is None and (context["count"] or listing.asked.letter):
            context["letters"] = controls.letter_links(address, listing)
        return context | self._page(listing.keys) | {"sorts": sorts}

    def _start(self) -> int:
        if self.listing.asked.words is None and (after := self._request.GET.get("after")):
            with blame("after"):
                return self.listing.place_after(find_node(self._lens, after).pk)
        return self._skipped

    def _page(self, keys: list[int]) -> dict[str, Any]:
        start, size, address = self._start(), self._size, self.address
        rows = self._rows(keys[start : start + size])
        context: dict[str, Any] = {"rows": rows, "start": start}
        if start:
            context["previous_url"] = address.but({"start": max(0, min(start, len(keys)) - size)})
        if start + size < len(keys):
            is_search = self.listing.asked.words is not None or not rows
            following = {"start": start + size} if is_search else {"after": rows[-1].record.id}
            context["next_url"] = address.but({**following})
        if rows and len(keys) > size:
            context["shown"] = {"first": start + 1, "last": start + len(rows)}
        if rows and may_edit(self._request):
            changes = {"sort": self.listing.sort, "start": start, "view": "", "listed": 1}
            context["grid_url"] = address.but({**changes}, reverse("grid"))
        return context

    def _rows(self, keys: list[int]) -> list[ListRow]:
        listing, kind = self.listing, self.listing.asked.type
        width = CARD_WIDTH if self._view == "gallery" else THUMBNAIL_WIDTH
        rows = rows_for(self._request, summaries(self._lens, keys).values(), width=width)
        stated = listing.catalogue.stated_members(kind, keys) if kind else keys
        for row in rows:
            key = row.record.key or 0
            row.is_inferred, row.is_matched = key not in stated, key in listing.matches
            row.hit = listing.hits.get(key)
        return rows

    def _timeline(self) -> dict[str, Any]:
        days = self.listing.days
        dated = [key for key in self.listing.keys if key in days]
        context, periods = self._page(dated), periods_of([days[key] for key in dated])
        for period in periods:
            first = period.start - context["start"]
            period.rows = context["rows"][max(0, first) : max(0, first + period.size)]
            period.url = self.address.but({"start": period.start})
        return context | {"periods": periods, "undated": len(self.listing.keys) - len(dated)}


def _view_asked(request: HttpRequest) -> str:
    """Empty for the plain list."""
    view = request.GET.get("view", "").strip() or "list"
    if view not in VIEWS:
        raise Invalid(_("A list is shown as list, gallery, map or timeline."), field="view")
    return "" if view == "list" else view


def filter_form(
    lens: Lens,
    address: ListAddress,
    chosen_type: int | None,
    fields: list[controls.FieldControl],
) -> dict[str, Any]:
    """The context of lists/_filters.html. Members are also offered the types of the machinery."""
    offered = types_to_offer(lens, filter(None, [chosen_type]))
    others = (kind for kind in offered if not is_category(kind.iri))
    shown = {"q", "type", "date_from", "date_to", "place", "picture"}
    shown |= {each.name for field in fields for each in field.inputs}
    return {
        "filters": address.filters,
        "chosen_type": chosen_type,
        "offered_types": [kind for kind in offered if is_category(kind.iri)],
        "other_types": [k for k in others if lens.policy.is_member or k.key == chosen_type],
        "field_controls": fields,
        "kept": [(name, text) for name, text in address.parameters.items() if name not in shown],
    }

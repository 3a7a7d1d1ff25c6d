"""The endpoint that lists records, sorted and filtered."""

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes import record_lists as shapes
from kb.errors import blame
from kb.lens.records.summaries import Summary, summaries
from kb.query.lists.choices import ListChoices, filters_in
from kb.query.lists.listing import RecordListing


class RecordIndex(Endpoint):
    @operation("list_records", shapes.RECORDS, query=shapes.QUERY)
    def get(self, request: Request) -> Json:
        """Records with their summaries, as the pages for browsing list them.

        A field is filtered by `is.FIELD` (a value, or a record's id), `has.FIELD` (part of a text
        or of a linked record's name), and `from.FIELD` and `to.FIELD` (dates or numbers), where
        FIELD is an id, an IRI or a prefixed name. Matched records are listed once.
        """
        chosen = {name: self.query[name] for name in ("q", "sort") if self.query.get(name)}
        asked = ListChoices.read(self.lens, filters_in(request.query_params) | chosen)
        listing, pager = RecordListing(self.lens, asked), self.pager
        with blame("cursor"):
            start = listing.place_after(pager.after) if pager.after else 0
        page = pager.cut(
            listing.keys[start : start + pager.limit + 1],
            lambda keys: [_present(each) for each in summaries(self.lens, keys).values()],
            lambda key: key,
        )
        return {"count": len(listing.keys), "complete": listing.is_complete, **page}


def _present(summary: Summary) -> Json:
    return {
        "id": str(summary.record.id),
        "label": summary.record.label,
        "iri": summary.record.iri,
        "kind": summary.kind,
        "dates": summary.dates,
        "place": summary.place,
        "summary": summary.line,
        "picture": str(summary.picture.id) if summary.picture else None,
    }


ROUTES: list[tuple[str, type[Endpoint], str]] = [("records/", RecordIndex, "records")]

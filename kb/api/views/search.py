"""The endpoint for searching records."""

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.shapes import search as shapes
from kb.query.search import Hit, find
from kb.query.search_filters import SearchFilter


class RecordSearch(Endpoint):
    @operation("search", shapes.HITS, query=shapes.QUERY)
    def get(self, request: Request) -> Json:
        """Nodes by their names and their other text, best first."""
        pager = self.pager
        # Hits are ranked, so here the cursor counts those that were given before.
        hits = find(
            self.lens,
            self.query["q"],
            limit=pager.limit + 1,
            offset=pager.after,
            narrowing=SearchFilter.read(self.lens, self.query),
        )
        return pager.cut(hits, each(_present), lambda _last: pager.after + pager.limit)


def _present(hit: Hit) -> Json:
    found: Json = {
        "id": str(hit.record.id),
        "label": hit.record.label,
        "iri": hit.record.iri,
        "match": hit.match.value,
        "snippet": str(hit.snippet) if hit.snippet else None,
    }
    if file := hit.file:
        found["file"] = {"version": str(file.version), "name": file.name, "page": file.page}
    return found

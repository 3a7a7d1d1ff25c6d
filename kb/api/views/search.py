from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.shapes import answers, queries
from kb.lens.names import Named
from kb.query.search import search


class Search(Endpoint):
    @operation("search", answers.HITS, query=queries.SEARCH)
    def get(self, request: Request) -> Json:
        """Nodes by name, best first."""
        pager = self.pager
        # Hits are ranked, so here the cursor counts those that were given before.
        hits = search(self.lens, self.query["q"], limit=pager.limit + 1, offset=pager.after)
        return pager.cut(hits, each(_present), lambda _last: pager.after + pager.limit)


def _present(node: Named) -> Json:
    return {"id": str(node.id), "label": node.label, "iri": node.iri}

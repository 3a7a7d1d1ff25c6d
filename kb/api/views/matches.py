"""The endpoints for matched nodes read as one, contradictions and likely duplicates."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Q
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, link_after
from kb.api.present.versions import facts_passed, fetch, place_of, present_claims
from kb.api.shapes import matches as shapes
from kb.api.shapes import queries
from kb.lens.proofs.inferred_claims import inferred_claims, mark_inferred
from kb.lens.records.duplicates import duplicates_of, likely_duplicates
from kb.lens.records.matches import (
    Contradiction,
    combined_arcs,
    contradictions,
    find_thing,
    sameness,
)
from kb.lens.records.names import describe
from kb.lens.records.references import find_node


class Combined(Endpoint):
    @operation("listCombinedArcs", shapes.COMBINED, query=queries.SLICED)
    def get(self, request: Request, ref: str) -> Json:
        """The arcs from and to a node or a match, and from and to all that is matched with it."""
        lens, pager = self.lens, self.pager
        same = sameness(lens, [find_thing(lens, ref)])
        found = fetch(lens, pager.rest(combined_arcs(lens, same)), pager.limit + 1)
        mark_inferred(lens, found)
        if room := pager.limit + 1 - len(found):
            scope = Q(subject__among=same.members) | Q(object__among=same.members)
            after = facts_passed(pager)
            found += inferred_claims(lens, scope, limit=room, after=after, names=False)
        page = pager.cut(found, lambda shown: present_claims(lens, shown), place_of)
        members = describe(lens, sorted(same.members), names=False).values()
        return {**page, "members": [str(m.id) for m in members], "complete": same.complete}


class Contradictions(Endpoint):
    @operation("listContradictions", shapes.CONTRADICTIONS, query=queries.SLICED)
    def get(self, request: Request) -> Json:
        """Claims that two things differ, each with the matches that make them one."""
        found = contradictions(self.lens, limit=self.pager.limit + 1, after=self.pager.after)
        return self.pager.cut(found, self._present, lambda each: each.denial.key)

    def _present(self, found: Sequence[Contradiction]) -> list[Json]:
        listed = [claim for each in found for claim in (each.denial, *each.chain)]
        said = iter(present_claims(self.lens, listed))
        return [{"denial": next(said), "chain": [next(said) for _ in c.chain]} for c in found]


class Duplicates(Endpoint):
    @operation("listDuplicates", shapes.DUPLICATES, query=shapes.DUPLICATES_WANTED)
    def get(self, request: Request) -> Json:
        """Pairs that may be one thing. A page can be empty and still have a `next`."""
        lens, further = self.lens, None
        if "node" in self.query:
            found = duplicates_of(lens, find_node(lens, self.query["node"]).pk)
        else:
            found, further = likely_duplicates(lens, after=self.pager.after)
        results = [
            {
                "first": str(each.first.id),
                "second": str(each.second.id),
                "score": each.score,
                "reasons": each.reasons,
            }
            for each in found
        ]
        address = request.get_full_path()
        return {"results": results, "next": further and link_after(request, address, further)}


ROUTES: list[tuple[str, Any, str]] = [
    ("nodes/<path:ref>/combined/", Combined, "combined"),
    ("matches/contradictions/", Contradictions, "contradictions"),
    ("matches/duplicates/", Duplicates, "duplicates"),
]

"""The endpoints for arcs and their versions."""

from django.db.models import F, Q
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.versions import fetch, page_of_arcs, present_claims, present_version
from kb.api.shapes import answers, queries, requests
from kb.errors import NotFound
from kb.lens.proofs.inferred_claims import inferred_claims, mark_inferred
from kb.lens.records.references import find_arc, find_version, id_or_nil, pointing_at
from kb.moderation.drafting.draft_edits import delete_draft, edit_draft


class Arcs(Endpoint):
    @operation("listArcs", answers.VERSIONS, query=queries.ARCS)
    def get(self, request: Request) -> Json:
        """The active version of each arc that matches: the stated ones, then the inferred."""
        ends = ("subject", "predicate", "object")
        scope = Q(*(pointing_at(end, self.query[end]) for end in ends if end in self.query))
        return page_of_arcs(self.lens, self.pager, scope, name=self.query.get("name"))


class OneArc(Endpoint):
    @operation("getArc", answers.VERSION, query=queries.AS_OF)
    def get(self, request: Request, id: str) -> Json | None:
        """The arc's latest version, which is a removal if the arc has been removed."""
        lens = self.lens
        seen = lens.versions() if lens.as_of is None else lens.history()
        newest_first = F("revision").desc(nulls_last=True)
        if found := fetch(lens, seen.filter(arc__uuid=id_or_nil(id)).order_by(newest_first), 1):
            mark_inferred(lens, found)
        elif not (found := inferred_claims(lens, Q(uuid=id_or_nil(id)), limit=1, names=False)):
            raise NotFound(_("There is no such claim."))
        return present_claims(lens, found)[0]


class ArcVersions(Endpoint):
    @operation("listArcVersions", answers.VERSIONS, query=queries.HISTORY)
    def get(self, request: Request, id: str) -> Json:
        """Every accepted version of the arc, oldest first. An inferred arc has none."""
        lens, pager = self.lens, self.pager
        try:
            history = lens.history().filter(arc=find_arc(lens, id).arc_id)
        except NotFound:
            if not inferred_claims(lens, Q(uuid=id_or_nil(id)), limit=1, names=False):
                raise
            return {"results": [], "next": None}
        return pager.cut(
            fetch(lens, pager.rest(history, "revision"), pager.limit + 1),
            lambda shown: present_claims(lens, shown),
            lambda claim: claim.revision or 0,
        )


class OneVersion(Endpoint):
    @operation("getVersion", answers.VERSION)
    def get(self, request: Request, id: str) -> Json | None:
        """One version, in any state."""
        return present_version(self.lens, find_version(self.lens, id))

    @operation("updateDraft", answers.VERSION, body=requests.DRAFT_EDIT)
    def patch(self, request: Request, id: str) -> Json | None:
        """Edit a draft, or point it at another `replaces`."""
        draft = edit_draft(version=find_version(self.lens, id), by=self.user, fields=self.body)
        return present_version(self.lens, draft)

    @operation("deleteDraft", None, status=204)
    def delete(self, request: Request, id: str) -> None:
        """Delete a draft without trace."""
        delete_draft(version=find_version(self.lens, id), by=self.user)

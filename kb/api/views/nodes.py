"""The endpoints for nodes, their revisions, and how their arcs differ between two moments."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.http import HttpResponse
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.nodes import page_of_revisions, present_node
from kb.api.present.versions import fetch, present_claims
from kb.api.present.waiting_requests import with_request
from kb.api.shapes import answers, queries, requests, waiting_requests
from kb.ledger.moments import head
from kb.lens.history.changesets import difference, node_revisions, touching
from kb.lens.records.references import find_node
from kb.models import Version
from kb.moderation.administration.nodes import create_node, update_node
from kb.moderation.review.four_eyes import noting_request


class Nodes(Endpoint):
    @operation(
        "createNode",
        answers.NODE,
        body=requests.NEW_NODE,
        status=201,
        other_answers={202: waiting_requests.NODE},
    )
    def post(self, request: Request) -> Json | HttpResponse:
        """Make a node. Without `owner` it goes to the site's default owner, or the sysadmins."""
        with noting_request(self.user) as asked:
            node = create_node(by=self.user, fields=self.body)
        return with_request(present_node(self.lens, node), asked.request)


class OneNode(Endpoint):
    @operation("getNode", answers.NODE, query=queries.AS_OF)
    def get(self, request: Request, ref: str) -> Json:
        """A node, by its id, its percent-encoded IRI or a prefixed name."""
        return present_node(self.lens, find_node(self.lens, ref))

    @operation(
        "updateNode",
        answers.NODE,
        body=requests.NODE_EDIT,
        other_answers={202: waiting_requests.NODE},
    )
    def patch(self, request: Request, ref: str) -> Json | HttpResponse:
        """Hand a node on or change its access. For its owner. 202: it waits for a second member."""
        with noting_request(self.user) as asked:
            node = update_node(
                node=find_node(self.lens, ref),
                by=self.user,
                comment=self.body.pop("comment", ""),
                override=self.body.pop("override", False),
                fields=self.body,
            )
        return with_request(present_node(self.lens, node), asked.request)


class Revisions(Endpoint):
    @operation("listNodeRevisions", answers.REVISIONS, query=queries.HISTORY)
    def get(self, request: Request, ref: str) -> Json:
        """The node's owners and access over time, oldest first."""
        revisions = node_revisions(self.lens).filter(node=find_node(self.lens, ref))
        return page_of_revisions(self.lens, self.pager, revisions, "revision")


class Diff(Endpoint):
    @operation("compareNode", answers.DIFFERENCES, query=queries.DIFF)
    def get(self, request: Request, ref: str) -> Json:
        """Each arc at this node that differs between two moments."""
        before, after = self.query["before"], self.query.get("after")
        after = head() if after is None else after
        scope = touching(find_node(self.lens, ref))
        changed = difference(self.lens, scope, before=before, after=after)

        def present(arcs: Sequence[int]) -> list[Json]:
            was, now = self._at(before, changed.gone, arcs), self._at(after, changed.come, arcs)
            return [
                {"arc": (was.get(a) or now[a])["arc"], "before": was.get(a), "after": now.get(a)}
                for a in arcs
            ]

        pager, arcs = self.pager, set[int]()
        for versions in (changed.gone, changed.come):
            keys = pager.rest(versions, "arc_id").values_list("arc", flat=True)
            arcs.update(keys[: pager.limit + 1])
        return pager.cut(sorted(arcs), present, int)

    def _at(self, moment: int, versions: QuerySet[Version], arcs: Sequence[int]) -> dict[int, Json]:
        lens, versions = self.lens.but(as_of=moment), versions.filter(arc__among=arcs)
        shown = present_claims(lens, fetch(lens, versions))
        return dict(zip(versions.values_list("arc", flat=True), shown, strict=True))

"""The endpoints for the review queue and rechecks."""

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each, link_after
from kb.api.present.proposals import present_proposals
from kb.api.shapes import answers, queries, requests
from kb.api.views.proposals import AboutProposals
from kb.lens.review.proposals import declined, queue, rechecks, waiting_for_others
from kb.lens.warnings.proposed import flagged_among
from kb.models import Recheck
from kb.moderation.review.rechecks import keep, propose_removal

_QUEUES = {"waiting": queue, "declined": declined, "others": waiting_for_others}


class Queue(AboutProposals):
    members_only = True

    @operation("listQueue", answers.PROPOSALS, query=queries.QUEUE)
    def get(self, request: Request) -> Json:
        """Proposals that wait for the caller's vote, oldest first."""
        listed = _QUEUES[self.query.get("state", "waiting")](self.lens)
        if "warning" not in self.query:
            return self.page(listed)
        rest = self.pager.rest(listed.select_related("author"))
        found, last = flagged_among(self.lens, rest, self.query["warning"], limit=self.pager.limit)
        return {
            "results": present_proposals(request, self.lens, found),
            "next": last and link_after(request, request.get_full_path(), last.pk),
        }


class Rechecks(Endpoint):
    members_only = True

    @operation("listRechecks", answers.RECHECKS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """Arcs that came with a node that was handed to the caller."""
        return self.pager.page(rechecks(self.lens).select_related("arc", "node"), each(_present))


class Keep(Endpoint):
    @operation("keepArc", None, status=204)
    def post(self, request: Request, id: str) -> None:
        """Leave the arc as it is, and close the recheck."""
        keep(recheck=id, by=self.user)


class Remove(AboutProposals):
    @operation("proposeRemoval", answers.PROPOSAL, body=requests.COMMENT, status=201)
    def post(self, request: Request, id: str) -> Json:
        """Propose the arc's removal, and close the recheck."""
        return self.written(propose_removal(recheck=id, by=self.user, **self.body))


def _present(recheck: Recheck) -> Json:
    return {
        "id": str(recheck.uuid),
        "arc": str(recheck.arc.uuid),
        "node": str(recheck.node.uuid),
        "changeset": recheck.changeset_id,
    }

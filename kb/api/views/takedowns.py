"""The endpoints for taking things down, undoing that, and reports to the reviewers."""

from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.present.plain import instant, username
from kb.api.shapes import queries, requests
from kb.api.shapes import takedowns as shapes
from kb.errors import Invalid
from kb.lens.review.proposals import proposals
from kb.lens.review.takedowns import find_takedown, knows_size, open_reports, visible_takedowns
from kb.models import Job
from kb.models.takedowns import AbuseReport, Takedown, TakedownKind
from kb.moderation.takedown.reports import dismiss_report, report
from kb.moderation.takedown.scope import scope_of
from kb.moderation.takedown.takedowns import take_down
from kb.moderation.takedown.undoing import undo_takedown
from kb.presentation.json_responses import json_response


class AboutTakedowns(Endpoint):
    members_only = True

    def present(self, takedown: Takedown) -> Json:
        sized, undoing = knows_size(self.lens, takedown), takedown.undoing
        if undoing and not proposals(self.lens).filter(pk=undoing.pk).exists():
            undoing = None
        return {
            "id": str(takedown.uuid),
            "target": takedown.kind,
            "by": username(takedown.by),
            "as_reviewer": takedown.as_reviewer,
            "reason": takedown.reason,
            "created": instant(takedown.created),
            "arcs": takedown.claim_count if sized else None,
            "nodes": takedown.record_count if sized else None,
            "undone": instant(takedown.undone) if takedown.undone else None,
            "undoing": str(undoing.uuid) if undoing else None,
        }

    def answer(self, outcome: Takedown | Job) -> Json | HttpResponse:
        if isinstance(outcome, Job):
            return json_response({"id": outcome.arguments["id"], "job": str(outcome.uuid)}, 202)
        return self.present(outcome)


class Takedowns(AboutTakedowns):
    @operation("listTakedowns", shapes.TAKEDOWNS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The takedowns that the caller made or was told of, oldest first."""
        return self.pager.page(visible_takedowns(self.lens), each(self.present))

    @operation(
        "takeDown",
        shapes.TAKEDOWN,
        body=shapes.NEW_TAKEDOWN,
        status=201,
        other_answers={200: shapes.PREVIEW, 202: shapes.QUEUED},
    )
    def post(self, request: Request) -> Json | HttpResponse:
        """Hide something, past included, from all but its owners and the sysadmins."""
        named = [kind for kind in TakedownKind.values if kind in self.body]
        if len(named) != 1:
            raise Invalid(_("Give exactly one of: %s.") % ", ".join(TakedownKind.values))
        kind, references = named[0], [str(self.body[named[0]])]
        if self.body.get("dry_run"):
            scope = scope_of(self.lens, kind, references)
            counts = {"arcs": len(scope.heads), "nodes": len(scope.records)}
            if scope.account:
                counts["others"] = len(scope.words)
            return json_response(counts, 200)
        reason = self.body.get("reason", "")
        return self.answer(take_down(by=self.user, kind=kind, references=references, reason=reason))


class OneTakedown(AboutTakedowns):
    @operation("getTakedown", shapes.TAKEDOWN)
    def get(self, request: Request, id: str) -> Json:
        """A takedown. One that a job makes is found once that has run."""
        return self.present(find_takedown(self.lens, id))


class UndoTakedown(AboutTakedowns):
    @operation(
        "undoTakedown", shapes.TAKEDOWN, body=requests.OVERRIDE, other_answers={202: shapes.QUEUED}
    )
    def post(self, request: Request, id: str) -> Json | HttpResponse:
        """Give back the audiences. After an owner's takedown, `undoing` may wait for consent."""
        return self.answer(undo_takedown(id=id, by=self.user, **self.body))


class AbuseReports(Endpoint):
    members_only = True

    @operation("listReports", shapes.REPORTS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """For a reviewer, the open reports about what they can read, oldest first."""
        return self.pager.page(open_reports(self.lens), each(_present_report))

    @operation("report", shapes.REPORT, body=shapes.NEW_REPORT, status=201)
    def post(self, request: Request) -> Json:
        """Ask the reviewers to look at a node or an arc."""
        return _present_report(report(by=self.user, **self.body))


class DismissReport(Endpoint):
    @operation("dismissReport", None, status=204)
    def post(self, request: Request, id: str) -> None:
        """Delete a report, and leave what it is about."""
        dismiss_report(id=id, by=self.user)


def _present_report(found: AbuseReport) -> Json:
    return {
        "id": str(found.uuid),
        "node": str(found.node.uuid) if found.node else None,
        "arc": str(found.arc.uuid) if found.arc else None,
        "by": username(found.by),
        "reason": found.reason,
        "created": instant(found.created),
    }


ROUTES = [
    ("takedowns/", Takedowns, "takedowns"),
    ("takedowns/<str:id>/", OneTakedown, "takedown"),
    ("takedowns/<str:id>/undo/", UndoTakedown, "takedown-undo"),
    ("reports/", AbuseReports, "reports"),
    ("reports/<str:id>/dismiss/", DismissReport, "report-dismiss"),
]

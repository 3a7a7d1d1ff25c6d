"""The endpoints for pattern notices: arcs that a pattern missed, to be closed or left."""

from collections.abc import Sequence

from rest_framework.request import Request
from rest_framework.serializers import CharField, DateTimeField, IntegerField, UUIDField

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.plain import instant
from kb.api.present.versions import page_of_versions
from kb.api.shapes import answers, queries
from kb.api.shapes.fields import shape
from kb.api.views.proposals import AboutProposals
from kb.lens.review.pattern_notices import (
    exposed_versions,
    find_pattern_notice,
    pattern_notices,
    summarise,
)
from kb.models import PatternNotice
from kb.moderation.administration.pattern_notices import close_claims, leave_claims

_NOTICE = shape(
    "PatternNotice",
    id=UUIDField(),
    time=DateTimeField(),
    arcs=IntegerField(help_text="How many are left for the caller to close or leave."),
    nodes=IntegerField(help_text="How many subjects those arcs have."),
)
_NOTICES = shape(
    "PatternNoticePage",
    results=_NOTICE(many=True),
    next=CharField(allow_null=True, help_text="The address of the next page."),
)


class Notices(Endpoint):
    members_only = True

    @operation("listPatternNotices", _NOTICES, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """Notices of arcs that a pattern missed, because their subject's type came after them."""
        return self.pager.page(pattern_notices(self.lens), self._present)

    def _present(self, notices: Sequence[PatternNotice]) -> list[Json]:
        return [
            {
                "id": str(each.notice.uuid),
                "time": instant(each.notice.time),
                "arcs": each.claims,
                "nodes": each.records,
            }
            for each in summarise(self.lens, notices)
        ]


class Versions(Endpoint):
    members_only = True

    @operation("listPatternNoticeVersions", answers.VERSIONS, query=queries.PAGED)
    def get(self, request: Request, id: str) -> Json:
        """The active versions that closing would replace."""
        notice = find_pattern_notice(self.lens, id)
        return page_of_versions(self.lens, self.pager, exposed_versions(self.lens, notice))


class Close(AboutProposals):
    @operation("closeExposedArcs", answers.PROPOSAL, status=201)
    def post(self, request: Request, id: str) -> Json:
        """Propose new versions whose read audience is the old one AND the pattern's."""
        return self.written(close_claims(notice=id, by=self.user), just_made=True)


class Leave(Endpoint):
    @operation("leaveExposedArcs", None, status=204)
    def post(self, request: Request, id: str) -> None:
        """Leave the arcs as they are, and end the notice."""
        leave_claims(notice=id, by=self.user)


ROUTES = [
    ("pattern-notices/", Notices, "pattern-notices"),
    ("pattern-notices/<str:id>/versions/", Versions, "pattern-notice-versions"),
    ("pattern-notices/<str:id>/close/", Close, "pattern-notice-close"),
    ("pattern-notices/<str:id>/leave/", Leave, "pattern-notice-leave"),
]

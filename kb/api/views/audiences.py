"""The endpoints for named audiences and patterns."""

from django.http import HttpResponse
from rest_framework.request import Request

from accounts.models import Audience
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.present.plain import formula
from kb.api.present.waiting_requests import with_request
from kb.api.shapes import answers, queries, requests, waiting_requests
from kb.models import Pattern
from kb.moderation.administration import audiences
from kb.moderation.review.four_eyes import noting_request


class AudienceList(Endpoint):
    members_only = True

    @operation("listAudiences", answers.AUDIENCES, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The named audiences that the caller owns."""
        named = audiences.named_audiences(self.lens).select_related("owner")
        return self.pager.page(named, each(_audience))

    @operation("createAudience", answers.AUDIENCE, body=requests.NEW_AUDIENCE, status=201)
    def post(self, request: Request) -> Json:
        """Name an audience, so that many nodes and arcs can share it."""
        return _audience(audiences.create_audience(by=self.user, **self.body))


class OneAudience(Endpoint):
    @operation("getAudience", answers.AUDIENCE)
    def get(self, request: Request, id: str) -> Json:
        """A named audience, for its owner."""
        return _audience(audiences.find_audience(self.lens, id))

    @operation(
        "updateAudience",
        answers.AUDIENCE,
        body=requests.AUDIENCE_EDIT,
        other_answers={202: waiting_requests.AUDIENCE},
    )
    def patch(self, request: Request, id: str) -> Json | HttpResponse:
        """Edit an audience, for everything that shares it."""
        with noting_request(self.user) as asked:
            audience = audiences.update_audience(id=id, by=self.user, **self.body)
        return with_request(_audience(audience), asked.request)


class PatternList(Endpoint):
    members_only = True

    @operation("listPatterns", answers.PATTERNS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The patterns that give new arcs an audience of their subject's own."""
        listed = audiences.patterns(self.lens).select_related("predicate", "subject_type")
        return self.pager.page(listed, each(_pattern))

    @operation("createPattern", answers.PATTERN, body=requests.NEW_PATTERN, status=201)
    def post(self, request: Request) -> Json:
        """Make a pattern. For sysadmins."""
        return _pattern(audiences.create_pattern(by=self.user, **self.body))


class OnePattern(Endpoint):
    @operation("deletePattern", None, status=204)
    def delete(self, request: Request, id: str) -> None:
        """Delete a pattern. The audiences that it made stay."""
        audiences.delete_pattern(id=id, by=self.user)


def _audience(audience: Audience) -> Json:
    return {
        "id": str(audience.uuid),
        "name": audience.name,
        "formula": audience.formula,
        "owner": str(audience.owner) if audience.owner else None,
        "reference": audience.reference,
    }


def _pattern(pattern: Pattern) -> Json:
    return {
        "id": str(pattern.uuid),
        "name": pattern.name,
        "predicate": str(pattern.predicate.uuid),
        "subject_type": str(pattern.subject_type.uuid),
        "members": formula(pattern.members),
    }

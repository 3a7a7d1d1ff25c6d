"""The endpoints for visitors' suggestions: sending one, and an owner's dealing with it."""

from django.conf import settings
from rest_framework.request import Request
from rest_framework.serializers import CharField, DateTimeField, UUIDField

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.present.plain import instant
from kb.api.shapes import answers, queries, requests
from kb.api.shapes.fields import Body, Text, shape
from kb.api.views.proposals import AboutProposals
from kb.lens.review.visitor_suggestions import visitor_suggestions
from kb.models import VisitorSuggestion
from kb.moderation.review.visitor_suggestions import (
    MAX_SUGGESTION_LENGTH,
    dismiss_suggestion,
    propose_from_suggestion,
    send_suggestion,
)
from kb.presentation.rate_limit import network_address

_NEW = shape(
    "NewVisitorSuggestion",
    Body,
    node=Text(help_text="The id or IRI of the node that it is about."),
    text=Text(max_length=MAX_SUGGESTION_LENGTH),
)
_SUGGESTION = shape(
    "VisitorSuggestion", id=UUIDField(), node=UUIDField(), text=CharField(), time=DateTimeField()
)
_SUGGESTIONS = shape(
    "VisitorSuggestionPage",
    results=_SUGGESTION(many=True),
    next=CharField(allow_null=True, help_text="The address of the next page."),
)


class VisitorSuggestions(Endpoint):
    members_only = True
    max_body_bytes = 64 * 1024

    def check_permissions(self, request: Request) -> None:
        if request.method != "POST" or settings.CLAIMBOOK_CLOSED:
            super().check_permissions(request)

    @operation("listVisitorSuggestions", _SUGGESTIONS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The suggestions that wait on the caller's nodes, oldest first."""
        return self.pager.page(visitor_suggestions(self.lens), each(_present))

    @operation("sendVisitorSuggestion", None, body=_NEW, status=204)
    def post(self, request: Request) -> None:
        """Send a node's owner a suggestion, where the site allows it. It needs no token."""
        send_suggestion(lens=self.lens, sender=network_address(request), **self.body)


class DismissSuggestion(Endpoint):
    @operation("dismissVisitorSuggestion", None, status=204)
    def post(self, request: Request, id: str) -> None:
        """Delete the suggestion."""
        dismiss_suggestion(suggestion=id, by=self.user)


class ProposeSuggestion(AboutProposals):
    @operation(
        "proposeFromVisitorSuggestion", answers.PROPOSAL, body=requests.NEW_PROPOSAL, status=201
    )
    def post(self, request: Request, id: str) -> Json:
        """Propose changes and delete the suggestion. Its words are not copied."""
        proposal = propose_from_suggestion(suggestion=id, by=self.user, **self.body)
        return self.written(proposal, just_made=True)


def _present(suggestion: VisitorSuggestion) -> Json:
    return {
        "id": str(suggestion.uuid),
        "node": str(suggestion.node.uuid),
        "text": suggestion.text,
        "time": instant(suggestion.created),
    }


ROUTES = [
    ("visitor-suggestions/", VisitorSuggestions, "visitor-suggestions"),
    ("visitor-suggestions/<str:id>/dismiss/", DismissSuggestion, "visitor-suggestion-dismiss"),
    ("visitor-suggestions/<str:id>/propose/", ProposeSuggestion, "visitor-suggestion-propose"),
]

"""The endpoints for confirming or declining requests that wait for a second member of a group."""

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.present.waiting_requests import present_request
from kb.api.shapes import queries, requests
from kb.api.shapes import waiting_requests as waiting
from kb.lens.review.waiting_requests import find_request, waiting_requests
from kb.moderation.review.confirmations import confirm_request, decline_request


class Requests(Endpoint):
    members_only = True

    @operation("listRequests", waiting.REQUESTS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """What waits for a second member in the caller's four-eyes groups, oldest first."""
        return self.pager.page(waiting_requests(self.lens), each(present_request))


class OneRequest(Endpoint):
    members_only = True

    @operation("getRequest", waiting.REQUEST)
    def get(self, request: Request, id: str) -> Json:
        """A request, for as long as it waits."""
        return present_request(find_request(self.lens, id))


class Confirm(Endpoint):
    @operation("confirmRequest", None, body=requests.OVERRIDE, status=204)
    def post(self, request: Request, id: str) -> None:
        """Carry out another member's request."""
        confirm_request(id=id, by=self.user, **self.body)


class Decline(Endpoint):
    @operation("declineRequest", None, body=requests.OVERRIDE, status=204)
    def post(self, request: Request, id: str) -> None:
        """Decline another member's request, or cancel one's own."""
        decline_request(id=id, by=self.user, **self.body)


ROUTES = [
    ("requests/", Requests, "requests"),
    ("requests/<str:id>/", OneRequest, "request"),
    ("requests/<str:id>/confirm/", Confirm, "request-confirm"),
    ("requests/<str:id>/decline/", Decline, "request-decline"),
]

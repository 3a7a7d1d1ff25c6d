"""The endpoint for publishing the people whom a later import found to have died."""

from rest_framework.request import Request
from rest_framework.serializers import ListField, UUIDField

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes.fields import shape
from kb.exchange.documents.publication_offers import offered, publish_offered
from kb.lens import Lens

_OFFER = shape(
    "PublicationOffer",
    people=ListField(child=UUIDField(), help_text="Hidden, but no longer possibly living."),
    nodes=ListField(child=UUIDField(), help_text="The others that are hidden only for their sake."),
)


class Publication(Endpoint):
    members_only = True

    @operation("getPublicationOffer", _OFFER)
    def get(self, request: Request, name: str) -> Json:
        """The hidden people that the document's owner can publish."""
        return _present(self.lens, name)

    @operation("publishOfferedPeople", _OFFER)
    def post(self, request: Request, name: str) -> Json:
        """Publish them all. What the answer still lists waits for a second member to do so too."""
        publish_offered(document=name, by=self.user)
        return _present(Lens.of(self.user), name)


def _present(lens: Lens, name: str) -> Json:
    found = offered(lens, name)
    return {
        "people": [str(node.uuid) for node in found.people],
        "nodes": [str(node.uuid) for node in found.records],
    }


ROUTES = [("documents/<str:name>/publish/", Publication, "document-publish")]

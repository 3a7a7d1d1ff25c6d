"""The shapes for requests that wait for a second member, and for the writes that make one."""

from rest_framework.serializers import (
    CharField,
    ChoiceField,
    DateTimeField,
    IntegerField,
    UUIDField,
)

from kb.api.shapes import answers
from kb.api.shapes.fields import described_as, shape
from kb.models import RequestKind

REQUEST = shape(
    "WaitingRequest",
    id=UUIDField(),
    about=ChoiceField(RequestKind.values),
    target=UUIDField(help_text="The id of the node, the audience or the group."),
    revision=IntegerField(help_text="The request lapses when the target moves on from this."),
    group=CharField(help_text="The group from which a second member is needed."),
    author=CharField(),
    change=described_as({"type": "object"}, help_text="The new values, as PATCH takes them."),
    comment=CharField(),
    created=DateTimeField(),
)
REQUESTS = shape(
    "WaitingRequestPage",
    results=REQUEST(many=True),
    next=CharField(allow_null=True, help_text="The address of the next page."),
)
ONLY_REQUEST = shape("Waiting", request=REQUEST())
AUDIENCE = shape("WaitingAudience", answers.AUDIENCE, ONLY_REQUEST)
GROUP = shape("WaitingGroup", answers.GROUP, ONLY_REQUEST)
NODE = shape("WaitingNode", answers.NODE, ONLY_REQUEST)

"""The shapes for matched nodes, contradictions and likely duplicates."""

from rest_framework.serializers import BooleanField, CharField, IntegerField, ListField, UUIDField

from kb.api.shapes.answers import VERSION, VERSIONS, _page_of
from kb.api.shapes.fields import CursorField, shape

COMBINED = shape(
    "Combined",
    VERSIONS,
    members=ListField(child=UUIDField(), help_text="The node and all that is matched with it."),
    complete=BooleanField(help_text="False if there were more members than are followed."),
)
CONTRADICTIONS = _page_of(shape("Contradiction", denial=VERSION(), chain=VERSION(many=True)))
DUPLICATES = _page_of(
    shape(
        "Duplicate",
        first=UUIDField(),
        second=UUIDField(),
        score=IntegerField(min_value=0, max_value=100),
        reasons=ListField(child=CharField()),
    )
)
DUPLICATES_WANTED = shape(
    "DuplicatesWanted",
    node=CharField(required=False, help_text="Only those of this node."),
    beliefs=CharField(required=False, help_text="The id of a belief set."),
    cursor=CursorField(required=False, help_text="From the `next` of the page before."),
)

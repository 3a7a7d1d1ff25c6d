"""The shapes for takedowns and for reports to the reviewers."""

from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateTimeField,
    IntegerField,
    UUIDField,
)

from kb.api.shapes.fields import Body, Flag, Text, Whole, shape

_NEXT = "The address of the next page."
_SIZE = "Null for an owner who was only told of it."

NEW_TAKEDOWN = shape(
    "NewTakedown",
    Body,
    arc=Text(required=False),
    node=Text(required=False),
    document=Text(required=False, help_text="Its name."),
    changeset=Whole(required=False, help_text="Its number."),
    user=Text(required=False, help_text="The account's name. For reviewers."),
    reason=Text(required=False, allow_blank=True, help_text="The owners read it."),
    dry_run=Flag(required=False, help_text="Only count what would go."),
)
TAKEDOWN = shape(
    "Takedown",
    id=UUIDField(),
    target=CharField(help_text="`arc`, `node`, `document`, `changeset` or `user`."),
    by=CharField(),
    as_reviewer=BooleanField(help_text="The owners cannot undo it."),
    reason=CharField(allow_blank=True),
    created=DateTimeField(),
    arcs=IntegerField(allow_null=True, help_text=_SIZE),
    nodes=IntegerField(allow_null=True, help_text=_SIZE),
    undone=DateTimeField(allow_null=True),
    undoing=UUIDField(allow_null=True, help_text="The proposal that opens its arcs again."),
)
TAKEDOWNS = shape(
    "TakedownPage", results=TAKEDOWN(many=True), next=CharField(allow_null=True, help_text=_NEXT)
)
PREVIEW = shape(
    "TakedownPreview",
    arcs=IntegerField(),
    nodes=IntegerField(),
    others=IntegerField(
        required=False, help_text="For a `user`: names, belief sets and saved queries."
    ),
)
QUEUED = shape("QueuedTakedown", id=UUIDField(help_text="The takedown's."), job=UUIDField())
NEW_REPORT = shape(
    "NewAbuseReport", Body, arc=Text(required=False), node=Text(required=False), reason=Text()
)
REPORT = shape(
    "AbuseReport",
    id=UUIDField(),
    node=UUIDField(allow_null=True),
    arc=UUIDField(allow_null=True),
    by=CharField(allow_null=True, help_text="Null for a visitor."),
    reason=CharField(),
    created=DateTimeField(),
)
REPORTS = shape(
    "AbuseReportPage", results=REPORT(many=True), next=CharField(allow_null=True, help_text=_NEXT)
)

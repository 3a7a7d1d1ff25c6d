"""The shapes for an arc's proof and lineage, and for the arcs that depend on something."""

from rest_framework.serializers import BooleanField, CharField, IntegerField, UUIDField

from kb.api.shapes.answers import VERSION
from kb.api.shapes.fields import described_as, shape

_DISTANCE = "In generations of inference. A stated arc is at 0 from its own source and message."
NAMED = shape("NamedNode", id=CharField(help_text="An id, or `restricted`."), label=CharField())
_GROUND = shape("Ground", NAMED, distance=IntegerField(help_text=_DISTANCE))
_AT_A_DISTANCE = shape("DistantVersion", VERSION, distance=IntegerField(help_text=_DISTANCE))

PROOF = shape(
    "Proof",
    VERSION,
    rule=NAMED(allow_null=True, help_text="Null for an arc that is only stated."),
    premises=described_as({"type": "array", "items": {"$ref": "#/components/schemas/Proof"}}),
    abridged=BooleanField(help_text="Its premises are given earlier, or lie too deep: ask again."),
)
LINEAGE = shape(
    "Lineage",
    rules=_GROUND(many=True),
    sources=_GROUND(many=True, help_text="Documents are among them."),
    messages=shape("GroundMessage", id=UUIDField(), distance=IntegerField())(many=True),
    arcs=_AT_A_DISTANCE(many=True, help_text="The stated arcs of every proof."),
)
DEPENDANTS = shape(
    "DependantPage",
    results=_AT_A_DISTANCE(many=True),
    next=CharField(allow_null=True, help_text="The address of the next page."),
)

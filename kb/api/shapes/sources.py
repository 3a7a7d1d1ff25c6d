"""The shapes for sources and their provenance."""

from rest_framework.serializers import BooleanField, CharField, IntegerField, UUIDField

from kb.api.shapes import answers, queries
from kb.api.shapes.fields import Shape, described_as, shape
from kb.evidence.sources import KINDS


def _page_of(item: Shape) -> Shape:
    return shape(f"{item.__name__}Page", results=item(many=True), next=CharField(allow_null=True))


WHICH = shape(
    "WhichSources",
    queries.HISTORY,
    kind=CharField(required=False, help_text=f"One of: {', '.join(KINDS)}."),
)
_LISTED = shape(
    "ListedSource",
    id=UUIDField(),
    kind=CharField(help_text=f"{', '.join(KINDS)}, or `record` for any other node."),
    label=CharField(),
)
SOURCES = _page_of(_LISTED)
SOURCE = shape(
    "Source",
    _LISTED,
    content=described_as(
        {"type": ["object", "null"]},
        help_text="As it was given. What the caller may not read is `restricted`.",
    ),
    quality=CharField(allow_null=True, help_text="The lowest that is claimed for it."),
    corrected_by=described_as({"type": "array", "items": {"type": "string", "format": "uuid"}}),
)
KEYS = _page_of(shape("CitationKey", key=CharField(), label=CharField()))
CONCLUSIONS = _page_of(shape("SourceConclusion", answers.VERSION, distance=IntegerField()))
PROVENANCE = shape(
    "Provenance",
    nodes=shape("ProvenanceNode", id=CharField(), label=CharField(), generation=IntegerField())(
        many=True
    ),
    links=shape(
        "ProvenanceLink",
        later=CharField(),
        earlier=CharField(),
        relation=CharField(help_text="derived-from, update-of, antecedent or source."),
        arc=UUIDField(allow_null=True),
        source=CharField(allow_null=True, help_text="The source of that arc."),
    )(many=True),
    cut_short=BooleanField(),
)

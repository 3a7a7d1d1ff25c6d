"""The shapes for a search and its hits."""

from rest_framework.serializers import CharField, ChoiceField, IntegerField, UUIDField

from kb.api.shapes import queries
from kb.api.shapes.fields import shape
from kb.query.search import MatchKind

_DATE = "Only records with a date in the period that %s here, such as 1816 or 1816-04-21."

QUERY = shape(
    "NarrowedSearch",
    queries.SEARCH,
    type=CharField(
        required=False, help_text="Only records of this type: an id, an IRI or a prefixed name."
    ),
    date_from=CharField(required=False, help_text=_DATE % "begins"),
    date_to=CharField(required=False, help_text=_DATE % "ends"),
)
_IN_FILE = shape(
    "HitInFile", version=UUIDField(), name=CharField(), page=IntegerField(allow_null=True)
)
_HIT = shape(
    "Hit",
    id=UUIDField(),
    label=CharField(),
    iri=CharField(allow_null=True),
    match=ChoiceField([match.value for match in MatchKind]),
    snippet=CharField(allow_null=True, help_text="Plain text that matched, unless the label did."),
    file=_IN_FILE(required=False, help_text="Only for text in a PDF, or in a caption or alt text."),
)
HITS = shape("HitPage", results=_HIT(many=True), next=CharField(allow_null=True))

"""The shapes for a list of records."""

from rest_framework.serializers import BooleanField, CharField, ChoiceField, IntegerField, UUIDField

from kb.api.shapes import queries
from kb.api.shapes.fields import described_as, shape
from kb.query.lists.choices import SORTS
from kb.query.lists.listing import MAX_HITS_COUNTED
from kb.query.search import MAX_QUERY_LENGTH

_DATE = "Only records with a date, or an event, in the period that %s here."


def _text(help_text: str) -> CharField:
    return CharField(required=False, help_text=help_text)


QUERY = shape(
    "RecordFilters",
    queries.SLICED,
    q=CharField(required=False, max_length=MAX_QUERY_LENGTH, help_text="Words to search for."),
    sort=ChoiceField(SORTS, required=False, help_text="By name if left out, or best first with q."),
    type=_text("Only records of this type or its subtypes: an id, an IRI or a prefixed name."),
    date_from=_text(_DATE % "begins"),
    date_to=_text(_DATE % "ends"),
    place=_text("A place's id, or words of its name. The places that lie in it count too."),
    picture=described_as(bool, required=False, help_text="Only records with a picture."),
    letter=_text("The first letter of the name, or # for any that is no letter of an alphabet."),
)
_RECORD = shape(
    "RecordSummary",
    id=UUIDField(),
    label=CharField(),
    iri=CharField(allow_null=True),
    kind=CharField(allow_blank=True, help_text="The names of its types."),
    dates=CharField(allow_blank=True, help_text="For people to read."),
    place=CharField(allow_blank=True),
    summary=CharField(allow_blank=True, help_text="One line that tells it from its namesakes."),
    picture=UUIDField(allow_null=True, help_text="The version that holds its lead picture."),
)
RECORDS = shape(
    "RecordSummaryPage",
    count=IntegerField(help_text="Of the whole list."),
    complete=BooleanField(help_text=f"False if q finds more than the {MAX_HITS_COUNTED} listed."),
    results=_RECORD(many=True),
    next=CharField(allow_null=True),
)

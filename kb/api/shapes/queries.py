"""The parameters of reads. One that is empty counts as left out."""

from rest_framework.serializers import CharField, ChoiceField, IntegerField

from kb.api.paging import DEFAULT_LIMIT, MAX_LIMIT
from kb.api.shapes.fields import CursorField, Moment, described_as, shape
from kb.lens.warnings.codes import ON_PROPOSALS
from kb.lens.warnings.proposed import ANY
from kb.query.search import MAX_QUERY_LENGTH

_MOMENT = "A changeset's number, a day, or an ISO 8601 instant."


def _text(help_text: str) -> CharField:
    return CharField(required=False, help_text=help_text)


PAGED = shape(
    "Paged",
    limit=IntegerField(
        required=False,
        min_value=1,
        help_text=f"{DEFAULT_LIMIT} if left out. A page never has more than {MAX_LIMIT}.",
    ),
    cursor=CursorField(required=False, help_text="From the `next` of the page before."),
)
AS_OF = shape("AsOf", as_of=_text(_MOMENT))
HISTORY = shape("History", PAGED, AS_OF)
SLICED = shape(
    "Sliced",
    HISTORY,
    valid_at=_text("A date or period at which the claim held, such as 1816 or 1816-04-21."),
    min_quality=described_as({"type": "string", "enum": ["low", "medium", "high"]}, required=False),
    max_price=_text("US dollars."),
    lang=_text("Leaves out text in other languages."),
    beliefs=_text("The id of a belief set: the caller's own, or a published one."),
    inferred=described_as(bool, required=False, help_text="True if left out."),
)
ARCS = shape(
    "Arcs",
    SLICED,
    subject=_text("An id, an IRI or a prefixed name."),
    predicate=_text("An id, an IRI or a prefixed name."),
    object=_text("An id, an IRI or a prefixed name."),
    name=_text("A link name."),
)
SEARCH = shape("Search", SLICED, q=CharField(allow_blank=True, max_length=MAX_QUERY_LENGTH))
QUEUE = shape(
    "Queue",
    PAGED,
    state=ChoiceField(
        ["waiting", "declined", "others"],
        required=False,
        help_text="Waiting for the caller (the default), declined, or waiting for others.",
    ),
    warning=ChoiceField(
        [ANY, *(code.value for code in ON_PROPOSALS)],
        required=False,
        help_text="Only those with such a warning. A page can be empty and still have a `next`.",
    ),
)
LOG = shape(
    "Log",
    HISTORY,
    after=IntegerField(required=False, min_value=0, help_text="Only those with a higher number."),
)
DIFF = shape(
    "Diff",
    PAGED,
    before=Moment(help_text=_MOMENT),
    after=Moment(required=False, help_text="The same. Now, if left out."),
)

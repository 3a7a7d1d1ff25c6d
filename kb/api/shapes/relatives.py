"""The shapes for a person's descendants and relationships."""

from rest_framework.serializers import BooleanField, CharField, IntegerField, UUIDField

from kb.api.shapes.fields import shape
from kb.api.shapes.queries import SLICED
from kb.lens.records.family_descendants import GENERATIONS, USUAL_GENERATIONS

_SLICES = shape("RelativesSliced", SLICED, limit=None, cursor=None)
_YEAR = "A year in words, such as “c. 1820”."
_RELATIVE = shape(
    "Relative",
    id=UUIDField(),
    label=CharField(),
    born=CharField(allow_null=True, help_text=_YEAR),
    died=CharField(allow_null=True, help_text=_YEAR),
)
_STEP = shape("LineStep", _RELATIVE, role=CharField(help_text="What they are to the one before."))

RELATIONSHIPS_WANTED = shape(
    "RelationshipsWanted", _SLICES, to=CharField(help_text="The other person: an id or an IRI.")
)
RELATIONSHIPS = shape(
    "Relationships",
    relationships=shape(
        "Relationship",
        name=CharField(help_text="What `to` is to the person, such as “first cousin”."),
        kind=CharField(
            help_text="birth, adoption, marriage, partnership, step, foster or guardian."
        ),
        up=IntegerField(help_text="Generations from the person's side up to `through`."),
        down=IntegerField(help_text="Generations from `through` down to the side of `to`."),
        half=BooleanField(),
        through=_RELATIVE(many=True, help_text="The common ancestors, or whoever joins the two."),
        first_line=_STEP(many=True, help_text="From `through` to the person."),
        second_line=_STEP(many=True, help_text="From `through` to `to`."),
    )(many=True, help_text="Closest first."),
    has_more=BooleanField(help_text="True if more distant ones were left out."),
    complete=BooleanField(help_text="False if a limit stopped the search."),
)
DESCENDANTS_WANTED = shape(
    "DescendantsWanted",
    _SLICES,
    generations=IntegerField(
        required=False,
        min_value=GENERATIONS[0],
        max_value=GENERATIONS[-1],
        help_text=f"The person is the first. {USUAL_GENERATIONS} if left out.",
    ),
)
DESCENDANTS = shape(
    "Descendants",
    people=shape(
        "Descendant",
        _RELATIVE,
        generation=IntegerField(),
        spouses=_RELATIVE(many=True),
        children=shape("DescendantChild", id=UUIDField(), adopted=BooleanField())(many=True),
        children_left_out=IntegerField(help_text="Ask for this person's descendants to get them."),
    )(many=True, help_text="Each once, starting with the person."),
)

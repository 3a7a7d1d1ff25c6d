"""The shapes for belief sets, their entries and what they hide."""

from rest_framework.serializers import (
    BooleanField,
    CharField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.paging import MAX_LIMIT
from kb.api.shapes.answers import VERSION, _page_of
from kb.api.shapes.fields import Body, Flag, Text, described_as, shape

_KIND = {"type": "string", "enum": ["except", "only"]}

BELIEF_SET = shape(
    "BeliefSet",
    id=UUIDField(),
    name=CharField(),
    description=CharField(allow_blank=True),
    kind=described_as(_KIND),
    published=BooleanField(),
    user=CharField(),
    chosen=BooleanField(help_text="The caller reads the site's pages under it."),
)
BELIEF_SETS = _page_of(BELIEF_SET)
BELIEF_SET_EDIT = shape(
    "BeliefSetEdit",
    Body,
    name=Text(required=False),
    description=Text(required=False, allow_blank=True),
    published=Flag(required=False),
    chosen=Flag(required=False, help_text="Anyone who can use the set may send this alone."),
)
NEW_BELIEF_SET = shape(
    "NewBeliefSet",
    Body,
    name=Text(),
    kind=described_as(_KIND, required=False),
    description=Text(required=False, allow_blank=True),
    published=Flag(required=False),
    copy_of=Text(required=False, help_text="The id of a set whose entries it starts with."),
)
ENTRY = shape(
    "BeliefEntry",
    id=UUIDField(),
    target=CharField(help_text="The reference by which it is added to a set."),
    kind=CharField(help_text="`node`, `arc`, `inferred` or `derivation`."),
    node=UUIDField(allow_null=True, help_text="The node, or a derivation's rule."),
    claim=VERSION(allow_null=True),
    premises=ListField(child=UUIDField()),
)
ENTRIES = _page_of(ENTRY)
NEW_ENTRIES = shape(
    "NewBeliefEntries", Body, targets=ListField(child=Text(), min_length=1, max_length=MAX_LIMIT)
)
LOSSES = shape(
    "Losses",
    nodes=ListField(child=UUIDField()),
    stated=VERSION(many=True),
    inferred=VERSION(many=True),
    node_count=IntegerField(),
    stated_count=IntegerField(),
    inferred_count=IntegerField(),
    complete=BooleanField(help_text="If false, the counts are lower bounds."),
)
UNDER = shape("Under", beliefs=CharField(required=False, help_text="The id of a belief set."))
DOUBT = shape("Doubt", entry=ENTRY(), derivations=ENTRY(many=True), falls=LOSSES())
COMPARISON = shape("BeliefComparison", only_first=LOSSES(), only_second=LOSSES())

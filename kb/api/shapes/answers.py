"""The shapes of the common answers. `kb.api.present` builds answers, and tests compare the two."""

from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateTimeField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.shapes.fields import Shape, described_as, shape
from kb.api.shapes.values import ValueField
from kb.lens.warnings.codes import ON_PROPOSALS
from kb.models import ChangesetKind, ProposalKind, Role, State


def _maybe(help_text: str | None = None) -> CharField:
    return CharField(allow_null=True, help_text=help_text)


def _object(help_text: str) -> Any:
    return described_as({"type": ["object", "null"]}, help_text=help_text)


def _page_of(item: Shape) -> Shape:
    return shape(
        f"{item.__name__}Page",
        results=item(many=True),
        next=_maybe("The address of the next page."),
    )


_END = "An id, or `restricted` if the caller may not read it."
_SIDE = shape(
    "Side",
    side=ChoiceField(Role.values),
    owner=CharField(),
    vote=IntegerField(allow_null=True, min_value=-1, max_value=1),
    by=_maybe(),
    time=DateTimeField(allow_null=True),
    override=BooleanField(),
)
_VOTE = shape("Vote", _SIDE, vote=IntegerField(min_value=-1, max_value=1))
_NOTE = shape("Note", text=CharField(), by=_maybe(), time=DateTimeField())
_WARNING = shape(
    "Warning",
    code=described_as({"type": "string", "enum": [code.value for code in ON_PROPOSALS]}),
    detail=CharField(),
)
FILE = shape("File", id=UUIDField(), name=CharField(), media_type=CharField(), size=IntegerField())
VERSION = shape(
    "Version",
    id=UUIDField(),
    arc=UUIDField(),
    type_id=IntegerField(),
    revision=IntegerField(allow_null=True),
    state=ChoiceField(State.values),
    subject=CharField(help_text=_END),
    predicate=_maybe(f"{_END} Null in a removal."),
    object=_maybe(_END),
    value=ValueField(allow_null=True),
    file=FILE(allow_null=True),
    read=_maybe(),
    write=_maybe(),
    source=_maybe(_END),
    explicit=BooleanField(),
    inferred=BooleanField(),
    votes=_VOTE(many=True, help_text="The votes that have been cast."),
    sides=_SIDE(many=True, help_text="Every side whose consent is needed."),
    notes=_NOTE(many=True),
    declined=BooleanField(),
    replaces=UUIDField(allow_null=True),
    name=_maybe(),
    valid_from=_maybe(),
    valid_to=_maybe(),
    quality=_maybe("low, medium or high."),
    price=_maybe("US dollars, as an exact decimal."),
    changeset=IntegerField(allow_null=True),
    activated=DateTimeField(allow_null=True),
    activated_by=_maybe(),
    deactivated=DateTimeField(allow_null=True),
    restricted=BooleanField(help_text="The caller took part in it, but may no longer read it."),
    warnings=_WARNING(
        many=True,
        allow_null=True,
        help_text="What looks wrong, while it is a draft or waits. Null if it was not checked.",
    ),
)
_WITH_VERSIONS = shape(
    "WithVersions",
    versions=VERSION(many=True),
    versions_next=_maybe("Where the list goes on, if `versions` is not all of them."),
)
PROPOSAL = shape(
    "Proposal",
    _WITH_VERSIONS,
    id=UUIDField(),
    size=IntegerField(help_text="How many versions the caller can see in it."),
    round=IntegerField(help_text="How often it has been submitted."),
    kind=ChoiceField(ProposalKind.values),
    author=_maybe(),
    author_display_name=_maybe(),
    comment=CharField(),
    atomic=BooleanField(),
    created=DateTimeField(),
    submitted=DateTimeField(allow_null=True),
    withdrawn=DateTimeField(allow_null=True),
)
_ACCESS = shape(
    "Access",
    id=UUIDField(),
    owner=CharField(),
    read=_maybe("Null means the site's default."),
    write=_maybe("Null means the site's default."),
    open_to_links=BooleanField(),
    revision=IntegerField(),
)
NODE = shape(
    "Node",
    _ACCESS,
    type_id=IntegerField(help_text="Negative for a built-in type, positive for a user's."),
    iri=_maybe(),
    source=_maybe(_END),
    citation=_object("The keys and values of a citation."),
)
_REVISION = shape(
    "NodeRevision",
    _ACCESS,
    changeset=IntegerField(),
    time=DateTimeField(),
    detail=_object("A group's members or an audience's formula, for its owner."),
)
_CHANGESET = shape(
    "Changeset",
    number=IntegerField(),
    message=UUIDField(),
    time=DateTimeField(),
    author=_maybe(),
    author_display_name=_maybe(),
    comment=CharField(),
    kind=ChoiceField(ChangesetKind.values),
    activated_by=_maybe(),
    override=BooleanField(),
)
CHANGESET = shape("WholeChangeset", _CHANGESET, _WITH_VERSIONS)
_INSIDERS = "Null unless the caller is a member, a manager or a sysadmin."
GROUP = shape(
    "Group",
    id=UUIDField(),
    name=CharField(),
    display_name=_maybe(),
    description=CharField(allow_null=True, help_text=_INSIDERS),
    four_eyes=BooleanField(allow_null=True, help_text=_INSIDERS),
    members=ListField(child=CharField(), allow_null=True, help_text=_INSIDERS),
    managers=ListField(child=CharField(), allow_null=True, help_text=_INSIDERS),
)
AUDIENCE = shape(
    "Audience",
    id=UUIDField(),
    name=CharField(),
    formula=CharField(),
    owner=_maybe(),
    reference=CharField(help_text="What stands for it in a formula."),
)
PATTERN = shape(
    "Pattern",
    id=UUIDField(),
    name=CharField(),
    predicate=UUIDField(),
    subject_type=UUIDField(),
    members=CharField(),
)
ERROR = shape(
    "Error",
    detail=CharField(),
    code=CharField(),
    field=_maybe(),
    change=IntegerField(allow_null=True, help_text="The position of the change at fault, from 0."),
    current=UUIDField(required=False, allow_null=True, help_text="With the code `stale`."),
    current_version=VERSION(required=False, allow_null=True),
)

AUDIENCES = _page_of(AUDIENCE)
CHANGESETS = _page_of(_CHANGESET)
DIFFERENCES = _page_of(
    shape(
        "Difference",
        arc=UUIDField(),
        before=VERSION(allow_null=True),
        after=VERSION(allow_null=True),
    )
)
GROUPS = _page_of(GROUP)
PATTERNS = _page_of(PATTERN)
PROPOSALS = _page_of(PROPOSAL)
RECHECKS = _page_of(
    shape("Recheck", id=UUIDField(), arc=UUIDField(), node=UUIDField(), changeset=IntegerField())
)
REVISIONS = _page_of(_REVISION)
VERSIONS = _page_of(VERSION)

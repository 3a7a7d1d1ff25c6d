"""The bodies of writes. Changes are only described here: the domain checks them."""

from copy import deepcopy
from typing import Any

from drf_spectacular.utils import PolymorphicProxySerializer
from rest_framework.serializers import ChoiceField, DictField, FileField, ListField

from kb.api.shapes.fields import Body, Flag, Text, Whole, described_as, shape
from kb.api.shapes.values import NewValueField
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH, MAX_LINK_NAME_LENGTH
from kb.moderation.drafting.corrections import CORRECTABLE
from kb.moderation.review.replies import MAX_REPLY_LENGTH

_REFERENCE = "An id, an IRI, a prefixed name, or `_:name` for a node made by this proposal."
_FORMULA = "An audience, such as `group:staff OR user:ann`."
_STRING = {"type": "string"}
_PRINCIPAL = "`user:NAME` or `group:NAME`."


def _clearable(help_text: str, **options: Any) -> Text:
    return Text(required=False, allow_null=True, allow_blank=True, help_text=help_text, **options)


def _comment() -> Text:
    return Text(required=False, allow_blank=True, max_length=MAX_COMMENT_LENGTH)


def _principals() -> ListField:
    return ListField(child=Text(), required=False, help_text=_PRINCIPAL)


NOTHING = shape("Nothing", Body)
COMMENT = shape("Comment", Body, comment=_comment())
OVERRIDE = shape(
    "Override",
    Body,
    override=Flag(required=False, help_text="A sysadmin acts for the owners. History shows it."),
)

GROUP_EDIT = shape(
    "GroupEdit",
    Body,
    name=Text(required=False, help_text="It cannot be changed."),
    display_name=Text(required=False, allow_blank=True, help_text="What pages call the group."),
    members=_principals(),
    managers=_principals(),
    description=Text(required=False, allow_blank=True),
    four_eyes=Flag(required=False, help_text="An author's own vote does not count for the group."),
)
NEW_GROUP = shape("NewGroup", GROUP_EDIT, name=Text())

_ACCESS = shape(
    "Access",
    Body,
    owner=_clearable(_PRINCIPAL),
    read=_clearable(_FORMULA),
    write=_clearable(_FORMULA),
    open_to_links=Flag(required=False),
)
NEW_NODE = shape(
    "NewNode",
    _ACCESS,
    iri=_clearable("An IRI that will find the node."),
    source=_clearable("The source for the claim that the thing existed."),
    citation=described_as(
        {"type": "object", "additionalProperties": {"type": "string"}},
        required=False,
        help_text="Makes the node a citation, with these keys and values.",
    ),
    digitisation=described_as(
        {"type": "object", "properties": dict.fromkeys(("media_type", "text", "file"), _STRING)},
        required=False,
        help_text="Makes it a digitisation: a `text` with its `media_type`, or an uploaded `file`.",
    ),
    inference=described_as(
        {
            "type": "object",
            "properties": {"antecedents": {"type": "array", "items": _STRING}, "rule": _STRING},
            "required": ["antecedents"],
        },
        required=False,
        help_text="Makes it an inference from these nodes, arcs or versions.",
    ),
    rule=described_as(
        {"type": "object", "additionalProperties": {}},
        required=False,
        help_text="Makes it a rule, with these antecedents and consequents.",
    ),
)
NODE_EDIT = shape("NodeEdit", _ACCESS, COMMENT, OVERRIDE)

_WORDING = shape(
    "Wording",
    Body,
    subject=Text(required=False, help_text=_REFERENCE),
    predicate=Text(required=False, help_text=_REFERENCE),
    object=_clearable(_REFERENCE),
    value=NewValueField(required=False, allow_null=True),
    source=_clearable(_REFERENCE),
    read=_clearable(_FORMULA),
    write=_clearable(_FORMULA),
    name=_clearable("A link name.", max_length=MAX_LINK_NAME_LENGTH),
    valid_from=described_as({"type": ["string", "integer"]}, required=False, allow_null=True),
    valid_to=described_as({"type": ["string", "integer"]}, required=False, allow_null=True),
    quality=_clearable("low, medium or high."),
    price=described_as({"type": ["string", "number"]}, required=False, allow_null=True),
)
DRAFT_EDIT = shape("DraftEdit", _WORDING, replaces=Text(required=False))
_TARGET = shape(
    "Target", Body, arc=Text(), replaces=Text(help_text="The id of the arc's latest version.")
)
_OPERATIONS: dict[str, Any] = {
    "add": shape(
        "AddArc",
        _WORDING,
        op=ChoiceField(["add"]),
        subject=Text(help_text=_REFERENCE),
        predicate=Text(help_text=_REFERENCE),
        ref=Text(required=False, help_text="A `_:name` by which later changes speak of this arc."),
    ),
    "change": shape(
        "ChangeArc",
        _TARGET,
        _WORDING,
        op=ChoiceField(["change"]),
        restore=Text(required=False, help_text="An earlier version whose wording comes back."),
    ),
    "remove": shape(
        "RemoveArc", _TARGET, op=ChoiceField(["remove"]), source=_clearable(_REFERENCE)
    ),
}
_CHANGE_LIST = PolymorphicProxySerializer(
    component_name="Change", serializers=_OPERATIONS, resource_type_field_name="op", many=True
)
CHANGES = shape(
    "Changes",
    Body,
    changes=described_as(_CHANGE_LIST),
    nodes=described_as(DictField(child=NEW_NODE()), required=False),
)
PROPOSAL_EDIT = shape(
    "ProposalEdit",
    COMMENT,
    atomic=Flag(required=False, help_text="All of it becomes active together, or none."),
)
_SUBMIT = shape("Submit", Body, submit=Flag(required=False, help_text="False keeps it as a draft."))
NEW_PROPOSAL = shape("NewProposal", CHANGES, PROPOSAL_EDIT, _SUBMIT, OVERRIDE)
REVERT = shape(
    "Revert",
    COMMENT,
    _SUBMIT,
    OVERRIDE,
    partial=Flag(required=False, help_text="Leave the arcs that were edited since, and go ahead."),
)
_CORRECTION = shape(
    "Correction",
    Body,
    version=Text(help_text="A waiting version of the proposal."),
    **{name: deepcopy(_WORDING().fields[name]) for name in CORRECTABLE},
)
REPLY = shape("NewReply", Body, text=Text(max_length=MAX_REPLY_LENGTH))
VOTE = shape(
    "NewVote",
    OVERRIDE,
    vote=Whole(min_value=-1, max_value=1),
    round=Whole(help_text="The proposal's `round` when the voter read it."),
    note=_comment(),
    versions=ListField(child=Text(), required=False, help_text="All that wait, if left out."),
    corrections=_CORRECTION(
        many=True, required=False, help_text="With a vote of 1: published at once, or refused."
    ),
)

NEW_AUDIENCE = shape(
    "NewAudience",
    Body,
    name=Text(),
    formula=Text(help_text=_FORMULA),
    owner=Text(required=False, help_text=_PRINCIPAL),
)
AUDIENCE_EDIT = shape(
    "AudienceEdit",
    OVERRIDE,
    name=Text(required=False),
    formula=Text(required=False, help_text=_FORMULA),
)
NEW_PATTERN = shape(
    "NewPattern",
    Body,
    name=Text(),
    predicate=Text(),
    subject_type=Text(),
    members=Text(help_text="The formula with which each subject's audience starts."),
)
NEW_FILE = shape("NewFile", Body, file=FileField())

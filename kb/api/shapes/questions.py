"""The shapes for path queries, connections, questions and saved queries."""

from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.shapes.fields import Body, Text, described_as, shape
from kb.api.shapes.queries import SLICED
from kb.api.shapes.values import ValueField
from kb.query.paths.engine import MAX_PATHS
from kb.query.questions.question import TESTS, VIEWS

_REFERENCE = "An id, an IRI or a prefixed name."
_TEXT = {"type": "string"}


def _closed(**properties: Any) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _question(**options: Any) -> Any:
    operand = {"type": ["string", "number"]}
    test = {"type": "string", "description": f"One of: {', '.join(TESTS)}."}
    condition = _closed(predicate=_TEXT, test=test, value=operand, to=operand, record=_TEXT)
    whole = _closed(
        type=_TEXT,
        conditions={"type": "array", "items": condition},
        columns={"type": "array", "items": _TEXT},
        sort=_TEXT,
        descending={"type": "boolean"},
        view={"type": "string", "description": f"One of: {', '.join(VIEWS)}."},
    )
    return described_as({**whole, "required": ["type"]}, **options)


def _properties() -> Any:
    return described_as(
        {"type": "object"},
        help_text="names, valid, transaction, price, quality and security. Null restricts nothing.",
    )


def _next() -> CharField:
    return CharField(allow_null=True, help_text="The address of the next page.")


PATH_QUERY = shape(
    "PathQuery",
    SLICED,
    **{"from": CharField(help_text=_REFERENCE)},
    path=CharField(trim_whitespace=False, help_text="Such as `parent+/name`."),
    to=CharField(required=False, help_text="Only the answer that ends at this node."),
    history=BooleanField(required=False, help_text="Take steps from earlier versions too."),
    paths=IntegerField(
        required=False, min_value=1, max_value=MAX_PATHS, help_text="For each answer. Default 3."
    ),
)
CONNECTION_QUERY = shape(
    "ConnectionQuery",
    SLICED,
    **{"from": CharField(help_text=_REFERENCE)},
    to=CharField(help_text=_REFERENCE),
)
_QUESTION_TEXT = "A question, as JSON in the shape that a saved query has."
_FORMATS = ("csv", "tsv", "xlsx")
ASKED = shape("Asked", SLICED, question=CharField(help_text=_QUESTION_TEXT))
DOWNLOAD = shape("QueryDownload", SLICED, download=ChoiceField(_FORMATS, default="csv"))
ASKED_DOWNLOAD = shape("AskedDownload", ASKED, DOWNLOAD)

_NODE = shape("LabelledNode", id=UUIDField(), label=CharField())
_END = shape("PathEnd", node=_NODE(allow_null=True), value=ValueField(allow_null=True))
_STEP = shape(
    "PathStep",
    _END,
    arc=UUIDField(),
    version=UUIDField(),
    predicate=_NODE(),
    backwards=BooleanField(),
    inferred=BooleanField(),
)
_PATH = shape("Path", steps=_STEP(many=True), properties=_properties())
PATH_ANSWERS = shape(
    "PathAnswerPage",
    results=shape("PathAnswer", _END, properties=_properties(), paths=_PATH(many=True))(many=True),
    next=_next(),
    count=IntegerField(),
    unknown=ListField(child=CharField(), help_text="Predicates that no visible claim uses."),
)
CONNECTIONS = shape(
    "Connections",
    results=_PATH(many=True),
    through_hub=BooleanField(help_text="They share only a type or a much linked node."),
    complete=BooleanField(help_text="False if hubs or limits kept some links from being tried."),
)
_VALUE = shape("CellValue", _END, arc=UUIDField(), inferred=BooleanField())
_CELL = shape("Cell", values=_VALUE(many=True), more=BooleanField())
ROWS = shape(
    "QueryRowPage",
    columns=_NODE(many=True),
    results=shape("QueryRow", _NODE, cells=_CELL(many=True))(many=True),
    next=_next(),
    count=IntegerField(),
)
SAVED = shape(
    "SavedQuery",
    id=UUIDField(),
    name=CharField(),
    author=CharField(),
    read=CharField(allow_null=True, help_text="Given to those who may change it."),
    question=_question(help_text="A reference that the caller cannot read is `restricted`."),
)
SAVED_PAGE = shape("SavedQueryPage", results=SAVED(many=True), next=_next())
NEW_SAVED = shape(
    "NewSavedQuery",
    Body,
    name=Text(),
    question=_question(),
    read=Text(required=False, help_text="Who else may open it. `nobody` if left out."),
)
SAVED_EDIT = shape(
    "SavedQueryEdit", NEW_SAVED, name=Text(required=False), question=_question(required=False)
)

"""The shape of a literal. Requests may also give coordinates."""

from typing import Any

from drf_spectacular.utils import extend_schema_field

from kb.api.shapes.fields import Unchecked


def _kind(name: str, schema: dict[str, Any], **others: Any) -> dict[str, Any]:
    return {
        "type": "object",
        "title": name,
        "properties": {name: schema, **others, "datatype": {"type": ["string", "null"]}},
        "required": [name],
        "additionalProperties": False,
    }


_DEGREES = {"type": ["number", "string"]}
_COORDINATES = {
    "description": "Answers give a `wktLiteral` point as `text`.",
    "oneOf": [
        {"type": "string"},
        {
            "type": "object",
            "properties": {"latitude": _DEGREES, "longitude": _DEGREES},
            "required": ["latitude", "longitude"],
            "additionalProperties": False,
        },
    ],
}
_KINDS = [
    _kind("text", {"type": "string"}, lang={"type": ["string", "null"]}),
    _kind("number", {"type": ["number", "string"]}),
    _kind("boolean", {"type": "boolean"}),
    _kind("date", {"type": "string"}),
    _kind("url", {"type": "string"}),
    _kind("file", {"type": "string", "description": "The id of an upload."}),
]


@extend_schema_field({"oneOf": _KINDS}, "Value")
class ValueField(Unchecked):
    pass


@extend_schema_field({"oneOf": [*_KINDS, _kind("coordinates", _COORDINATES)]}, "NewValue")
class NewValueField(ValueField):
    pass

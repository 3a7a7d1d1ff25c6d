"""How operations appear in the OpenAPI schema."""

from collections.abc import Callable, Mapping
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerExtension
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema

from kb.api.idempotency import HEADER, MAX_KEY_LENGTH
from kb.api.shapes.answers import ERROR
from kb.api.shapes.fields import Body, Shape
from kb.api.shapes.requests import NOTHING

_ERRORS = {
    400: "The request is invalid.",
    401: "Not signed in.",
    403: "Not allowed.",
    404: "Absent, or hidden from the caller.",
    413: "Over a limit of size.",
    429: "Over the rate limit. See Retry-After.",
    503: "The database is not answering.",
}
_WRITE_ERRORS = {
    **_ERRORS,
    409: "A conflict, or the wrong state.",
    415: "The body has the wrong Content-Type.",
}
_KEY = OpenApiParameter(
    HEADER,
    {"type": "string", "maxLength": MAX_KEY_LENGTH, "pattern": "^[ -~]*$"},
    OpenApiParameter.HEADER,
    description="Sending the same request again with this key gives the first answer again.",
)


def describe_operation(
    name: str, answers: Mapping[Any, Any], query: Shape | None, body: Shape, *, reads: bool
) -> Callable[[Any], Any]:
    errors = sorted((_ERRORS if reads else _WRITE_ERRORS).items())
    parameters: list[Any] = [query] if query else []
    return extend_schema(
        operation_id=name,
        parameters=parameters if reads else [_KEY],
        request=None if body is NOTHING else body,
        responses={**answers, **{code: OpenApiResponse(ERROR, text) for code, text in errors}},
    )


def require_sign_in(result: dict[str, Any], generator: Any, **_others: Any) -> dict[str, Any]:
    """A hook for drf-spectacular, which cannot tell that `Endpoint` turns visitors away."""
    for path, _pattern, method, view in generator.endpoints:
        described = result["paths"].get(path, {}).get(method.lower())
        if described and (method != "GET" or getattr(view.cls, "members_only", False)):
            described["security"] = [way for way in described["security"] if way]
    return result


class _ClosedBodies(OpenApiSerializerExtension):
    target_class = Body
    match_subclasses = True

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = auto_schema._map_serializer(self.target, direction, bypass_extensions=True)
        return {**schema, "additionalProperties": False}

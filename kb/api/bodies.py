"""Reading a request's JSON, within stated limits."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import IO, Any, cast

from django.utils.translation import gettext as _
from rest_framework.exceptions import UnsupportedMediaType
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from kb.errors import Invalid, OverLimit
from kb.presentation.json_responses import JSON

MAX_BODY_BYTES = 64 * 2**20
MAX_NESTING = 32


def check_length(length: int, limit: int) -> None:
    if length > limit:
        message = _("A request to this address can be at most %(limit)d MB.")
        raise OverLimit(message % {"limit": limit // 2**20})


def body_of(request: Request) -> Mapping[str, Any]:
    """Return the request's parsed body. An absent body is an empty object."""
    if "Transfer-Encoding" not in request.headers or request.headers.get("Content-Length"):
        return cast(Mapping[str, Any], request.data)
    # Django takes a body of unstated length for an empty one, which would drop every field.
    parser = (request.parsers or ())[0]
    if not (isinstance(parser, JsonParser) and request.META.get("wsgi.input_terminated")):
        raise Invalid(_("Send this request with a Content-Length."))
    if request.content_type.partition(";")[0].strip().lower() != JSON:
        raise UnsupportedMediaType(request.content_type)
    return parser.parse(request.META["wsgi.input"])


class JsonParser(BaseParser):
    media_type = JSON

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None
    ) -> dict[str, Any]:
        try:
            raw = stream.read(MAX_BODY_BYTES + 1)
        except OSError:
            raise Invalid(_("The body did not arrive whole.")) from None
        check_length(len(raw), MAX_BODY_BYTES)
        data = _decode(raw or b"{}")
        if not isinstance(data, dict):
            raise Invalid(_("The body must be a JSON object."))
        _check_nesting(data)
        return data


def _decode(raw: bytes) -> object:
    try:
        return json.loads(
            raw, object_pairs_hook=_object, parse_float=_fraction, parse_constant=_not_a_number
        )
    except json.JSONDecodeError as error:
        message = _("This is not JSON. %(fault)s: line %(line)d, column %(column)d.")
        place = {"fault": error.msg, "line": error.lineno, "column": error.colno}
        raise Invalid(message % place) from None
    except UnicodeDecodeError as error:
        raise Invalid(_("The body is not UTF-8, at byte %(at)d.") % {"at": error.start}) from None
    except RecursionError:
        raise _too_deep() from None
    except (ValueError, ArithmeticError):
        raise Invalid(_("A number in the body is too large.")) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = {}
    for name, value in pairs:
        if name in fields:
            raise Invalid(_("This field is given twice."), field=name)
        fields[name] = value
    return fields


def _fraction(text: str) -> float | Decimal:
    """A float, unless that would lose digits that were sent."""
    near, exact = float(text), Decimal(text)
    return near if Decimal(repr(near)) == exact else exact


def _not_a_number(text: str) -> None:
    raise Invalid(_("%(word)s is not a number in JSON.") % {"word": text})


def _check_nesting(data: object) -> None:
    level: list[Any] = [data]
    for _depth in range(MAX_NESTING):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
        if not level:
            return
    raise _too_deep()


def _too_deep() -> OverLimit:
    return OverLimit(_("JSON can be nested at most %(limit)d deep.") % {"limit": MAX_NESTING})

"""Errors as JSON responses, all in one shape: detail, code, field and change."""

import logging
import math
from typing import Any

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework import exceptions

from kb.errors import Invalid, OverLimit, Refusal
from kb.presentation.json_responses import json_response
from kb.storage.outages import is_outage

_logger = logging.getLogger(__name__)
_MAX_FIELD_LENGTH = 200
_CODES = {
    400: "invalid",
    401: "not_signed_in",
    403: "not_allowed",
    404: "not_found",
    405: "wrong_method",
    415: "wrong_media_type",
    429: "too_many_requests",
}


def error_response(error: Exception, **more: Any) -> HttpResponse:
    """Turn a refusal, a bad request or a database outage into JSON. Raise any other error again."""
    if isinstance(error, exceptions.ValidationError):
        error = _first_fault(error.detail)
    elif isinstance(error, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        error = OverLimit(_("This request has too many fields, or fields that are too long."))
    if isinstance(error, Refusal):
        return _response(error.status, error.code, str(error), error.field, error.change, **more)
    if isinstance(error, exceptions.APIException):
        return _from_framework(error)
    if is_outage(error):
        _logger.error("The database did not answer", exc_info=error)
        return outage_response()
    raise error


def outage_response() -> HttpResponse:
    return _response(503, "unavailable", _("The database is not answering. Try again soon."))


def fault_response() -> HttpResponse:
    return _response(500, "fault", _("A fault in the site. The log has details."))


def _from_framework(error: exceptions.APIException) -> HttpResponse:
    status = error.status_code
    response = _response(status, _CODES.get(status, error.default_code), str(error.detail))
    if status == 401:
        response["WWW-Authenticate"] = "Token"
    if wait := getattr(error, "wait", None):
        response["Retry-After"] = math.ceil(wait)
    return response


def _first_fault(detail: Any) -> Invalid:
    field, place = None, ""
    while isinstance(detail, dict):
        key, detail = next(iter(detail.items()))
        if field is None:
            field = key
        else:
            place = _("Item %(position)s: ") % {"position": key}
    return Invalid(f"{place}{detail[0]}", field=field)


def _response(
    status: int,
    code: str,
    message: str,
    field: str | None = None,
    change: int | None = None,
    **more: Any,
) -> HttpResponse:
    field = field and field[:_MAX_FIELD_LENGTH]
    place = ".".join(filter(None, [None if change is None else f"changes[{change}]", field]))
    detail = f"{place}: {message}" if place else message
    body = {"detail": detail, "code": code, "field": field, "change": change, **more}
    return json_response(body, status)

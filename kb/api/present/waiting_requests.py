"""Requests that wait for a second member of a group, as JSON."""

from django.http import HttpResponse

from kb.api.paging import Json
from kb.api.present.plain import instant
from kb.models import WaitingRequest
from kb.presentation.json_responses import json_response


def present_request(request: WaitingRequest) -> Json:
    return {
        "id": str(request.uuid),
        "about": request.kind,
        "target": str(request.node.uuid),
        "revision": request.revision,
        "group": str(request.group),
        "author": request.author.username,
        "change": request.change,
        "comment": request.comment,
        "created": instant(request.created),
    }


def with_request(thing: Json, request: WaitingRequest | None) -> Json | HttpResponse:
    """A write's usual answer, or a 202 that adds the request if something waits."""
    return json_response(thing | {"request": present_request(request)}, 202) if request else thing

"""The API's description of itself, and its answer to an address that it does not have."""

import threading
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.shortcuts import render
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer
from rest_framework.request import Request

from kb.api.endpoint import Endpoint
from kb.errors import NotFound
from kb.presentation.json_responses import JSON

_generating = threading.Lock()  # The generator keeps state that two threads would spoil.


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


class Schema(Endpoint):
    schema = None

    def get(self, request: Request) -> HttpResponse:
        with _generating:
            return HttpResponse(_schema(), JSON)


@cache
def _schema() -> bytes:
    with translation.override("en"):
        return OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True))


class Unknown(Endpoint):
    schema = None

    def get(self, request: Request, **path: Any) -> HttpResponse:
        if request.path.endswith("/"):
            raise NotFound(_("The API has no such address."))
        # Unlike Django's own redirect to the slash, a 308 keeps the method and the body.
        slashed = request.get_full_path(force_append_slash=True)
        return HttpResponsePermanentRedirect(slashed, preserve_request=True)

    post = put = patch = delete = get

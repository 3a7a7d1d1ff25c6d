"""`Endpoint` and `operation`, which give each view its access checks, limits, errors and schema."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, cast

from django.conf import settings
from django.http import HttpResponse, HttpResponseBase
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from rest_framework.exceptions import NotAuthenticated
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.permissions import SAFE_METHODS
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.views import APIView

from accounts.models import User
from kb.api import bodies
from kb.api.idempotency import write_once
from kb.api.paging import DEFAULT_LIMIT, MAX_LIMIT, Pager
from kb.api.present.versions import current_version
from kb.api.schema import describe_operation
from kb.api.shapes.fields import Shape
from kb.api.shapes.requests import NOTHING
from kb.errors import Stale
from kb.lens import Lens
from kb.lens.slices import slices_from
from kb.presentation.error_responses import error_response
from kb.presentation.json_responses import JSON, json_response
from kb.presentation.lenses import present_lens
from kb.presentation.rate_limit import RequestsPerMinute
from kb.storage.lock import snapshot

_Handler = Callable[..., Any]


class _AlwaysJson(DefaultContentNegotiation):
    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Endpoint(APIView):
    """Mark each handler with `operation`, which fills in `query` or `body` before calling it."""

    content_negotiation_class: Any = _AlwaysJson
    metadata_class = None
    parser_classes: Any = (bodies.JsonParser,)
    renderer_classes = (JSONRenderer,)
    throttle_classes = (RequestsPerMinute,)

    members_only = False
    max_body_bytes = bodies.MAX_BODY_BYTES
    query: Mapping[str, Any] = {}
    body: dict[str, Any]

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    @cached_property
    def lens(self) -> Lens:
        return present_lens(self.request).but(plain_names=False)

    @property
    def pager(self) -> Pager:
        limit = min(self.query.get("limit", DEFAULT_LIMIT), MAX_LIMIT)
        return Pager(self.request, self.query.get("cursor", 0), limit)

    def perform_authentication(self, request: Request) -> None:
        # Checking a session's CSRF token reads the body, so its length is checked first.
        length = request.headers.get("Content-Length", "")
        bodies.check_length(int(length) if length.isdecimal() else 0, self.max_body_bytes)
        super().perform_authentication(request)

    def check_permissions(self, request: Request) -> None:
        for_all = request.method in SAFE_METHODS and not self.members_only
        if not request.user.is_authenticated and (settings.CLAIMBOOK_CLOSED or not for_all):
            raise NotAuthenticated(_("Sign in: send the header “Authorization: Token KEY”."))

    def handle_exception(self, exc: Exception) -> Any:
        more = current_version(self.lens, exc.current) if isinstance(exc, Stale) else {}
        return error_response(exc, **more)


def operation(
    name: str,
    answer: Any,
    *,
    query: Shape | None = None,
    body: Shape = NOTHING,
    status: int = 200,
    may_be_empty: bool = False,
    media_type: str = JSON,
    other_answers: Mapping[Any, Any] | None = None,
) -> Callable[[_Handler], _Handler]:
    """Describe a handler and check its input. It returns plain data, or None for a 204."""

    def decorate(handler: _Handler) -> _Handler:
        reads = handler.__name__ == "get"

        @wraps(handler)
        def handle(view: Endpoint, request: Request, **path: Any) -> HttpResponseBase:
            def respond() -> Any:
                return _response(handler(view, request, **path), status)

            if not reads:
                sent = bodies.body_of(request)
                view.body = _checked(body, sent)
                return write_once(request, dict(sent), respond)
            if query:
                view.query = _checked(query, request.query_params)
            # Finding a moment may wait for a writer, which cannot be done inside the snapshot.
            view.lens = view.lens.but(**slices_from(view.query))
            with snapshot():
                return respond()

        answers: dict[Any, Any] = {(status, media_type): answer, **(other_answers or {})}
        if may_be_empty:
            answers[204] = None
        return describe_operation(name, answers, query, body, reads=reads)(handle)

    return decorate


def _checked(shape: Shape, given: Mapping[str, Any]) -> dict[str, Any]:
    serializer = shape(data=given)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def _response(result: object, status: int) -> HttpResponseBase:
    if isinstance(result, HttpResponseBase):
        return result
    return HttpResponse(status=204) if result is None else json_response(result, status)

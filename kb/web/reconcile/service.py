"""What every route of the service shares: who is asking, cross-origin headers and errors."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework.exceptions import AuthenticationFailed

from accounts.tokens import TokenAuthentication
from kb.errors import Invalid, NotSignedIn, OverLimit, Refusal, TooManyRequests
from kb.lens.slices import slices_from
from kb.presentation.lenses import present_lens
from kb.presentation.rate_limit import RequestsPerMinute
from kb.storage.lock import snapshot
from kb.web.chunked_bodies import body_length

MAX_BODY_BYTES = 1_000_000
_METHODS = "GET, HEAD, POST, OPTIONS"
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")
_CROSS_ORIGIN = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": _METHODS,
    "Access-Control-Allow-Headers": "Authorization, Content-Type, X-Requested-With",
}
_HEADERS_BY_STATUS = {
    401: {"WWW-Authenticate": "Token"},
    405: {"Allow": _METHODS},
    429: {"Retry-After": "60"},
}


class _WrongMethod(Refusal):
    status, code = 405, "wrong_method"


def service(view: Callable[..., Any]) -> Callable[..., HttpResponse]:
    """Decorate `view(request, lens, parameters)`, which returns a response or data for JSON."""

    @csrf_exempt  # It only reads, and takes no notice of cookies.
    @wraps(view)
    def serve(request: HttpRequest, **path: str) -> HttpResponse:
        try:
            is_preflight = request.method == "OPTIONS"
            response = HttpResponse(status=204) if is_preflight else _answer(view, request, path)
        except Refusal as refusal:
            error = {"code": refusal.code, "message": str(refusal), "field": refusal.field}
            headers = _HEADERS_BY_STATUS.get(refusal.status)
            response = JsonResponse(
                {"status": "error", **error}, status=refusal.status, headers=headers
            )
        for name, value in _CROSS_ORIGIN.items():
            response[name] = value
        patch_vary_headers(response, ["Authorization"])
        return response

    return serve


def _answer(view: Callable[..., Any], request: HttpRequest, path: dict[str, str]) -> HttpResponse:
    if request.method not in ("GET", "HEAD", "POST"):
        raise _WrongMethod(_("Use GET or POST."))
    _admit(request)
    parameters = _parameters(request)
    lens = present_lens(request).but(plain_names=False, **slices_from(parameters))
    with snapshot():
        answer = view(request, lens, parameters, **path)
    return answer if isinstance(answer, HttpResponse) else JsonResponse(answer)


def _admit(request: Any) -> None:
    """Identify the caller by token alone, then apply the closed-site check and the rate limit.

    Any site may call or frame these routes, so a browser's session must not count.
    """
    try:
        by_token = TokenAuthentication().authenticate(request)
    except AuthenticationFailed as error:
        raise NotSignedIn(error.detail) from None
    request.user = by_token[0] if by_token else AnonymousUser()
    if settings.CLAIMBOOK_CLOSED and not by_token:
        raise NotSignedIn(_("Sign in: send the header “Authorization: Token KEY”."))
    if not RequestsPerMinute().allow_request(request, None):
        raise TooManyRequests(_("Too many requests. Wait a minute."))


def _parameters(request: HttpRequest) -> QueryDict:
    parameters = request.GET.copy()
    if request.method != "POST" or not (length := body_length(request, limit=MAX_BODY_BYTES)):
        return parameters
    if length > MAX_BODY_BYTES:
        raise OverLimit(_("A request can be at most %(limit)d bytes.") % {"limit": MAX_BODY_BYTES})
    if request.content_type not in _FORMS:
        raise Invalid(_("Send a form with the JSON in its field “queries” or “extend”."))
    parameters.update(request.POST)
    return parameters

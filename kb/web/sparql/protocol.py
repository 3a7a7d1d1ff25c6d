"""The SPARQL 1.1 Protocol's query operation."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from rest_framework.exceptions import AuthenticationFailed

from accounts.tokens import TokenAuthentication
from kb.errors import Invalid, NotSignedIn, OverLimit, Refusal, TooManyRequests
from kb.lens import Lens
from kb.lens.slices import slices_from
from kb.presentation.rate_limit import RequestsPerMinute
from kb.query.sparql.faults import read_only
from kb.query.sparql.queries import ask
from kb.web.chunked_bodies import body_length
from kb.web.sparql import formats

_MAX_BODY_BYTES = 2_000_000
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")


class _WrongMedia(Refusal):
    status = 415


@csrf_exempt  # It only reads, and other sites' scripts cannot see the answer.
@require_http_methods(["GET", "HEAD", "POST"])
def endpoint(request: HttpRequest) -> HttpResponse:
    is_bare = request.method == "GET" and not request.GET
    if is_bare and "text/html" in request.headers.get("Accept", ""):
        return redirect("sparql-editor")
    try:
        response = _answer(request)
    except Refusal as refusal:
        message = f"{refusal.field}: {refusal}" if _is_slice(refusal) else str(refusal)
        response = HttpResponse(f"{message}\n", "text/plain; charset=utf-8", refusal.status)
        if refusal.status == 401:
            response["WWW-Authenticate"] = "Token"
        elif refusal.status in (429, 503):
            response["Retry-After"] = "10"
    patch_vary_headers(response, ["Accept", "Authorization"])
    return response


def _is_slice(refusal: Refusal) -> bool:
    return refusal.field not in (None, "query")


def _answer(request: HttpRequest) -> HttpResponse:
    _admit(request)
    parameters = _parameters(request)
    if "update" in parameters:
        raise read_only()
    if len(queries := parameters.getlist("query")) != 1:
        raise Invalid(_("Give one SPARQL query, in the parameter “query”."))
    answer = ask(
        Lens.of(request.user, **slices_from(parameters)),
        queries[0],
        table_type=formats.choose(formats.TABLES, request, parameters),
        graph_type=formats.choose(formats.GRAPHS, request, parameters),
        default_graphs=[iri for iri in parameters.getlist("default-graph-uri") if iri],
        named_graphs=[iri for iri in parameters.getlist("named-graph-uri") if iri],
    )
    charset = "; charset=utf-8" if answer.media_type.startswith("text/") else ""
    return HttpResponse(answer.body, answer.media_type + charset)


def _admit(request: Any) -> None:
    try:
        if by_token := TokenAuthentication().authenticate(request):
            request.user = by_token[0]
    except AuthenticationFailed as error:
        raise NotSignedIn(error.detail) from None
    if settings.CLAIMBOOK_CLOSED and not request.user.is_authenticated:
        raise NotSignedIn(_("Sign in: send the header “Authorization: Token KEY”."))
    if not RequestsPerMinute().allow_request(request, None):
        raise TooManyRequests(_("Too many requests. Wait a minute."))


def _parameters(request: HttpRequest) -> QueryDict:
    parameters = request.GET.copy()
    if request.method != "POST":
        return parameters
    if body_length(request, limit=_MAX_BODY_BYTES) > _MAX_BODY_BYTES:
        raise OverLimit(_("A request can be at most %(limit)d bytes.") % {"limit": _MAX_BODY_BYTES})
    if request.content_type in _FORMS:
        parameters.update(request.POST)
    elif request.content_type == "application/sparql-query":
        try:
            parameters.appendlist("query", request.body.decode(request.encoding or "utf-8"))
        except (UnicodeError, LookupError):
            raise Invalid(_("Send the query in UTF-8.")) from None
    elif request.content_type == "application/sparql-update":
        raise read_only()
    else:
        raise _WrongMedia(_("Send a form, or the query itself as application/sparql-query."))
    return parameters

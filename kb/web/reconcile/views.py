"""The views of the Reconciliation API 0.2."""

from urllib.parse import urlencode

from csp.decorators import csp_replace
from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_exempt

from kb.lens import Lens
from kb.lens.records.names import describe
from kb.lens.slices import PARAMETERS
from kb.query.reconcile import answers
from kb.query.reconcile.answers import Json
from kb.query.reconcile.requests import MAX_QUERIES, read_count, read_extension, read_queries
from kb.query.reconcile.summary import summary_of
from kb.query.search_filters import keys_for
from kb.web.reconcile.service import service


@service
def endpoint(request: HttpRequest, lens: Lens, parameters: QueryDict) -> Json:
    if "queries" in parameters:
        return answers.reconcile(lens, read_queries(parameters.get("queries", "")))
    if "extend" in parameters:
        return answers.extend(lens, *read_extension(parameters.get("extend", "")))
    return _manifest(request, lens, parameters)


def _manifest(request: HttpRequest, lens: Lens, parameters: QueryDict) -> Json:
    site = request.build_absolute_uri("/")
    root = f"{site}reconcile"
    slices = urlencode({name: parameters[name] for name in PARAMETERS if parameters.get(name)})
    view = f"?{slices}" if slices else ""
    manifest = {
        "versions": ["0.2"],
        "name": f"Claimbook ({request.get_host()})",
        "identifierSpace": f"{site}nodes/",
        "schemaSpace": f"{site}nodes/",
        "defaultTypes": answers.default_types(lens),
        "batchSize": MAX_QUERIES,
        "view": {"url": f"{site}nodes/{{{{id}}}}/{view}"},
        "preview": {"url": f"{root}/preview/{{{{id}}}}{view}", "width": 430, "height": 260},
        "suggest": {
            kind: {"service_url": root, "service_path": f"/suggest/{kind}"}
            for kind in ("entity", "type", "property")
        },
        "extend": {
            "propose_properties": {"service_url": root, "service_path": "/properties"},
            "property_settings": _property_settings(),
        },
    }
    if settings.CLAIMBOOK_CLOSED:
        manifest["authentication"] = {"type": "apiKey", "name": "Authorization", "in": "header"}
    return manifest


def _property_settings() -> list[Json]:
    return [
        {
            "name": "limit",
            "type": "number",
            "default": 0,
            "label": _("Limit"),
            "help_text": _("The most values for one record, or 0 for all."),
        },
        {
            "name": "content",
            "type": "select",
            "default": "literal",
            "label": _("Linked records"),
            "help_text": _("How to show a value that is another record."),
            "choices": [
                {"value": "literal", "name": _("By name")},
                {"value": "id", "name": _("By identifier")},
            ],
        },
    ]


@service
def suggest(request: HttpRequest, lens: Lens, parameters: QueryDict, kind: str) -> Json:
    prefix = parameters.get("prefix", "")
    skip = read_count(parameters.get("cursor"), "cursor") or 0
    if kind == "entity":
        return answers.suggest_entities(lens, prefix, skip=skip)
    return answers.suggest_terms(lens, prefix, kind=kind, skip=skip)


@service
def properties(request: HttpRequest, lens: Lens, parameters: QueryDict) -> Json:
    limit = read_count(parameters.get("limit"), "limit")
    return answers.propose_properties(lens, parameters.get("type", "").strip(), limit=limit)


@xframe_options_exempt
@csp_replace({"frame-ancestors": None, "script-src": ["'none'"], "form-action": ["'none'"]})
@service
def preview(request: HttpRequest, lens: Lens, parameters: QueryDict, id: str) -> HttpResponse:
    """Show a short summary of a record, which other sites may frame.

    It has no script, form or session, so framing it is harmless.
    """
    context = {}
    if key := keys_for(lens, [id])[id]:
        context = {
            "record": describe(lens, [key])[key],
            "description": answers.descriptions(lens, [key]).get(key),
            "lines": summary_of(lens, key),
        }
    page = render_to_string("reconcile/preview.html", context)
    return HttpResponse(page, status=200 if key else 404)

"""A record for programs: the claims about it, in the RDF syntax that was asked for."""

from io import BytesIO

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.exporting import export_rdf, triples
from kb.lens import Lens
from kb.models import Node

_MEDIA_TYPES = {
    "ttl": "text/turtle",
    "nt": "application/n-triples",
    "nq": "application/n-quads",
    "trig": "application/trig",
    "rdfxml": "application/rdf+xml",
    "jsonld": "application/ld+json",
}
_FORMATS = {media_type: format for format, media_type in _MEDIA_TYPES.items()}


def wanted_format(request: HttpRequest) -> str | None:
    """By `?format=`, or else by `Accept`. None means the page."""
    if format := request.GET.get("format"):
        if format not in _MEDIA_TYPES:
            message = _("The format must be one of: %(formats)s.")
            raise Invalid(message % {"formats": ", ".join(_MEDIA_TYPES)}, field="format")
        return format
    accept = request.headers.get("Accept", "").lower()
    if not any(media_type in accept for media_type in _FORMATS):
        return None
    return _FORMATS.get(request.get_preferred_type(["text/html", *_FORMATS]) or "")


def response(lens: Lens, node: Node, format: str) -> HttpResponse:
    out = BytesIO()
    export_rdf(triples(lens.arcs().filter(subject=node)), out, format=format)
    return HttpResponse(out.getvalue(), content_type=f"{_MEDIA_TYPES[format]}; charset=utf-8")

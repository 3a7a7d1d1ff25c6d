"""A record for programs: the claims about it, in the RDF syntax that was asked for."""

from collections.abc import Iterator
from io import BytesIO
from itertools import chain

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from pyoxigraph import BlankNode, NamedNode, Triple

from kb.errors import Invalid
from kb.exchange.exporting import export_rdf, triples
from kb.exchange.registry import media_types_of
from kb.lens import Lens
from kb.lens.inferred import as_claims, proved_facts
from kb.lens.names import Named
from kb.lens.references import NIL
from kb.models import Node
from kb.values.rdf_terms import rdf_literal, rdf_node

_MEDIA_TYPES = media_types_of("rdf")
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
    stated = triples(lens.arcs().filter(subject=node))
    export_rdf(chain(stated, _inferred(lens, node)), out, format=format)
    return HttpResponse(out.getvalue(), content_type=f"{_MEDIA_TYPES[format]}; charset=utf-8")


def _inferred(lens: Lens, node: Node) -> Iterator[Triple]:
    def term(end: Named) -> NamedNode | BlankNode:
        return rdf_node(end.iri, end.id or NIL, end.blank)

    for claim in as_claims(lens, list(proved_facts(lens, Q(subject=node))), names=False):
        predicate = NamedNode(claim.predicate.iri or (claim.predicate.id or NIL).urn)
        if claim.object:
            yield Triple(term(claim.subject), predicate, term(claim.object))
        elif value := claim.value:
            literal = rdf_literal(value.text, value.lang, value.datatype)
            yield Triple(term(claim.subject), predicate, literal)

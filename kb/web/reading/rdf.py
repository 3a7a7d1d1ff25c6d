"""A record's claims as RDF, in the syntax that was asked for."""

from collections.abc import Iterator
from io import BytesIO
from itertools import chain

from django.db.models import Q
from django.http import HttpResponse
from pyoxigraph import BlankNode, NamedNode, Triple

from kb.exchange.documents.exports import export_rdf, triples
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import as_claims, proved_facts
from kb.lens.records.names import Named
from kb.lens.records.references import NIL
from kb.models import Node
from kb.presentation.rdf_formats import RDF_MEDIA_TYPES
from kb.values.rdf_terms import rdf_literal, rdf_node


def response(lens: Lens, node: Node, format: str) -> HttpResponse:
    out = BytesIO()
    stated = triples(lens.arcs().filter(subject=node))
    export_rdf(chain(stated, _inferred(lens, node)), out, format=format)
    return HttpResponse(out.getvalue(), content_type=f"{RDF_MEDIA_TYPES[format]}; charset=utf-8")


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

"""What an RDF export can add to the stated claims: their provenance, and inferred facts."""

from collections.abc import Iterator
from itertools import islice
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from django.db.models import Q, QuerySet
from pyoxigraph import Literal, NamedNode, Quad, Triple

from kb.exchange.documents.lookup import dependants_of
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.models import Node, NodeKind, Version
from kb.values.iris import PREFIXES
from kb.values.rdf_terms import SAYS, TERM, rdf_literal, rdf_node, triple_of

_PROV = "http://www.w3.org/ns/prov#"
_TYPE = NamedNode(PREFIXES["rdf"] + "type")
_INSTANT = NamedNode(PREFIXES["xsd"] + "dateTime")
_ORIGIN = ("opened__message", "opened__time", "source", "valid_from", "valid_to")
_BATCH = 5_000


def with_provenance(lens: Lens, versions: QuerySet[Version]) -> Iterator[Quad]:
    """Yield the versions as quads, followed by PROV statements about their graphs.

    Statements that share a message, a source and a valid time share a named graph.
    """
    readable = lens.nodes().filter(pk__in=versions.values("source")).order_by("pk")
    sources = {row[0]: row[1:] for row in readable.values_list("pk", *TERM, "kind", "content")}
    graphs: dict[tuple[Any, ...], NamedNode] = {}
    for row in versions.order_by("pk").values_list(*SAYS, *_ORIGIN).iterator(chunk_size=_BATCH):
        message, time, source, *valid = row[len(SAYS) :]
        origin = (message, time, source if source in sources else None, *valid)
        if origin not in graphs:
            cited = sources[source][1] if source in sources else ""
            graphs[origin] = NamedNode(uuid5(NAMESPACE_URL, f"{message} {cited} {valid}").urn)
        yield in_graph(triple_of(row), graphs[origin])
    activities = {}
    for (message, time, source, *valid), graph in graphs.items():
        activity, instant = NamedNode(message.urn), Literal(time.isoformat(), datatype=_INSTANT)
        activities[activity] = instant
        yield Quad(graph, _TYPE, _prov("Entity"))
        yield Quad(graph, _prov("wasGeneratedBy"), activity)
        yield Quad(graph, _prov("generatedAtTime"), instant)
        if source:
            yield Quad(graph, _prov("wasDerivedFrom"), rdf_node(*sources[source][:3]))
        for name, date in zip(("valid-from", "valid-to"), valid, strict=True):
            if date:
                yield Quad(graph, NamedNode(PREFIXES["cb"] + name), Literal(date))
    for activity, instant in activities.items():
        yield Quad(activity, _TYPE, _prov("Activity"))
        yield Quad(activity, _prov("endedAtTime"), instant)
    for iri, uuid, blank, kind, content in sources.values():
        yield Quad(rdf_node(iri, uuid, blank), _TYPE, _prov("Entity"))
        if kind == NodeKind.CITATION and content:
            words = Literal("; ".join(f"{key}: {text}" for key, text in content.items()))
            cites = NamedNode(PREFIXES["dcterms"] + "bibliographicCitation")
            yield Quad(rdf_node(iri, uuid, blank), cites, words)


def in_graph(triple: Triple, graph: NamedNode) -> Quad:
    return Quad(triple.subject, triple.predicate, triple.object, graph)


def _prov(name: str) -> NamedNode:
    return NamedNode(_PROV + name)


def inferred_triples(lens: Lens, document: Node | None) -> Iterator[Triple]:
    scope = [Q(pk__among=dependants_of(lens, document).inferred())] if document else []
    facts = proved_facts(lens, *scope, batch=_BATCH)
    while batch := list(islice(facts, _BATCH)):
        ends = {fact[end] for fact in batch for end in ("subject", "predicate", "object")} - {None}
        rows = Node.objects.filter(pk__among=ends).values_list("pk", *TERM)
        terms = {key: rdf_node(*term) for key, *term in rows}
        for fact in batch:
            target = terms.get(fact["object"]) or rdf_literal(*map(fact.__getitem__, SAYS[-3:]))
            if isinstance(predicate := terms[fact["predicate"]], NamedNode):
                yield Triple(terms[fact["subject"]], predicate, target)

"""The registry's reader and writer for RDF, in any of its syntaxes."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, BinaryIO

from django.utils.translation import gettext as _
from pyoxigraph import NamedNode

from kb.errors import Invalid
from kb.exchange.documents.exports import arcs_to_export, export_rdf, triples
from kb.exchange.documents.lookup import find_document
from kb.exchange.documents.provenance import in_graph, inferred_triples, with_provenance
from kb.exchange.formats.rdf import read_rdf
from kb.exchange.reader_context import Progress, Reading, no_progress
from kb.exchange.statements import Statements
from kb.lens import Lens
from kb.values.iris import PREFIXES

_INFERRED_GRAPH = NamedNode(PREFIXES["cb"] + "inferred")


def read_graph(reading: Reading, statements: Statements) -> None:
    if unknown := sorted(reading.options.keys() - {"base"}):
        message = _("RDF has one option, base. “%(name)s” does not apply to it.")
        raise Invalid(message % {"name": unknown[0]}, field=unknown[0])
    quads = read_rdf(
        reading.path,
        format=reading.format,
        base=reading.options.get("base"),
        called=reading.name,
        warnings=reading.warnings,
        on_progress=lambda done, total: reading.on_progress(_("Reading"), done, total),
    )
    try:
        statements.take(quads, reading.warnings)
    except Invalid as error:
        raise Invalid(f"{reading.name}: {error}") from error


def export_graph(
    lens: Lens,
    out: BinaryIO,
    *,
    format: str,
    document: str | None = None,
    inferred: bool = False,
    provenance: bool = False,
    on_progress: Progress = no_progress,
) -> None:
    versions = arcs_to_export(lens, document)
    source = None if document is None else find_document(lens, document).node
    concluded = inferred_triples(lens, source) if inferred else iter(())
    statements: Iterable[Any] = chain(triples(versions), concluded)
    if provenance:
        apart = (in_graph(triple, _INFERRED_GRAPH) for triple in concluded)
        statements = chain(with_provenance(lens, versions), apart)
    export_rdf(_counted(statements, on_progress), out, format=format)


def _counted(statements: Iterable[Any], report: Progress) -> Iterator[Any]:
    for count, statement in enumerate(statements):
        if count % 10_000 == 0:
            report(_("Writing"), count, None)
        yield statement

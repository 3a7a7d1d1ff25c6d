"""What a reader sees, as RDF."""

from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO
from uuid import UUID

import pyoxigraph
from django.db.models import QuerySet
from pyoxigraph import BaseDirection, BlankNode, NamedNode, Triple

from kb.errors import Invalid
from kb.exchange.dispatch import TABLE_FORMATS, load
from kb.exchange.documents import find_document
from kb.exchange.formats import FormatError
from kb.exchange.formats.rdf import write_rdf
from kb.exchange.reading import Progress, no_progress
from kb.lens import Lens
from kb.lens.changesets import stated_in
from kb.models import Version

_TERM = ("iri", "uuid", "blank")
_DIRECTIONS = {"ltr": BaseDirection.LTR, "rtl": BaseDirection.RTL}


def export(
    lens: Lens,
    out: BinaryIO,
    *,
    format: str,
    document: str | None = None,
    style: str | None = None,
    paywalled: bool = False,
    options: dict[str, Any] | None = None,
    on_progress: Progress = no_progress,
) -> None:
    if format in TABLE_FORMATS:
        load("kb.exchange.tables", "export_table")(lens, out, format=format, document=document)
    elif format == "gedcom":
        load("kb.exchange.gedcom", "export_gedcom")(
            lens, out, document=document, options=options or {}
        )
    elif format == "polygenea":
        load("kb.exchange.polygenea", "export_polygenea")(
            lens, out, style=style or "index", document=document, paywalled=paywalled
        )
    else:
        export_rdf(triples(arcs_to_export(lens, document)), out, format=format)


def arcs_to_export(lens: Lens, document: str | None = None) -> QuerySet[Version]:
    arcs = lens.arcs()
    return arcs if document is None else arcs.filter(stated_in(find_document(lens, document).node))


def export_rdf(statements: Iterable[Triple], out: BinaryIO, *, format: str) -> None:
    try:
        write_rdf(statements, out, format=format)
    except FormatError as error:
        raise Invalid(error) from error


def triples(versions: QuerySet[Version]) -> Iterator[Triple]:
    """One query, read as a stream. A node without an IRI goes by `urn:uuid:` and its id."""
    ends = (f"{end}__{field}" for end in ("subject", "predicate", "object") for field in _TERM)
    rows = versions.order_by("pk").values_list(*ends, "text", "lang", "datatype")
    for row in rows.iterator(chunk_size=5_000):
        target = rdf_node(*row[6:9]) if row[7] else rdf_literal(*row[9:])
        yield Triple(rdf_node(*row[:3]), NamedNode(row[3] or row[4].urn), target)


def rdf_node(iri: str | None, uuid: UUID, blank: bool) -> NamedNode | BlankNode:
    return BlankNode(f"b{uuid.hex}") if blank else NamedNode(iri or uuid.urn)


def rdf_literal(text: str, lang: str, datatype: str) -> pyoxigraph.Literal:
    if lang:
        tag, _dashes, direction = lang.partition("--")
        return pyoxigraph.Literal(text, language=tag, direction=_DIRECTIONS.get(direction))
    return pyoxigraph.Literal(text, datatype=NamedNode(datatype) if datatype else None)

"""Stored nodes and values as RDF terms."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from pyoxigraph import BaseDirection, BlankNode, Literal, NamedNode, Triple

TERM = ("iri", "uuid", "blank")
# What `triple_of` takes, from a version or an inferred fact.
SAYS = (
    *(f"{end}__{field}" for end in ("subject", "predicate", "object") for field in TERM),
    *("text", "lang", "datatype"),
)
_DIRECTIONS = {"ltr": BaseDirection.LTR, "rtl": BaseDirection.RTL}


def triple_of(row: Sequence[Any]) -> Triple:
    target = rdf_node(*row[6:9]) if row[7] else rdf_literal(*row[9:12])
    return Triple(rdf_node(*row[:3]), NamedNode(row[3] or row[4].urn), target)


def rdf_node(iri: str | None, uuid: UUID, blank: bool) -> NamedNode | BlankNode:
    return BlankNode(f"b{uuid.hex}") if blank else NamedNode(iri or uuid.urn)


def rdf_literal(text: str, lang: str, datatype: str) -> Literal:
    if lang:
        tag, _dashes, direction = lang.partition("--")
        return Literal(text, language=tag, direction=_DIRECTIONS.get(direction))
    return Literal(text, datatype=NamedNode(datatype) if datatype else None)

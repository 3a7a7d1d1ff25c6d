"""What a reader sees, in any format."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from itertools import chain
from typing import Any, BinaryIO

from django.db.models import QuerySet
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from pyoxigraph import NamedNode, Triple

from kb.errors import Invalid
from kb.evidence.paywalls import paywalled_keys, without_paywalled
from kb.exchange.dispatch import TABLE_FORMATS, choose_name, family_of, load
from kb.exchange.documents import find_document
from kb.exchange.formats.rdf import write_rdf
from kb.exchange.provenance import in_graph, inferred_triples, with_provenance
from kb.exchange.reading import Progress, no_progress
from kb.exchange.refusals import refusing
from kb.lens import Lens
from kb.lens.changesets import stated_in
from kb.models import Version
from kb.values.iris import PREFIXES
from kb.values.rdf_terms import SAYS, triple_of

GRAPH_FORMATS = ("nq", "trig", "jsonld")
_INFERRED_GRAPH = NamedNode(PREFIXES["cb"] + "inferred")


def export(
    lens: Lens,
    out: BinaryIO,
    *,
    format: str,
    document: str | None = None,
    style: str | None = None,
    inferred: bool = False,
    paywalled: bool = False,
    provenance: bool = False,
    options: dict[str, Any] | None = None,
    on_progress: Progress = no_progress,
) -> None:
    """With `document`, `inferred` adds what rests on that document's statements."""
    _check(choose_name(format), style=style, inferred=inferred, provenance=provenance)
    if options and format != "gedcom":
        raise Invalid(_("Only a GEDCOM export takes options."), field="option")
    lens = lens.but(inferred=inferred)
    if format == "polygenea":
        write = load("kb.exchange.polygenea", "export_polygenea")
        write(lens, out, style=style or "index", document=document, paywalled=paywalled)
        return
    lens = lens if paywalled else _FreeOfCharge.like(lens)
    if format in TABLE_FORMATS:
        load("kb.exchange.tables", "export_table")(lens, out, format=format, document=document)
    elif format == "gedcom":
        write = load("kb.exchange.gedcom", "export_gedcom")
        write(lens, out, document=document, options=options or {})
    else:
        versions = arcs_to_export(lens, document)
        source = None if document is None else find_document(lens, document).node
        concluded = inferred_triples(lens, source) if inferred else iter(())
        statements: Iterable[Any] = chain(triples(versions), concluded)
        if provenance:
            apart = (in_graph(triple, _INFERRED_GRAPH) for triple in concluded)
            statements = chain(with_provenance(lens, versions), apart)
        export_rdf(_counted(statements, on_progress), out, format=format)


def _check(format: str, *, style: str | None, inferred: bool, provenance: bool) -> None:
    if provenance and format not in GRAPH_FORMATS:
        message = _("Provenance needs named graphs. Choose from: %(formats)s.")
        raise Invalid(message % {"formats": ", ".join(GRAPH_FORMATS)}, field="provenance")
    if style and format != "polygenea":
        raise Invalid(_("Only polygenea has styles."), field="style")
    if inferred and family_of(format) != "rdf":
        raise Invalid(_("Inferred claims can be exported only as RDF."), field="inferred")


class _FreeOfCharge(Lens):
    """A lens without paywalled arcs, so that no writer of any format can let one through."""

    @classmethod
    def like(cls, lens: Lens) -> Lens:
        return cls(**_fields_of(lens)) if paywalled_keys(lens) else lens

    def arcs(self) -> QuerySet[Version]:
        return self._free.all()

    @cached_property
    def _free(self) -> QuerySet[Version]:
        plain = Lens(**_fields_of(self))
        return without_paywalled(plain, plain.arcs())


def _fields_of(lens: Lens) -> dict[str, Any]:
    return {field.name: getattr(lens, field.name) for field in fields(lens) if field.init}


def arcs_to_export(lens: Lens, document: str | None = None) -> QuerySet[Version]:
    arcs = lens.arcs()
    return arcs if document is None else arcs.filter(stated_in(find_document(lens, document).node))


def export_rdf(statements: Iterable[Triple], out: BinaryIO, *, format: str) -> None:
    with refusing():
        write_rdf(statements, out, format=format)


def triples(versions: QuerySet[Version]) -> Iterator[Triple]:
    """One query, read as a stream. A node without an IRI goes by `urn:uuid:` and its id."""
    return map(triple_of, versions.order_by("pk").values_list(*SAYS).iterator(chunk_size=5_000))


def _counted(statements: Iterable[Any], report: Progress) -> Iterator[Any]:
    for count, statement in enumerate(statements):
        if count % 10_000 == 0:
            report(_("Writing"), count, None)
        yield statement

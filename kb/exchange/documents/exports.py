"""Exporting what a reader sees, of one document or of the whole site, in any format."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import fields
from typing import Any, BinaryIO

from django.db.models import QuerySet
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from pyoxigraph import Triple

from kb.errors import Invalid
from kb.evidence.paywalls import paywalled_keys, without_paywalled
from kb.exchange.documents.lookup import find_document
from kb.exchange.formats.rdf import write_rdf
from kb.exchange.reader_context import Progress, no_progress, refusing
from kb.exchange.registry import REGISTRY, ExportArgument, choose_name, exporting_with, load
from kb.lens import Lens
from kb.lens.history.changesets import stated_in
from kb.models import Version
from kb.values.rdf_terms import SAYS, triple_of

GRAPH_FORMATS = tuple(entry.name for entry in exporting_with("provenance"))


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
    """Write what the lens shows to `out`, with the format's registered writer.

    An argument that the format does not support is refused. With `document`, `inferred` adds what
    rests on that document's statements.
    """
    entry = REGISTRY[choose_name(format)]
    arguments: dict[ExportArgument, Any] = {
        "format": format,
        "provenance": provenance,
        "style": style,
        "inferred": inferred,
        "options": options,
        "paywalled": paywalled,
        "on_progress": on_progress,
    }
    given = {name: value for name, value in arguments.items() if value}
    _refuse_unsupported(given.keys() - entry.writer_takes)
    lens = lens.but(inferred=inferred)
    if not paywalled and "paywalled" not in entry.writer_takes:
        lens = _FreeOfCharge.like(lens)
    taken = {name: value for name, value in given.items() if name in entry.writer_takes}
    load(entry.writer)(lens, out, document=document, **taken)


def _refuse_unsupported(asked: Container[ExportArgument]) -> None:
    """Refuse an export for `asked`, the given arguments that its writer does not take."""
    if "provenance" in asked:
        message = _("Provenance needs named graphs. Choose from: %(formats)s.")
        raise Invalid(message % {"formats": ", ".join(GRAPH_FORMATS)}, field="provenance")
    if "style" in asked:
        message = _("Only %(family)s has styles.")
        raise Invalid(message % {"family": _families_with("style")}, field="style")
    if "inferred" in asked:
        message = _("Inferred claims can be exported only as %(family)s.")
        raise Invalid(message % {"family": _families_with("inferred").upper()}, field="inferred")
    if "options" in asked:
        message = _("Only a %(family)s export takes options.")
        raise Invalid(message % {"family": _families_with("options").upper()}, field="option")


def _families_with(argument: ExportArgument) -> str:
    return "/".join(dict.fromkeys(entry.family for entry in exporting_with(argument)))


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
    """Stream versions as triples, in one query. A node with no IRI is `urn:uuid:` and its id."""
    return map(triple_of, versions.order_by("pk").values_list(*SAYS).iterator(chunk_size=5_000))

"""Every file format that the site reads and writes. To add one, add an entry to `_ENTRIES`.

Readers and writers are named, and imported when first used, to keep commands quick.
"""

import re
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, Literal

from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.errors import Invalid
from kb.exchange.formats.rdf import RDF_FORMATS

ODS_MEDIA_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
# A folder, or a ZIP that no other format claims.
ARCHIVE = "zip"

ExportArgument = Literal[
    "format", "style", "inferred", "paywalled", "provenance", "options", "on_progress"
]


@dataclass(frozen=True, kw_only=True)
class FileFormat:
    """One format: its names, its reader and writer, and how a file in it is recognised."""

    name: str  # In `--format`, `?format=` and the database.
    label: str | Promise
    family: str  # Formats of one family take the same options.
    media_types: tuple[str, ...]  # A download is sent as the first.
    extensions: tuple[str, ...]  # A download's name ends in the first.
    everyday: bool = False  # Pages offer these before the rest.

    # A function `(reading, statements)`. With `stores_itself`, a class that is given the
    # `Reading` and is a `documents.writes.Contents`.
    reader: str
    stores_itself: bool = False

    # A function `(lens, out, *, document)`, and the further arguments of `export` that it takes.
    # Unless it takes `paywalled`, its lens leaves paywalled claims out for it.
    # A format that is only read has none.
    writer: str = ""
    writer_takes: tuple[ExportArgument, ...] = ()

    # How `detection.py` knows it by content: a name inside a ZIP file or the start of the text,
    # which overrule the extension, or a function `(head)` to ask when that is unknown.
    archive_member: re.Pattern[str] | None = None
    signature: re.Pattern[bytes] | None = None
    recogniser: str | None = None
    is_text: bool = True

    # Formats that its reader takes too, but that are never written: names and media types.
    also_reads: dict[str, str] = field(default_factory=dict, hash=False)

    @property
    def media_type(self) -> str:
        return self.media_types[0]

    @property
    def suffix(self) -> str:
        return self.extensions[0]


def _rdf(
    name: str, label: str, *other_types: str, suffix: str = "", graphs: bool = False
) -> FileFormat:
    """Make the entry for an RDF syntax. Its rarer extensions are left to the RDF reader."""
    takes: tuple[ExportArgument, ...] = ("format", "inferred", "on_progress")
    return FileFormat(
        name=name,
        label=label,
        family="rdf",
        media_types=(RDF_FORMATS[name], *other_types),
        extensions=(suffix, name) if suffix else (name,),
        reader="kb.exchange.rdf.read_graph",
        writer="kb.exchange.rdf.export_graph",
        writer_takes=(*takes, "provenance") if graphs else takes,
    )


def _table(name: str, label: str | Promise, **rest: Any) -> FileFormat:
    return FileFormat(
        name=name,
        label=label,
        family="table",
        everyday=True,
        reader="kb.exchange.tables.read_table",
        writer="kb.exchange.tables.export_table",
        writer_takes=("format",),
        **rest,
    )


# Turtle is first because it is the answer to "anything".
_ENTRIES = (
    _rdf("ttl", "Turtle", "application/x-turtle", "text/n3"),
    _rdf("nt", "N-Triples"),
    _rdf("nq", "N-Quads", graphs=True),
    _rdf("trig", "TriG", graphs=True),
    _rdf("rdfxml", "RDF/XML", suffix="rdf"),
    _rdf("jsonld", "JSON-LD", graphs=True),
    _table(
        "csv",
        gettext_lazy("Table (CSV)"),
        media_types=("text/csv", "application/csv"),
        extensions=("csv",),
    ),
    _table(
        "tsv",
        gettext_lazy("Table (TSV)"),
        media_types=("text/tab-separated-values",),
        extensions=("tsv", "tab"),
    ),
    _table(
        "xlsx",
        gettext_lazy("Workbook (XLSX)"),
        also_reads={"ods": ODS_MEDIA_TYPE, "xls": "application/vnd.ms-excel"},
        # The type of XLS is left out because Windows also sends it with any CSV file.
        media_types=(
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "application/vnd.ms-excel.sheet.macroenabled.12",
            ODS_MEDIA_TYPE,
            "application/x-vnd.oasis.opendocument.spreadsheet",
            "application/msexcel",
            "application/x-msexcel",
        ),
        extensions=("xlsx", "xlsm", "xls", "ods"),
        archive_member=re.compile(r"xl/workbook\.xml|content\.xml"),
        signature=re.compile(rb"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
        is_text=False,
    ),
    FileFormat(
        name="gedcom",
        label=gettext_lazy("Family tree (GEDCOM)"),
        family="gedcom",
        media_types=(
            "text/vnd.familysearch.gedcom",
            "application/x-gedcom",
            "text/x-gedcom",
            "text/gedcom",
            "application/vnd.familysearch.gedcom+zip",
        ),
        extensions=("ged", "gedcom", "gdz"),
        everyday=True,
        reader="kb.exchange.gedcom.read_gedcom",
        writer="kb.exchange.gedcom.export_gedcom",
        writer_takes=("options",),
        archive_member=re.compile(r".*\.ged", re.I | re.S),
        signature=re.compile(rb"\s*0\s+HEAD\b", re.I),
    ),
    FileFormat(
        name="polygenea",
        label="Polygenea",
        family="polygenea",
        media_types=("application/x-polygenea",),
        extensions=("polygenea",),
        # Its claims can be about claims and have versions, which a table of statements cannot say.
        reader="kb.exchange.polygenea.importer.PolygeneaContents",
        stores_itself=True,
        writer="kb.exchange.polygenea.export_polygenea",
        writer_takes=("style", "paywalled"),
        recogniser="kb.exchange.formats.polygenea.looks_like_polygenea",
    ),
    FileFormat(
        name=ARCHIVE,
        label=gettext_lazy("Pictures and files (ZIP)"),
        family="archive",
        media_types=("application/zip", "application/x-zip-compressed"),
        extensions=("zip",),
        everyday=True,
        reader="kb.exchange.archives.read_archive",
        is_text=False,
    ),
)

REGISTRY = {entry.name: entry for entry in _ENTRIES}
# Each name with the media type that is sent, and each media type that is understood with its name.
FORMATS = {entry.name: entry.media_type for entry in _ENTRIES if entry.writer}
MEDIA_TYPES = {media_type: entry.name for entry in _ENTRIES for media_type in entry.media_types}
# `FORMATS`, and those that are only read.
IMPORT_FORMATS = {entry.name: entry.media_type for entry in _ENTRIES} | {
    name: type for entry in _ENTRIES for name, type in entry.also_reads.items()
}


def media_types_of(family: str) -> dict[str, str]:
    """The part of `FORMATS` that is of one family."""
    return {entry.name: entry.media_type for entry in _ENTRIES if entry.family == family}


TABLE_FORMATS = media_types_of("table")


def entry_for(format: str | None) -> FileFormat:
    """Return a format's entry. An unknown format gets Turtle's, whose reader detects any RDF."""
    return REGISTRY.get(format or "", REGISTRY["ttl"])


def exporting_with(argument: ExportArgument) -> list[FileFormat]:
    """The formats whose writers take this argument of `export`."""
    return [entry for entry in _ENTRIES if argument in entry.writer_takes]


def format_labels(*, to_import: bool = False) -> dict[str, str | Promise]:
    """Return each format's label by its name, in the order in which pages offer them."""
    offered = (entry for entry in _ENTRIES if to_import or entry.writer)
    return {entry.name: entry.label for entry in sorted(offered, key=lambda e: not e.everyday)}


def family_of(format: str | None) -> str:
    """Return a format's family, such as `rdf` or `table`. One family shares its options."""
    return format if format and format not in REGISTRY else entry_for(format).family


def file_name(stem: str, format: str) -> str:
    return f"{stem}.{REGISTRY[format].suffix if format in REGISTRY else format}"


def choose_name(format: str) -> str:
    """Return the format's name unchanged, or raise `Invalid` if it is not registered."""
    _check_among(format, FORMATS)
    return format


def choose_reader(format: str) -> str:
    """Like `choose_name`, but a format that is only read gives the entry that reads it."""
    _check_among(format, IMPORT_FORMATS)
    return next((entry.name for entry in _ENTRIES if format in entry.also_reads), format)


def _check_among(format: str, formats: dict[str, str]) -> None:
    if format not in formats:
        message = _("“%(name)s” is not a format. Choose from: %(formats)s.")
        raise Invalid(message % {"name": format, "formats": ", ".join(formats)}, field="format")


def load(module: str, name: str = "") -> Any:
    """Import a reader or a writer, by its dotted path or by module and name."""
    if not name:
        module, name = module.rsplit(".", 1)
    return getattr(import_module(module), name)

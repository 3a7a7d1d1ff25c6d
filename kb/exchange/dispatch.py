"""Which reader a file goes to. Each is imported when first used, to keep commands quick."""

import re
import zipfile
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.formats.rdf import RDF_FORMATS, read_rdf
from kb.exchange.formats.rdf_detection import extension_of, looks_like_rdf
from kb.exchange.formats.unpacking import read_chunks
from kb.exchange.reading import Reading
from kb.exchange.refusals import refusing
from kb.exchange.statements import Statements

TABLE_FORMATS = {
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# By name, with media types. Turtle is first because it is the answer to "anything".
FORMATS = {
    "ttl": RDF_FORMATS["ttl"],
    **RDF_FORMATS,
    **TABLE_FORMATS,
    "gedcom": "text/vnd.familysearch.gedcom",
    "polygenea": "application/x-polygenea",
}
_EXTENSIONS = {
    **{name: name for name in (*TABLE_FORMATS, "gedcom", "polygenea")},
    **{"tab": "tsv", "xlsm": "xlsx", "xls": "xlsx", "ods": "xlsx"},
    **{"ged": "gedcom", "gdz": "gedcom"},
}
# What a download ends in, where that is not the format's name.
_SUFFIXES = {"rdfxml": "rdf", "gedcom": "ged"}
MEDIA_TYPES = {
    **{media_type: name for name, media_type in FORMATS.items()},
    **{"application/x-turtle": "ttl", "text/n3": "ttl", "application/csv": "csv"},
    **dict.fromkeys(("application/x-gedcom", "text/x-gedcom", "text/gedcom"), "gedcom"),
    "application/vnd.familysearch.gedcom+zip": "gedcom",
}
_GEDCOM = re.compile(rb"\s*0\s+HEAD\b", re.I)
_HEAD_BYTES = 8192


def load(module: str, name: str) -> Any:
    return getattr(import_module(module), name)


def family_of(format: str | None) -> str:
    """Formats of one family take the same options."""
    if not format or format in RDF_FORMATS:
        return "rdf"
    return "table" if format in TABLE_FORMATS else format


def file_name(stem: str, format: str) -> str:
    return f"{stem}.{_SUFFIXES.get(format, format)}"


def named_for(name: str, media_type: str) -> str:
    """A media type says as much as an extension does, where the name has no known one."""
    known = extension_of(Path(name)) in {*_EXTENSIONS, *FORMATS, *_SUFFIXES.values()}
    format = MEDIA_TYPES.get(media_type)
    return file_name(name, format) if format and not known else name


def choose_name(format: str) -> str:
    if format not in FORMATS:
        message = _("“%(name)s” is not a format. Choose from: %(formats)s.")
        raise Invalid(message % {"name": format, "formats": ", ".join(FORMATS)}, field="format")
    return format


def choose_format(
    path: Path, name: str, asked: str | None = None, *, remembered: str | None = None
) -> str | None:
    """By request, or else by content and extension. None is RDF, which tells its own apart."""
    if asked:
        return choose_name(asked)
    named = _EXTENSIONS.get(extension_of(Path(name)))
    if not path.is_file():
        return named  # A pipe cannot be read twice.
    head = _head(path, name)
    if head.startswith(b"PK\x03\x04"):
        return _format_of_archive(path) or named
    # Near enough for telling formats apart in UTF-16 too.
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _GEDCOM.match(text):
        return "gedcom"
    if named:
        return named
    if load("kb.exchange.formats.polygenea", "looks_like_polygenea")(head):
        return "polygenea"
    first_line = text.lstrip().partition(b"\n")[0]
    if extension_of(Path(name)) in ("", "txt") and not looks_like_rdf(text):
        if remembered and remembered != "xlsx":
            return remembered
        return "csv" if re.search(rb"[,;\t]", first_line) else None
    return None


def _head(path: Path, name: str) -> bytes:
    with refusing(file=name), closing(read_chunks(path)) as chunks:
        return next(chunks, b"")[:_HEAD_BYTES]


def _format_of_archive(path: Path) -> str | None:
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        return None
    if "xl/workbook.xml" in names:
        return "xlsx"
    return "gedcom" if any(name.lower().endswith(".ged") for name in names) else None


def read_statements(reading: Reading, statements: Statements) -> None:
    with refusing(file=reading.name):
        if reading.format in TABLE_FORMATS:
            load("kb.exchange.tables", "read_table")(reading, statements)
        elif reading.format == "gedcom":
            load("kb.exchange.gedcom", "read_gedcom")(reading, statements)
        else:
            _read_rdf(reading, statements)
    if not statements:
        raise Invalid(_("%(file)s holds no statements.") % {"file": reading.name})


def _read_rdf(reading: Reading, statements: Statements) -> None:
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

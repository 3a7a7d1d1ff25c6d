"""Reads and writes the six RDF formats as streams."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import IO, BinaryIO, cast
from urllib.parse import quote

import pyoxigraph

from kb.exchange.formats import FormatError
from kb.exchange.formats.file_chunks import Progress, as_stream, as_unbuffered_stream, read_chunks
from kb.exchange.formats.jsonld_checks import checked_json
from kb.exchange.formats.rdf_detection import SYNTAXES, check_format, detect_format, stem_of
from kb.exchange.formats.rdfxml_checks import checked_xml
from kb.exchange.formats.rdfxml_writer import rdfxml_parts
from kb.exchange.formats.unicode_text import as_utf8
from kb.values import BadValue
from kb.values.iris import PREFIXES, check_iri
from kb.values.translation import gettext as _

__all__ = ["RDF_FORMATS", "read_rdf", "stem_of", "write_rdf"]

RDF_FORMATS = {name: syntax.media_type for name, syntax in SYNTAXES.items()}

MAX_TRIPLE_TERMS = 500
_MAX_CAUSE_LENGTH = 300
_POSITION = re.compile(r"^Parser error (?:at|between) line [^:]*: ")


def read_rdf(
    path: Path,
    *,
    format: str | None = None,
    base: str | None = None,
    called: str | None = None,
    on_progress: Progress | None = None,
    warnings: list[str],
) -> Iterator[pyoxigraph.Quad]:
    """Yield a file's statements. A FormatError can come at any point, so store nothing early.

    `on_progress` gets the bytes read and the file's size. `warnings` is complete at the end.
    `called` is the file's name, where the path does not end in it.
    """
    known_as = Path(called) if called else path
    try:
        with closing(read_chunks(path, on_progress)) as stored:
            chunks = as_utf8(stored)
            head = next(chunks, b"")
            if not head.strip():
                if not (more := next(chunks, b"")):
                    raise FormatError(_("The file is empty."))
                head += more
            name = detect_format(known_as, head, asked=format, warnings=warnings)
            notes: list[str] = []
            stream = as_stream(_checked(chain([head], chunks), name, notes))
            base = _base_iri(known_as, base)
            try:
                quads = pyoxigraph.parse(stream, SYNTAXES[name], base_iri=base)
                if (first := next(quads, None)) is not None:
                    yield first
                    yield from quads
                elif notes:
                    raise FormatError(
                        _("This JSON holds no statements. %(notes)s") % {"notes": " ".join(notes)}
                    )
                else:
                    notes.append(_("The file holds no statements."))
            except SyntaxError as error:
                line = error.lineno or _find_line(path, name, base, error.msg)
                raise FormatError(_cause(name, error), line=line) from None
            except MemoryError:
                raise FormatError(_("A single value is longer than 16 MiB.")) from None
            warnings.extend(f"{known_as.name}: {note}" for note in notes)
    except FormatError as error:
        error.file = error.file or known_as.name or str(path)
        raise


def _base_iri(path: Path, base: str | None) -> str:
    if not base:
        # .invalid is reserved, so this names nothing real and reveals nothing about the machine.
        return f"https://document.invalid/{quote(stem_of(path), errors='replace')}/"
    if base.lower().startswith("file:"):
        raise FormatError(_("A path on this computer cannot be the base of relative IRIs."))
    try:
        return check_iri(base)
    except BadValue as error:
        raise FormatError(_("The base cannot be used. %(reason)s") % {"reason": error}) from None


def _checked(chunks: Iterator[bytes], name: str, notes: list[str]) -> Iterator[bytes]:
    if name == "rdfxml":
        return checked_xml(chunks)
    if name == "jsonld":
        return checked_json(chunks, notes)
    return _with_few_triple_terms(chunks)


def _with_few_triple_terms(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Pass the chunks on, refusing a file with more than `MAX_TRIPLE_TERMS` triple terms.

    Triple terms nested by the thousand crash the parser. Counting them bounds their depth.
    """
    count, tail = 0, b""
    for chunk in chunks:
        if b"(" in chunk:
            count += (tail + chunk).count(b"<<(")
        if count > MAX_TRIPLE_TERMS:
            raise FormatError(
                _("The file has more than %(limit)s triple terms, written <<( … )>>.")
                % {"limit": MAX_TRIPLE_TERMS}
            )
        tail = (tail + chunk[-2:])[-2:]
        yield chunk


def _cause(name: str, error: SyntaxError) -> str:
    reason = _POSITION.sub("", error.msg)[:_MAX_CAUSE_LENGTH].rstrip(".")
    reason = "".join(char if char.isprintable() else repr(char)[1:-1] for char in reason)
    if error.offset:
        message = _("This is not valid %(format)s: %(reason)s (column %(column)s).")
    else:
        message = _("This is not valid %(format)s: %(reason)s.")
    return message % {"format": SYNTAXES[name].name, "reason": reason, "column": error.offset}


def _find_line(path: Path, name: str, base: str, message: str) -> int | None:
    """Find the line of an error that came without one, by parsing again a line at a time."""
    if not path.is_file():
        return None  # a pipe cannot be read twice
    number = 1

    def lines() -> Iterator[bytes]:
        nonlocal number
        for chunk in _checked(as_utf8(read_chunks(path)), name, []):
            for line in BytesIO(chunk):
                yield line
                number += line.endswith(b"\n")

    # The ordinary JSON-LD parser reads a whole object before it looks inside.
    syntax = pyoxigraph.RdfFormat.STREAMING_JSON_LD if name == "jsonld" else SYNTAXES[name]
    stream = cast(IO[bytes], as_unbuffered_stream(lines()))
    try:
        for _quad in pyoxigraph.parse(stream, syntax, base_iri=base):
            pass
    except SyntaxError as error:
        return number if error.msg == message else None
    return None


def write_rdf(triples: Iterable[pyoxigraph.Triple], out: BinaryIO, *, format: str) -> None:
    """Write statements as UTF-8. The output is shortest when each subject's come together."""
    name = check_format(format)
    if name == "rdfxml":
        for part in rdfxml_parts(triples):
            out.write(part.encode())
        return
    try:
        pyoxigraph.serialize(triples, out, SYNTAXES[name], prefixes=PREFIXES)
    except OSError as error:
        if type(error) is not OSError or error.errno:
            raise  # the output failed, not the format
        raise FormatError(
            _("%(format)s cannot express this data: %(reason)s.")
            % {"format": SYNTAXES[name].name, "reason": error}
        ) from None

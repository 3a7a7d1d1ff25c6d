"""Which format a file is in, from its content, its name and its media type."""

import re
import zipfile
from contextlib import closing
from pathlib import Path

from kb.exchange.formats.file_chunks import read_chunks
from kb.exchange.formats.rdf_detection import extension_of, looks_like_rdf
from kb.exchange.reader_context import refusing
from kb.exchange.registry import (
    ARCHIVE,
    MEDIA_TYPES,
    REGISTRY,
    choose_reader,
    entry_for,
    file_name,
    load,
)

_FORMAT_OF_EXTENSION = {
    extension: entry for entry in REGISTRY.values() for extension in entry.extensions
}
_HEAD_BYTES = 8192
_OF_A_PACKAGE = {"[Content_Types].xml", "mimetype"}


def named_for(name: str, media_type: str) -> str:
    """Return the file name, adding the media type's extension if it has no known one."""
    known = extension_of(Path(name)) in _FORMAT_OF_EXTENSION
    format = MEDIA_TYPES.get(media_type)
    return file_name(name, format) if format and not known else name


def choose_format(
    path: Path, name: str, asked: str | None = None, *, remembered: str | None = None
) -> str | None:
    """Return the format that was asked for, or else detect it from content and extension.

    None leaves the file to the RDF reader, which detects its own syntaxes. `remembered` is the
    document's last format, used for a text file that nothing else identifies.
    """
    if asked:
        return choose_reader(asked)
    entry = _FORMAT_OF_EXTENSION.get(extension_of(Path(name)))
    named = entry.name if entry and entry.family != "rdf" else None
    if path.is_dir():
        return ARCHIVE
    if not path.is_file():
        return named  # A pipe cannot be read twice.
    head = _head(path, name)
    if head.startswith(b"PK\x03\x04"):
        return _format_of_archive(path, named)
    if named == ARCHIVE and not head.startswith(b"PK") and b"\0" not in head:
        # Some programs send any file as a ZIP, so its content is asked first.
        found = choose_format(path, Path(name).stem, remembered=remembered)
        return found or (None if looks_like_rdf(head) else ARCHIVE)
    # Near enough for telling formats apart in UTF-16 too.
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if found := _format_of_signature(text) or named or _format_recognised(head):
        return found
    first_line = text.lstrip().partition(b"\n")[0]
    if extension_of(Path(name)) in ("", "txt") and not looks_like_rdf(text):
        if remembered and entry_for(remembered).is_text:
            return remembered
        return "csv" if re.search(rb"[,;\t]", first_line) else None
    return None


def _head(path: Path, name: str) -> bytes:
    with refusing(file=name), closing(read_chunks(path)) as chunks:
        return next(chunks, b"")[:_HEAD_BYTES]


def _format_of_archive(path: Path, named: str | None) -> str | None:
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        return named or ARCHIVE
    for entry in REGISTRY.values():
        if entry.archive_member and any(map(entry.archive_member.fullmatch, names)):
            return entry.name
    # A word processor's file is a ZIP too, but its parts are no batch of files.
    return named or (None if _OF_A_PACKAGE.intersection(names) else ARCHIVE)


def _format_of_signature(text: bytes) -> str | None:
    matching = (e.name for e in REGISTRY.values() if e.signature and e.signature.match(text))
    return next(matching, None)


def _format_recognised(head: bytes) -> str | None:
    matching = (e.name for e in REGISTRY.values() if e.recogniser and load(e.recogniser)(head))
    return next(matching, None)

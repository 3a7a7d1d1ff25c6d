"""Recognising a Polygenea file, and reading it in any of its styles."""

import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from kb.exchange.formats import FormatError
from kb.exchange.formats.code_pages import decode_as
from kb.exchange.formats.file_chunks import read_chunks
from kb.exchange.formats.polygenea.constructors import read_constructors
from kb.exchange.formats.polygenea.model import FIELDS, Collector
from kb.exchange.formats.polygenea.scanner import Scanner
from kb.exchange.formats.polygenea.xml_style import ROOT, read_elements
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.unicode_text import as_utf8
from kb.values.translation import gettext as _

MAX_FILE_BYTES = 128 * 2**20
_HEAD_BYTES = 65_536
_CLASSES = "|".join(FIELDS)
_JSON = re.compile(r"\s*+(\[\s*+)?\{")
_SIGNS = re.compile(
    rf"\s*+(\[\s*+)?({_CLASSES}|[TPCMDIR])\s*+\("
    rf"|(\s*+<[?!][^>]*+>)*+\s*+(<(?i:{ROOT})[\s/>]|(<\w++>\s*+)?<({_CLASSES})(?![^>]*xmlns)[\s/>])"
)


def looks_like_polygenea(head: bytes) -> bool:
    """Whether a file that starts with these bytes, packed with gzip or not, is Polygenea."""
    try:
        if head.startswith(b"\x1f\x8b"):
            head = zlib.decompressobj(wbits=31).decompress(head, _HEAD_BYTES)
        text = next(as_utf8(iter([head[:_HEAD_BYTES]])), b"").decode(errors="ignore")
    except zlib.error:
        return False
    except FormatError:
        text = head[:_HEAD_BYTES].decode("latin-1")  # The reader will say what is wrong with it.
    return bool(_SIGNS.match(text) or (_JSON.match(text) and re.search(r'"!class"\s*:', text)))


def parse_polygenea(text: str) -> Collector:
    """Read any style. The result has the `nodes`, and the UUID at each of the `positions`."""
    entries: Iterator[tuple[int, Any]]
    if text.lstrip().startswith("<"):
        entries = read_elements(text)
    elif _JSON.match(text):
        scanner = Scanner(text)
        entries = scanner.entries(scanner.json)
    else:
        entries = read_constructors(text)
    collector = Collector()
    collector.take(entries)
    return collector


def read_polygenea(path: Path, *, encoding: str = "") -> Collector:
    """Read a file in any style. `encoding` is its code page, if it turns out not to be Unicode."""
    try:
        return parse_polygenea(_text_of(path, encoding))
    except FormatError as error:
        error.file = path.name
        raise


def _text_of(path: Path, encoding: str) -> str:
    content = bytearray()
    for chunk in read_chunks(path):
        content += chunk
        if len(content) > MAX_FILE_BYTES:
            raise FormatError(
                _("A Polygenea file may have %(limit)s MiB.") % {"limit": MAX_FILE_BYTES // 2**20}
            )
    try:
        return b"".join(as_utf8(iter([bytes(content)]))).decode()
    except FormatError as error:
        if error.line is None:
            raise
        if not encoding:
            message = _("%(reason)s Or name its encoding, such as windows-1252.") % {
                "reason": error.cause
            }
            raise OptionNeeded(message, option="encoding", line=error.line) from None
    return decode_as(bytes(content), encoding)

"""Turns text into UTF-8 with LF line ends, going only by what the file itself marks."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from kb.exchange.formats import FormatError
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_WITHOUT_MARK = {
    rb"[^\0]\0\0\0": "utf-32-le",
    rb"\0\0\0[^\0]": "utf-32-be",
    rb"[^\0]\0": "utf-16-le",
    rb"\0[^\0]": "utf-16-be",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]{1,40})["']""")
_NOT_TEXT = {
    b"PK\x03\x04": gettext_noop("This is a ZIP archive or an office document."),
    b"BZh91AY": gettext_noop("This is a bzip2 archive."),
    b"\xfd7zXZ": gettext_noop("This is an xz archive."),
    b"\x28\xb5\x2f\xfd": gettext_noop("This is a Zstandard archive."),
    b"7z\xbc\xaf": gettext_noop("This is a 7-Zip archive."),
    b"\x1f\x8b": gettext_noop("This is packed with gzip twice."),
    b"%PDF-": gettext_noop("This is a PDF document."),
    b"{\\rtf": gettext_noop("This is a rich text document."),
}


def as_utf8(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head = next(chunks, b"")
    for signature, problem in _NOT_TEXT.items():
        if head.startswith(signature):
            advice = _("Unpack it, or save it as plain text, first.")
            raise FormatError(f"{_(problem)} {advice}")
    encoding = _encoding_of(head)
    head = head.removeprefix("\ufeff".encode(encoding, errors="ignore"))
    return _with_lf(_transcoded(chain([head], chunks), encoding))


def _encoding_of(head: bytes) -> str:
    for encoding in _ENCODINGS:
        if head.startswith("\ufeff".encode(encoding)):
            return encoding
    for pattern, encoding in _WITHOUT_MARK.items():
        if re.match(pattern, head):
            return encoding
    if not (declared := _XML_ENCODING.match(head)):
        return "utf-8"
    name = declared[1].decode()
    try:
        # A declaration of UTF-16 that could be read as ASCII is left over from an earlier save.
        return codecs.lookup(name).name if "<?xml".encode(name) == b"<?xml" else "utf-8"
    except (LookupError, UnicodeError):
        raise FormatError(
            _("The encoding “%(name)s” is unknown. Save it as UTF-8.") % {"name": name}, line=1
        ) from None


def _transcoded(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    for chunk in chain(filter(None, chunks), [b""]):
        try:
            text = decoder.decode(chunk, final=not chunk)
            utf8 = chunk if encoding == "utf-8" else text.encode()
        except UnicodeDecodeError as error:
            line += _count_lines(error.object[: error.start].decode(encoding, "ignore").encode())
            raise FormatError(_undecodable(error, encoding, cut=not chunk), line=line) from None
        except UnicodeError:
            raise FormatError(
                _("The text is not valid %(encoding)s.") % {"encoding": encoding.upper()}, line=line
            ) from None
        line += _count_lines(utf8)
        yield utf8


def _count_lines(text: bytes) -> int:
    return text.count(b"\n") or text.count(b"\r")


def _undecodable(error: UnicodeDecodeError, encoding: str, *, cut: bool) -> str:
    if cut:
        return _("The file is cut off in the middle of a character.")
    return _(
        "The text is not valid %(encoding)s (byte 0x%(byte)s). It may be in an older encoding "
        "such as Windows-1252: save it as UTF-8 and try again."
    ) % {"encoding": encoding.upper(), "byte": f"{error.object[error.start]:02X}"}


def _with_lf(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Convert line ends to LF if the first line ends in CR or CRLF.

    That shows how the file was saved. Otherwise a CR may be part of a value.
    """
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    return lf_line_ends(chunks) if re.match(rb"[^\r\n]*\r", head) else chunks


def lf_line_ends(chunks: Iterator[bytes]) -> Iterator[bytes]:
    after_cr = False
    for chunk in filter(None, chunks):
        rest = chunk.removeprefix(b"\n") if after_cr else chunk
        after_cr = chunk.endswith(b"\r")
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in rest else rest

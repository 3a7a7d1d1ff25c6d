"""Passes XML through expat on its way to the RDF parser.

On its own, the RDF parser accepts a file that is cut off, expands entities without a limit and
slows to a halt on deep nesting. Expat opens nothing unless it is given a handler that does.
"""

import re
from collections.abc import Iterator
from itertools import chain
from xml.parsers import expat

from kb.exchange.formats import FormatError
from kb.exchange.formats.unicode_text import lf_line_ends
from kb.values.translation import gettext as _

MAX_DEPTH = 200
MAX_ENTITIES = 1000
MAX_ENTITY_LENGTH = 10_000
MAX_TAG_BYTES = 16 * 1024**2
_MAX_ENTITY_DEPTH = 20

_DECLARATION = re.compile(rb"\A\s*<\?xml\s[^>]*>")
_REFERENCE = re.compile(r"&([^#&;\s]+);")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_ESCAPES = {ord(char): f"&#{ord(char)};" for char in '">\n\r'}


def checked_xml(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Yield the XML once checked, on the same lines, with a prolog that the parser can read."""
    # The declaration may name an encoding that the text is no longer in.
    head = _DECLARATION.sub(lambda found: _line_ends(found[0]), next(chunks, b""))
    chunks = lf_line_ends(chain([head], chunks))
    checker = _Checker()
    start = b""
    for chunk in chunks:
        checker.feed(chunk)
        start += chunk
        if checker.root_at is not None:
            yield checker.doctype + _line_ends(start[: checker.root_at]) + start[checker.root_at :]
            break
        if len(start) > MAX_TAG_BYTES:
            raise FormatError(
                _("No XML element starts in the first %(limit)s MiB.")
                % {"limit": MAX_TAG_BYTES >> 20}
            )
    for chunk in chunks:
        checker.feed(chunk)
        yield chunk
    checker.feed(b"", last=True)


def _line_ends(text: bytes) -> bytes:
    return b"\n" * text.count(b"\n")


class _Checker:
    def __init__(self) -> None:
        self.root_at: int | None = None
        self.doctype = b""
        self._entities: dict[str, str] = {}
        self._expanded: dict[str, str] = {}
        self._depth = self._size = 0
        self._parser = expat.ParserCreate("utf-8")
        self._parser.EntityDeclHandler = self._declare
        self._parser.EndDoctypeDeclHandler = self._write_doctype
        self._parser.StartElementHandler = self._open_root
        self._parser.EndElementHandler = self._close

    def feed(self, chunk: bytes, *, last: bool = False) -> None:
        try:
            self._parser.Parse(chunk, last)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            if last and self._depth:
                raise self._error(
                    _("The XML is cut off: its elements are not all closed.")
                ) from None
            if "amplification" in reason:
                raise self._error(
                    _("The XML's entities expand to far more than the file.")
                ) from None
            raise self._error(
                _("This is not well-formed XML: %(reason)s.") % {"reason": reason}
            ) from None
        self._size += len(chunk)
        if self._size - self._parser.CurrentByteIndex > MAX_TAG_BYTES:
            raise self._error(
                _("A tag or comment is longer than %(limit)s MiB.") % {"limit": MAX_TAG_BYTES >> 20}
            )

    def _error(self, cause: str) -> FormatError:
        return FormatError(cause, line=self._parser.CurrentLineNumber)

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_ids: str | None) -> None:
        if value is None:
            raise self._error(
                _(
                    "The entity “%(name)s” is external. Other files and addresses are never read, "
                    "so put its text in the file."
                )
                % {"name": name}
            )
        if is_parameter or "<" in value:
            raise self._error(
                _("The entity “%(name)s” holds markup. Only plain text is supported.")
                % {"name": name}
            )
        if len(self._entities) >= MAX_ENTITIES:
            raise self._error(
                _("The file declares more than %(limit)s entities.")
                % {"limit": f"{MAX_ENTITIES:,}"}
            )
        self._entities[name] = value

    def _expand(self, name: str, depth: int = 0) -> str:
        if name in _PREDEFINED or name not in self._entities:
            return f"&{name};"
        if name not in self._expanded:
            if depth > _MAX_ENTITY_DEPTH:
                raise self._error(
                    _("The entity “%(name)s” refers to itself, or nests too deeply.")
                    % {"name": name}
                )
            text = ""
            for index, part in enumerate(_REFERENCE.split(self._entities[name])):
                text += self._expand(part, depth + 1) if index % 2 else part
                if len(text) > MAX_ENTITY_LENGTH:
                    raise self._error(
                        _("The entity “%(name)s” expands to over %(limit)s characters.")
                        % {"name": name, "limit": f"{MAX_ENTITY_LENGTH:,}"}
                    )
            self._expanded[name] = text
        return self._expanded[name]

    def _write_doctype(self) -> None:
        entities = "".join(
            f'<!ENTITY {name} "{self._expand(name).translate(_ESCAPES)}">'
            for name in self._entities
        )
        self.doctype = f"<!DOCTYPE rdf:RDF [{entities}]>".encode()

    def _open_root(self, name: str, attributes: dict[str, str]) -> None:
        if name == "Ontology" and "xmlns" in attributes and "rdf:about" not in attributes:
            raise self._error(_("This is OWL/XML. Save the ontology as RDF/XML or Turtle instead."))
        self.root_at = self._parser.CurrentByteIndex
        self._parser.StartElementHandler = self._open
        self._depth = 1

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(
                _("Elements are nested more than %(limit)s deep.") % {"limit": MAX_DEPTH}
            )

    def _close(self, name: str) -> None:
        self._depth -= 1

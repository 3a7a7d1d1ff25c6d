"""The XML style. A document type is refused outright, so no entity is ever declared."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat
from xml.sax.saxutils import escape

from kb.exchange.formats import FormatError
from kb.exchange.formats.polygenea.model import (
    CLASS,
    FIELDS,
    LISTS,
    MAX_NESTING,
    REFERENCES,
    Written,
    too_deep,
)
from kb.exchange.formats.polygenea.scanner import without_repeats
from kb.values.translation import gettext as _

ROOT = "Polygenea"
_ATTRIBUTE = re.compile(r"(?!(?i:xml))[A-Za-z_][A-Za-z0-9_.-]*")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
_NUMBER = re.compile(r"-?[0-9]{1,4000}")


def write_element(written: Written | int) -> str:
    if isinstance(written, int):
        return f'<ref to="{written}"/>'
    kind, attributes, children = written[CLASS], "", ""
    for name in sorted(written.keys() - {CLASS}):
        value = written[name]
        if isinstance(value, list):
            children += f"<{name}>{''.join(map(write_element, value))}</{name}>"
        elif kind == "Citation" and not (isinstance(value, str) and _ATTRIBUTE.fullmatch(name)):
            holder = "value" if isinstance(value, str) else "number"
            children += f"<field key={_quoted(name)} {holder}={_quoted(value)}/>"
        else:
            attributes += f" {name}={_quoted(value)}"
    return f"<{kind}{attributes}>{children}</{kind}>" if children else f"<{kind}{attributes}/>"


def _quoted(value: object) -> str:
    if found := _NOT_XML.search(str(value)):
        message = _("XML cannot hold the character U+%(code)s. Choose another style.") % {
            "code": f"{ord(found[0]):04X}"
        }
        raise FormatError(message)
    return f'"{escape(str(value), _ESCAPES)}"'


@dataclass(slots=True)
class _Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["_Element"] = field(default_factory=list)


def read_elements(text: str) -> Iterator[tuple[int, Any]]:
    for element in _top_elements(text):
        try:
            written = _written(element)
        except FormatError as error:
            raise FormatError(error.cause, line=element.line) from None
        yield element.line, written


def _top_elements(text: str) -> Iterator[_Element]:
    """The children of the root, or the root itself if it is a node."""
    parser = expat.ParserCreate()
    opened: list[_Element] = []
    finished: list[_Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(opened) > MAX_NESTING:
            raise too_deep(parser.CurrentLineNumber)
        opened.append(_Element(tag, attributes, parser.CurrentLineNumber))

    def end(_tag: str) -> None:
        element = opened.pop()
        if len(opened) > 1 or (opened and opened[0].tag in FIELDS):
            opened[-1].children.append(element)
        elif opened or element.tag in FIELDS:
            finished.append(element)

    def characters(data: str) -> None:
        if data.strip():
            message = _("Text belongs in an attribute, not between elements.")
            raise FormatError(message, line=parser.CurrentLineNumber)

    def doctype(*_parts: object) -> None:
        message = _("Entities are not expanded here. Remove the DOCTYPE and write the text out.")
        raise FormatError(message, line=parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = characters, doctype
    # What was whole before a fault is handed on first, so that the fault gets the right number.
    fault, body = None, text.lstrip()
    try:
        parser.Parse(body if body.startswith("<?xml") else text, True)
    except expat.ExpatError as error:
        cause = _("This is not well-formed XML: %(reason)s.") % {
            "reason": expat.ErrorString(error.code)
        }
        fault = FormatError(cause, line=error.lineno)
    except FormatError as error:
        fault = error
    yield from finished
    if fault:
        raise fault


def _number(text: str) -> int | str:
    return int(text) if _NUMBER.fullmatch(text.strip()) else text


def _written(element: _Element) -> Any:
    if element.tag == "ref" and element.attributes.keys() == {"to"}:
        return _number(element.attributes["to"])
    is_citation = element.tag == "Citation"
    pairs: list[tuple[str, Any]] = [(CLASS, element.tag)]
    for name, text in element.attributes.items():
        pairs.append((name, _number(text) if name in REFERENCES and not is_citation else text))
    for child in element.children:
        match child.tag, child.attributes:
            case "field", {"key": key, "value": text} if is_citation:
                pairs.append((key, text))
            case "field", {"key": key, "number": text} if is_citation:
                pairs.append((key, _number(text)))
            case name, _ if name in LISTS:
                pairs.append((name, [_written(item) for item in child.children]))
            case name, _:
                raise FormatError(
                    _("The element “%(name)s” does not belong here.") % {"name": name[:60]}
                )
    return without_repeats(pairs)

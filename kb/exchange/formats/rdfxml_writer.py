"""Writes RDF/XML.

pyoxigraph's own writer makes XML that no parser accepts from types that end in a number, blank
node ids that begin with one, and control characters; and its carriage returns do not survive.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from kb.exchange.formats import FormatError
from kb.values.errors import quoted
from kb.values.iris import PREFIXES
from kb.values.translation import gettext as _

_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}
_STRING = PREFIXES["xsd"] + "string"
_SYNTAX_NAMES = {
    *("RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "li", "Description"),
    *("aboutEach", "aboutEachPrefix", "bagID"),
}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NAME_REVERSED = re.compile(r"[\w.-]*[^\W\d]")


def rdfxml_parts(triples: Iterable[Triple]) -> Iterator[str]:
    namespaces = "".join(f'\n    xmlns:{prefix}="{iri}"' for prefix, iri in PREFIXES.items())
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{namespaces}>\n'
    for subject, statements in groupby(triples, attrgetter("subject")):
        yield f"  <rdf:Description {_reference(subject, 'about')}>\n"
        yield from map(_property, statements)
        yield "  </rdf:Description>\n"
    yield "</rdf:RDF>\n"


def _refusal(problem: str) -> FormatError:
    advice = _("Use Turtle or N-Triples instead.")
    return FormatError(f"{problem} {advice}")


def _reference(node: object, attribute: str) -> str:
    if isinstance(node, NamedNode):
        return f'rdf:{attribute}="{escape(node.value)}"'
    if isinstance(node, BlankNode):
        # An XML name cannot begin with a digit or hold every character that a label can.
        label = re.sub(r"[^A-Za-z0-9-]", lambda found: f"_{ord(found[0]):x}_", node.value)
        return f'rdf:nodeID="b{label}"'
    raise _refusal(_("RDF/XML cannot express a statement about a statement."))


def _property(triple: Triple) -> str:
    name, declaration = _element(triple.predicate.value)
    value = triple.object
    if not isinstance(value, Literal):
        return f"    <{name}{declaration} {_reference(value, 'resource')}/>\n"
    if found := _NOT_IN_XML.search(value.value):
        raise _refusal(
            _("RDF/XML cannot express the character U+%(code)s in %(value)s.")
            % {"code": f"{ord(found[0]):04X}", "value": quoted(value.value)}
        )
    if value.direction:
        raise _refusal(
            _("RDF/XML cannot express the writing direction of %(value)s.")
            % {"value": quoted(value.value)}
        )
    if value.language:
        declaration += f' xml:lang="{value.language}"'
    elif value.datatype.value != _STRING:
        declaration += f" {_reference(value.datatype, 'datatype')}"
    text = escape(value.value).replace("\r", "&#13;")
    return f"    <{name}{declaration}>{text}</{name}>\n"


@lru_cache(maxsize=4096)
def _element(predicate: str) -> tuple[str, str]:
    """A predicate's element name, and the namespace declaration that it needs."""
    found = _NAME_REVERSED.match(predicate[::-1])
    local = found[0][::-1] if found else ""
    if re.search(r"%[0-9A-Fa-f]?$", predicate.removesuffix(local)):
        # The namespace must stay an IRI, so it cannot end inside an escape such as %C3.
        tail = re.search(r"%..[\d.-]*([^%]*)$", predicate)
        local = tail[1] if tail else ""
    namespace = predicate.removesuffix(local)
    if not _is_xml_name(local) or (namespace == PREFIXES["rdf"] and local in _SYNTAX_NAMES):
        raise _refusal(
            _(
                "RDF/XML cannot express the predicate <%(predicate)s>, which does not end in a "
                "usable XML name."
            )
            % {"predicate": predicate}
        )
    if prefix := _PREFIX_OF.get(namespace):
        return f"{prefix}:{local}", ""
    return f"p:{local}", f" xmlns:p={quoteattr(namespace)}"


def _is_xml_name(name: str) -> bool:
    try:
        expat.ParserCreate().Parse(f"<{name}/>", True)
    except expat.ExpatError:
        return False
    return True

"""Which RDF format a file is in, from its name and its first lines."""

import re
from pathlib import Path

import pyoxigraph

from kb.exchange.formats import FormatError
from kb.values.translation import gettext as _

SYNTAXES = {
    "nt": pyoxigraph.RdfFormat.N_TRIPLES,
    "nq": pyoxigraph.RdfFormat.N_QUADS,
    "ttl": pyoxigraph.RdfFormat.TURTLE,
    "trig": pyoxigraph.RdfFormat.TRIG,
    "rdfxml": pyoxigraph.RdfFormat.RDF_XML,
    "jsonld": pyoxigraph.RdfFormat.JSON_LD,
}
_EXTENSIONS = {
    **{name: name for name in SYNTAXES},
    **{"ntriples": "nt", "nquads": "nq", "turtle": "ttl", "n3": "ttl"},
    **dict.fromkeys(("rdf", "rdfs", "owl", "xml"), "rdfxml"),
    **dict.fromkeys(("json", "json-ld"), "jsonld"),
}
_TURTLE_FAMILY = ("nt", "nq", "ttl", "trig")

_HTML = re.compile(
    rb"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:!doctype\s+html|html|head|body)[\s>]", re.I | re.S
)
_XML = re.compile(rb"\s*<(?:\?xml|!--|!DOCTYPE|rdf:RDF|[\w:.-]+\s+[\w:.-]+\s*=)")
_JSON = re.compile(rb'\s*(?:\{\s*"|\[\s*\{)')
_DIRECTIVE = re.compile(rb"(?:\s|#.*)*+@?(?:prefix|base|version)\b", re.I)
_STATEMENT = re.compile(rb"(?:\s|#.*)*+(?:<[^\s<>]*>|_:\S+|\[\]?)\s*(?:<[^\s<>]*>|a\s|\{)")


def stem_of(path: Path) -> str:
    """The file's name without its extension, and without .gz."""
    return _unpacked_name(path).stem


def extension_of(path: Path) -> str:
    return _unpacked_name(path).suffix.lower().removeprefix(".")


def looks_like_rdf(head: bytes) -> bool:
    """Whether a file starts like RDF. HTML counts, so that the RDF reader explains the mistake."""
    return bool(_HTML.match(head) or _format_of_content(head))


def _unpacked_name(path: Path) -> Path:
    return Path(path.stem if path.suffix.lower() in (".gz", ".gzip") else path.name)


def check_format(name: str) -> str:
    if name.lower() not in _EXTENSIONS:
        raise FormatError(
            _("“%(name)s” is not an RDF format. Choose from: %(choices)s.")
            % {"name": name, "choices": ", ".join(SYNTAXES)}
        )
    return _EXTENSIONS[name.lower()]


def detect_format(path: Path, head: bytes, *, asked: str | None, warnings: list[str]) -> str:
    """The format asked for, or else the extension's, unless the content is plainly another."""
    if _HTML.match(head):
        raise FormatError(
            _("This is a web page (HTML), not RDF. Download the raw file that the page offers.")
        )
    if asked:
        return check_format(asked)
    named = _EXTENSIONS.get(extension_of(path))
    seen = _format_of_content(head)
    if not seen:
        if named:
            return named
        raise FormatError(
            _("The format is not recognised. If this is RDF, name one of: %(choices)s.")
            % {"choices": ", ".join(SYNTAXES)}
        )
    if named == seen or (named in _TURTLE_FAMILY and seen == "trig" and _may_be(named, head)):
        return named
    if named:
        content = "Turtle" if seen == "trig" else SYNTAXES[seen].name
        warnings.append(
            _("%(file)s is named as %(format)s but was read as %(content)s.")
            % {"file": path.name, "format": SYNTAXES[named].name, "content": content}
        )
    return seen


def _may_be(named: str, head: bytes) -> bool:
    return named in ("ttl", "trig") or not _DIRECTIVE.match(head)


def _format_of_content(head: bytes) -> str | None:
    """Guess the syntax from a file's start. `trig` covers its subsets, Turtle and N-Triples."""
    if _XML.match(head):
        return "rdfxml"
    if _JSON.match(head):
        return "jsonld"
    if _DIRECTIVE.match(head):
        return "trig"
    if _STATEMENT.match(head):
        return "nq" if _has_quad_lines(head) else "trig"
    return None


def _has_quad_lines(head: bytes) -> bool:
    node = rb"(?:<[^\s<>]*+>|_:[^\s<]++)[ \t]*+"
    literal = rb'"(?:[^"\\\n]|\\.)*+"(?:@[\w-]++|\^\^<[^\s<>]*+>)?[ \t]*+'
    return bool(re.search(rb"(?m)^%b%b(?:%b|%b)%b\." % (node, node, node, literal, node), head))

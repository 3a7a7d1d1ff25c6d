"""The value at the end of a claim, and its form in RDF."""

import re
from enum import StrEnum
from typing import NamedTuple

from kb.values import xsd
from kb.values.dates import parse_date
from kb.values.errors import BadValue
from kb.values.iris import PREFIXES
from kb.values.text import fold
from kb.values.translation import gettext as _

MAX_TEXT_LENGTH = 1_000_000
SURROGATE = re.compile("[\ud800-\udfff]")

STRING = xsd.XSD + "string"
BOOLEAN = xsd.XSD + "boolean"
ANY_URI = xsd.XSD + "anyURI"
LANG_STRING = PREFIXES["rdf"] + "langString"
WRITTEN_DATE = PREFIXES["cb"] + "date"
UPLOAD = PREFIXES["cb"] + "file"
_EDTF = "http://id.loc.gov/datatypes/edtf"


class Kind(StrEnum):
    """The kinds of value that a claim can have."""

    TEXT = "text"
    NUMBER = "number"
    BOOLEAN = "boolean"
    DATE = "date"
    URL = "url"
    FILE = "file"


class Literal(NamedTuple):
    """A value: the text as typed, the bounds that it compares by, and its form for search."""

    kind: str
    text: str
    lang: str
    datatype: str
    low: float | None
    high: float | None
    folded: str


def _written_date(text: str) -> xsd.Bounds | None:
    try:
        return parse_date(text)
    except BadValue:
        return None


# UPLOAD is absent on purpose: naming an upload in an imported file must not give access to it.
DATATYPES: dict[str, tuple[str, xsd.Reader]] = {
    **{iri: ("number", reader) for iri, reader in xsd.NUMBERS.items()},
    **{iri: ("date", reader) for iri, reader in xsd.DATES.items()},
    **dict.fromkeys((WRITTEN_DATE, _EDTF, f"{_EDTF}/EDTF"), ("date", _written_date)),
    BOOLEAN: ("boolean", xsd.read_boolean),
    ANY_URI: ("url", lambda text: (None, None)),
}


def literal_from_rdf(text: str, lang: str | None, datatype_iri: str | None) -> Literal:
    """Read an RDF literal. One that does not fit its datatype is kept, as text."""
    if len(text) > MAX_TEXT_LENGTH:
        raise BadValue(
            _("A value may have %(limit)s characters, not %(length)s.")
            % {"limit": f"{MAX_TEXT_LENGTH:,}", "length": f"{len(text):,}"}
        )
    if "\0" in text:
        raise BadValue(_("A value cannot contain the NUL character (code 0)."))
    if not text.isascii() and SURROGATE.search(text):
        raise BadValue(_("A value cannot contain half of a character (a lone surrogate)."))
    if lang or not datatype_iri or datatype_iri == STRING:
        return Literal("text", text, lang or "", "", None, None, fold(text))
    if known := DATATYPES.get(datatype_iri):
        kind, reader = known
        if bounds := reader(text.strip()):
            return Literal(kind, text, "", datatype_iri, bounds[0], bounds[1], "")
    return Literal("text", text, "", datatype_iri, None, None, fold(text))

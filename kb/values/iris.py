"""IRIs: the prefixes we know, checking, and names for people to read."""

import re
from urllib.parse import unquote

from pyoxigraph import NamedNode

from kb.values.errors import BadValue, quoted
from kb.values.translation import gettext as _

MAX_IRI_BYTES = 2000

PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dcterms": "http://purl.org/dc/terms/",
    "schema": "https://schema.org/",
    "cb": "urn:claimbook:",
}

_VOCABULARIES = tuple(PREFIXES.values())
_WORD_BREAK = re.compile(r"[_\s]+|(?<=[a-z0-9])(?=[A-Z][a-zA-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


def expand(ref: str) -> str:
    """Turn a prefixed name such as rdfs:label into its IRI. Anything else is unchanged."""
    prefix, colon, name = ref.partition(":")
    return PREFIXES[prefix] + name if colon and prefix in PREFIXES else ref


def in_known_vocabulary(iri: str) -> bool:
    """Whether the IRI belongs to a vocabulary that has a prefix here, such as schema.org."""
    return iri.startswith(_VOCABULARIES)


def shorten(iri: str) -> str:
    """The prefixed name for an IRI, or the IRI itself if no prefix covers it."""
    for prefix, namespace in PREFIXES.items():
        if iri.startswith(namespace) and iri != namespace:
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return iri


def check_iri(text: str) -> str:
    """Return the text if it is an absolute IRI of acceptable length, or raise BadValue."""
    if len(text.encode(errors="replace")) > MAX_IRI_BYTES:
        raise BadValue(
            _("%(text)s is too long: an IRI may have %(limit)s bytes.")
            % {"text": quoted(text), "limit": f"{MAX_IRI_BYTES:,}"}
        )
    try:
        NamedNode(text)
    except ValueError:
        raise BadValue(
            _(
                "%(text)s is not a valid IRI. Give a complete address without spaces, such as "
                "https://example.org/people/anne."
            )
            % {"text": quoted(text)}
        ) from None
    return text


def readable_name(iri: str) -> str:
    """A name for something that has no label, made from the last part of its IRI."""
    local = unquote(re.split(r"[/#:]", iri.rstrip("/#:"))[-1])
    words = [word for word in _WORD_BREAK.split(local) if word]
    if not words or not local.isprintable():
        return iri
    if words[0][0].islower():
        words = [word if word.isupper() else word.lower() for word in words]
    return " ".join(words)

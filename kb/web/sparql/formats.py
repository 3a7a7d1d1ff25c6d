"""Choosing a result's format, from a parameter or else from `Accept`."""

from collections.abc import Sequence
from typing import NamedTuple

from django.http import HttpRequest, QueryDict


class Format(NamedTuple):
    media_type: str
    names: tuple[str, ...]


# The first of each list is the default.
TABLES = (
    Format("application/sparql-results+json", ("json", "srj", "application/json")),
    Format("application/sparql-results+xml", ("xml", "srx", "application/xml", "text/xml")),
    Format("text/csv", ("csv",)),
    Format("text/tab-separated-values", ("tsv",)),
)
GRAPHS = (
    Format("text/turtle", ("turtle", "ttl", "n3", "application/x-turtle", "application/turtle")),
    Format("application/n-triples", ("ntriples", "n-triples", "nt", "text/plain")),
    Format("application/rdf+xml", ("rdfxml", "rdf+xml", "rdf", "xml", "application/xml")),
    Format("application/ld+json", ("jsonld", "json-ld", "json", "application/json")),
)


def choose(formats: Sequence[Format], request: HttpRequest, parameters: QueryDict) -> str | None:
    """A media type, or None if the client takes none of them."""
    asked = [text for name in ("format", "output") for text in parameters.getlist(name) if text]
    # An unescaped "+" in a query string arrives as a space.
    for name in (text.strip().lower().replace(" ", "+") for text in asked):
        for each in formats:
            if name == each.media_type or name in each.names:
                return each.media_type
    accepted = [f"{kind.main_type}/{kind.sub_type}".lower() for kind in request.accepted_types]
    if asked and not any(name.lower() in each.names for name in asked for each in TABLES + GRAPHS):
        return None
    for name in accepted if request.headers.get("Accept") else ["*/*"]:
        for each in formats:
            wide = ("*/*", each.media_type.partition("/")[0] + "/*")
            if name in (each.media_type, *each.names, *wide):
                return each.media_type
    return None

"""What a column's heading says about its purpose."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from kb.values import BadValue, fold
from kb.values.iris import check_iri, expand

COLUMNS = expand("cb:column:")
_CAMEL = re.compile(r"(?<=[a-z0-9])(?=[A-Z])")
_KEYS = ("id", "key", "identifier", "uuid", "record id", "accession number", "inventory number")
_LABELS = ("name", "label", "rdfs label", "full name", "title", "nom", "nombre", "naam", "titel")
_GIVEN = ("first name", "firstname", "given name", "given names", "forename", "forenames")
_FAMILY = ("last name", "lastname", "family name", "surname")


def words_of(heading: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(_CAMEL.sub(" ", heading)))


def _called(headings: Iterable[str], names: tuple[str, ...]) -> str:
    spelt = {" ".join(words_of(heading)): heading for heading in reversed(list(headings))}
    return next((spelt[name] for name in names if name in spelt), "")


def key_column(columns: dict[str, list[str]]) -> str:
    """Return the heading of the column that identifies rows, or an empty string.

    That is one called “id” or the like, or a first column such as “artist id” whose cells all
    differ.
    """
    first, cells = next(iter(columns.items()))
    distinct = all(cells) and len(set(cells)) == len(cells)
    return _called(columns, _KEYS) or (first if words_of(first)[-1:] == ["id"] and distinct else "")


def label_columns(headings: list[str]) -> list[str]:
    """Return the headings that name a row: a name column, or a given name and a surname."""
    parts = [_called(headings, _GIVEN), _called(headings, _FAMILY)]
    if all(parts) and not _called(headings, _LABELS[:4]):
        return parts
    ending = (heading for heading in headings if words_of(heading)[-1:] in (["name"], ["title"]))
    found = _called(headings, _LABELS) or next(ending, "")
    return [found] if found else []


def as_iri(text: str) -> str:
    """The IRI that the text is, in full or with a known prefix, or nothing."""
    iri = expand(text)
    try:
        return check_iri(iri) if iri != text or re.match(r"https?://|urn:", iri) else ""
    except BadValue:
        return ""


def predicate_for(heading: str) -> str:
    """Return the IRI of the predicate for a heading.

    “yearOfBirth” and “Year of birth” are one predicate, in every table of the site.
    """
    words = re.split(r"[\s_]+", _CAMEL.sub(" ", heading[:150]).lower())
    return as_iri(heading) or COLUMNS + quote("_".join(filter(None, words)) or "column", safe="")

"""What a column's heading says about its purpose."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple
from urllib.parse import quote

from kb.exchange.formats.tables import heading_words as known
from kb.values import BadValue, fold
from kb.values.iris import check_iri, expand

COLUMNS = expand("cb:column:")
_CAMEL = re.compile(r"(?<=[a-z0-9])(?=[A-Z])")
_DUBLIN_CORE = re.compile(
    r"^(?:https? purl org dc (?:terms|elements 1 1)|dc terms|dcterms|dct|dc|dublin core) "
)
_LANGUAGE_MARK = re.compile(r"\[[\w-]*\]$")  # as in DSpace's dc.title[en]
_BEFORE_A_DATE = re.compile(r" (?:in|on|am|im|en|le|vers)$")
_DATE_PATTERN = re.compile(r"\b(?:(dd|tt|jj|gg)\W?mm|mm\W?dd)\W?(?:yy|jj|aa)")


def words_of(heading: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(_CAMEL.sub(" ", heading)))


def _spelling(heading: str) -> str:
    return " ".join(words_of(heading))


def _bare(heading: str) -> str:
    """A heading's words without what marks it as Dublin Core."""
    return _DUBLIN_CORE.sub("", _spelling(_LANGUAGE_MARK.sub("", heading)))


def _called(
    headings: Iterable[str], names: tuple[str, ...], spell: Callable[[str], str] = _spelling
) -> str:
    spelt = {spell(heading): heading for heading in reversed(list(headings))}
    return next((spelt[name] for name in names if name in spelt), "")


def _all_differ(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def identifier_column(columns: dict[str, list[str]]) -> str:
    """Return the heading of the column whose cells are the records' own identifiers, if any.

    That is one called “id” or the like, or a first column such as “artist id” whose cells all
    differ.
    """
    first, cells = next(iter(columns.items()))
    numbered = words_of(first)[-1:] == ["id"] and _all_differ(cells)
    return _called(columns, known.IDENTIFIERS) or (first if numbered else "")


def key_column(columns: dict[str, list[str]]) -> str:
    """Return the heading of the column that identifies rows, or an empty string."""
    usable = [
        name
        for place, (name, cells) in enumerate(columns.items())
        if _bare(name) in known.KEYS or (place == 0 and _bare(name) in known.KEYS_IF_FIRST)
        if _all_differ(cells)
    ]
    return identifier_column(columns) or _called(usable, known.KEYS + known.KEYS_IF_FIRST, _bare)


def label_columns(headings: list[str]) -> list[str]:
    """Return the headings that name a row: a name column, or a given name and a surname."""
    whole = _called(headings, known.FULL_NAMES)
    for given, family in ((known.GIVEN, known.FAMILY), *known.GIVEN_AND_FAMILY):
        parts = [_called(headings, given), _called(headings, family)]
        if all(parts) and whole in ("", parts[1]):
            return parts
    ending = (heading for heading in headings if words_of(heading)[-1:] in (["name"], ["title"]))
    found = (
        _called(headings, known.NAMES)
        or _called(headings, known.MORE_NAMES, _bare)
        or next(ending, "")
    )
    return [found] if found else []


def is_usual_heading(text: str) -> bool:
    """Whether the text is one of the usual headings for a key, a name or a date."""
    usual = (known.IDENTIFIERS, known.KEYS, known.NAMES, known.MORE_NAMES, known.FAMILY)
    return any(_bare(text[:100]) in names for names in (*usual, known.DATES))


class Purpose(NamedTuple):
    """What a heading says that its cells are."""

    dates: bool
    perhaps_dates: bool
    codes: bool
    references: bool
    lists: bool
    measures: bool
    date_order: str


def purpose_of(heading: str) -> Purpose:
    pattern = _DATE_PATTERN.search(fold(heading))
    words = _bare(heading).split() or [""]
    said = set(words)
    # A “birth weight” and a “cost per year” are measured, but a “population year” is not.
    names_a_time = bool(pattern or said & known.TIMES) and said.isdisjoint(("per", "pro", "par"))
    measures = bool(said & known.MEASURES) and not names_a_time
    last_numbers = words[-1] in {*known.NUMBERINGS, *known.CODES} and words != ["number"]
    numbered = (last_numbers and not measures) or words[-1].endswith(("nummer", "numero"))
    dates = bool(pattern or said & known.DATES)
    perhaps = bool(said & known.MORE_DATES) or any(w.endswith(known.DATE_ENDINGS) for w in words)
    event = _BEFORE_A_DATE.sub("", heading.lower().replace("\ufe0f", ""))
    perhaps = perhaps or bool(said & known.EVENTS) or event in known.EVENT_SIGNS
    referring = bool(said & known.REFERENCES) or " ".join(words) in known.KEYS
    return Purpose(
        dates=dates and not (numbered or measures),
        perhaps_dates=perhaps and not (numbered or measures),
        codes=bool(said & known.CODES),
        references=numbered or (referring and not (dates or perhaps or measures)),
        lists=bool(said & known.LISTS),
        measures=measures,
        date_order=("dmy" if pattern[1] else "mdy") if pattern else "",
    )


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

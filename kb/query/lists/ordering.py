"""What lists are sorted by: names as a reader would file them, and dates."""

import re
from collections.abc import Collection

from kb.lens.lists.catalogue import Catalogue
from kb.lens.records.names import describe
from kb.lens.records.whereabouts import whereabouts
from kb.query.lists.choices import OTHER_LETTERS
from kb.values import fold

_COMPARED = 80
_NUMBER = re.compile(r"[0-9]+")
_APOSTROPHES = re.compile("['`\u2018\u2019\u02bb\u02bc\u02be\u02bf]")
_BETWEEN_WORDS = re.compile(r"[\W_]+")
# Up to here the scripts are alphabets, whose letters fit in a bar.
_LAST_LETTER = "\u06ff"


def filed_as(name: str) -> str:
    """A name without case, accents or punctuation, and such that “Plate 2” precedes “Plate 10”."""
    words = _BETWEEN_WORDS.sub(" ", _APOSTROPHES.sub("", fold(name[:_COMPARED]))).strip()
    return _NUMBER.sub(lambda number: number[0].zfill(12), words)


def initial_of(filed: str) -> str:
    first = filed[:1]
    return first if first.isalpha() and first <= _LAST_LETTER else OTHER_LETTERS


def filing_names(catalogue: Catalogue, keys: Collection[int]) -> dict[int, str]:
    """How each record is filed. Those without a name are left out."""

    def read() -> dict[int, str]:
        named = describe(catalogue.lens, keys).items()
        # A label that an IRI gave is a name too, and “an unnamed record” is not.
        labels = ((k, n.label) for k, n in named if n.name or (n.iri and "#@" not in n.iri))
        return {key: filed for key, label in labels if (filed := filed_as(label))}

    return catalogue.recall.get("names", read, keys)


def filing_days(catalogue: Catalogue, keys: Collection[int]) -> dict[int, float]:
    """The day that each record is sorted by, which is the first in its summary, if it has one."""

    def read() -> dict[int, float]:
        found = whereabouts(catalogue.lens, catalogue.roles, keys).items()
        return {key: day for key, each in found if (day := each.day) is not None}

    return catalogue.recall.get("days", read, keys)

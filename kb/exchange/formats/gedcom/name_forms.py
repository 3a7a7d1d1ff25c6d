"""The ways in which a text may write a person's name, as plain words."""

import re
import unicodedata
from collections.abc import Iterator

from kb.exchange.formats.gedcom.names_and_dates import name_parts, shown_name
from kb.exchange.formats.gedcom.structures import Structure
from kb.values.text import fold

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_WORD = re.compile(rf"[{_UNSPACED}]|[^\W\d_{_UNSPACED}]+")
_ASIDE = re.compile(r"""["“„«(]([^"“”„«»()]*)["”“»)]|(?<!\S)['‘]([^'‘’]*)['’](?!\S)""")
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_MOST_WORDS = 12
_TITLES = {
    *("dr", "doctor", "prof", "professor", "rev", "revd", "reverend", "fr", "father", "pastor"),
    *("rabbi", "sister", "sir", "dame", "lord", "lady", "hon", "judge", "mr", "mrs", "ms", "miss"),
    *("capt", "captain", "col", "lt", "maj", "major", "gen", "sgt", "cpl", "pvt", "ing", "dipl"),
    *("med", "mag", "drs", "ir", "herr", "frau", "mme", "mlle", "sr", "sra", "dott"),
}
_SUFFIXES = {"jr", "sr", "jnr", "snr", "ii", "iii", "iv", "phd", "md", "esq"}

Words = tuple[str, ...]


def words_of(text: str) -> Words:
    return tuple(_WORD.findall(fold(text)))


def spelt_out(text: str) -> str:
    """The text with “ue” for “ü” and so on."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text).lower().translate(_SPELT_OUT)


def full_forms(name: Structure) -> Iterator[Words]:
    """The whole name, as it is and without titles and nicknames."""
    for each in _spellings(name):
        given, surname, _nicknames = _pieces(each)
        yield words_of(shown_name(each))[:_MOST_WORDS]
        yield (given + surname)[:_MOST_WORDS]


def usual_forms(name: Structure) -> Iterator[Words]:
    """Also with the first given name or a nickname, a married name, and the surname first."""
    yield from full_forms(name)
    for each in _spellings(name):
        given, surname, nicknames = _pieces(each)
        if "/" in each.text("_MARNM"):
            yield words_of(each.text("_MARNM"))[:_MOST_WORDS]
        yield from _joined(each, [given, given[:1], *nicknames], surname)


def all_forms(name: Structure) -> Iterator[Words]:
    """Also with any one of the given names, and with initials for all but one."""
    yield from usual_forms(name)
    for each in _spellings(name):
        given, surname, _nicknames = _pieces(each)
        if len(given) > 1 and len(given[0]) > 1:
            initials = tuple(word[0] for word in given)
            firsts = [(given[0], initials[1]), (given[0], *initials[1:]), (initials[0], given[1])]
            firsts += [given[:2], *((word,) for word in given[1:] if len(word) > 2)]
            yield from _joined(each, firsts, surname)


def _joined(name: Structure, firsts: list[Words], surname: Words) -> Iterator[Words]:
    married = name.text("_MARNM")
    for last in filter(None, (surname, words_of(married.partition("/")[2] or married))):
        for first in filter(None, firsts):
            yield (first + last)[:_MOST_WORDS]
            yield (last + first)[:_MOST_WORDS]


def _spellings(name: Structure) -> Iterator[Structure]:
    yield name
    if not all(line.value.isascii() for line in (name, *name.children)):
        lines = [Structure(line.tag, spelt_out(line.value)) for line in name.children]
        yield Structure(name.tag, spelt_out(name.value), lines)


def _pieces(name: Structure) -> tuple[Words, Words, list[Words]]:
    """The given names, the surname and the nicknames. An unmarked surname is the last word."""
    first, last = name_parts(name)
    whole = shown_name(name)
    nicknames = [words_of("".join(found)) for found in _ASIDE.findall(whole)]
    nicknames += [words_of(line.value) for line in name.all("NICK", "_NICK", "_RUFNAME", "_CALL")]
    given, surname = words_of(_ASIDE.sub(" ", first)), words_of(last)
    if not (first or last):
        words = tuple(w for w in words_of(_ASIDE.sub(" ", whole)) if w not in _SUFFIXES)
        given, surname = words[:-1], words[-1:]
    prefixes = words_of(name.text("NPFX"))
    while len(given) > 1 and (given[0] in _TITLES or given[0] in prefixes):
        given = given[1:]
    return given[:_MOST_WORDS], surname, nicknames[:_MOST_WORDS]

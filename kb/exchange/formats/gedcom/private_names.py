"""Finding private people's names in text, in time that grows with the text alone."""

import html
import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from kb.exchange.formats.gedcom.marks import is_restricted
from kb.exchange.formats.gedcom.names_and_dates import name_parts, shown_name
from kb.exchange.formats.gedcom.structures import Structure
from kb.values.text import fold

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_WORD = re.compile(rf"[{_UNSPACED}]|[^\W\d_{_UNSPACED}]+")
_BETWEEN_WORDS = re.compile(r"\n\d+ (?:CONT|GIVN|SURN)\b|</?[a-zA-Z]{1,6} ?/?>")
_MOST_WORDS = 12
# A name that is run together, as in a file's name, must be this long not to be just a word.
_SHORTEST_RUN = 9
_NO_NAME = {
    *("living", "private", "unknown", "unnamed", "nn", "fnu", "lnu", "unk", "of", "the", "de"),
    *("son", "daughter", "dau", "child", "children", "baby", "infant", "stillborn", "boy", "girl"),
    *("wife", "husband", "mr", "mrs", "miss"),
}

Words = tuple[str, ...]


class PrivateNames:
    """The names of private people that no public person shares.

    A name counts in full, with the first given name alone, and with the surname first.
    """

    def __init__(self, people: Iterable[Structure], private: set[str]) -> None:
        self._names: dict[str, str] = {}
        self._starts: set[str] = set()
        public, in_full = [], set()
        for person in people:
            for name in person.all("NAME"):
                if person.xref not in private and not is_restricted(name):
                    public.append(name)
                    continue
                in_full.add("".join(_words(shown_name(name))))
                for words in filter(_is_telling, _forms(name)):
                    self._names["".join(words)] = shown_name(name)
                    self._starts.update("".join(words[:end]) for end in range(1, len(words)))
        for name in public if self._names else ():
            shared = set(self._found(_words(shown_name(name))))
            shared.update({"".join(words) for words in _forms(name)} - in_full)
            for key in shared:
                self._names.pop(key, None)

    def first_in(self, text: str) -> str:
        """The first private person whom the text names, or nothing."""
        if not self._names:
            return ""
        text = _BETWEEN_WORDS.sub(" ", html.unescape(unquote(text)))
        return next((self._names[key] for key in self._found(_words(text))), "")

    def _found(self, words: Words) -> Iterator[str]:
        for place, key in enumerate(words):
            if len(key) >= _SHORTEST_RUN and key in self._names:
                yield key
            while key in self._starts and (place := place + 1) < len(words):
                if (key := key + words[place]) in self._names:
                    yield key


def _words(text: str) -> Words:
    return tuple(_WORD.findall(fold(text)))


def _forms(name: Structure) -> Iterator[Words]:
    yield _words(shown_name(name))[:_MOST_WORDS]
    given, surname = map(_words, name_parts(name))
    married = _words(name.text("_MARNM"))
    yield married[:_MOST_WORDS] if "/" in name.text("_MARNM") else ()
    for last in filter(None, (surname, married)):
        for first in filter(None, (given, given[:1], _words(name.text("NICK")))):
            yield (first + last)[:_MOST_WORDS]
            yield (last + first)[:_MOST_WORDS]


def _is_telling(words: Words) -> bool:
    """Whether it has two real words. “Living Smith” and “J. Smith” single nobody out."""
    return sum(word not in _NO_NAME and (len(word) > 1 or not word.isascii()) for word in words) > 1

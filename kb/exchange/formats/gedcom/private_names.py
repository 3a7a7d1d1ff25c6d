"""Finding private people's names in text, in time that grows with the text alone."""

import html
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from kb.exchange.formats.gedcom.marks import is_restricted
from kb.exchange.formats.gedcom.name_forms import (
    Words,
    all_forms,
    full_forms,
    spelt_out,
    usual_forms,
    words_of,
)
from kb.exchange.formats.gedcom.names_and_dates import shown_name
from kb.exchange.formats.gedcom.structures import Structure

_BETWEEN_WORDS = re.compile(r"\n\d+ (?:CONT|GIVN|SURN)\b")
_HTML_TAG = re.compile(r"<[^<>]*>")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
# A name that is run together, as in a file's name, must be this long not to be just a word.
_SHORTEST_RUN = 9
_NO_NAME = {
    *("living", "private", "unknown", "unnamed", "nn", "fnu", "lnu", "unk", "of", "the", "de"),
    *("son", "daughter", "dau", "child", "children", "baby", "infant", "stillborn", "boy", "girl"),
    *("wife", "husband", "mr", "mrs", "miss"),
}


class PrivateNames:
    """The names of private people, in the forms that `name_forms.py` gives.

    One that a public person shares counts only beside the private one's year of birth. `departed`
    are private people who are no longer in the file.
    """

    def __init__(
        self, people: Iterable[Structure], private: set[str], departed: Iterable[Structure] = ()
    ) -> None:
        self._names: dict[str, str] = {}
        self._starts: set[str] = set()
        self._years: dict[str, set[str]] = defaultdict(set)
        self._shared: set[str] = set()
        public, hidden = [], [(each, name) for each in departed for name in each.all("NAME")]
        for person in people:
            for name in person.all("NAME"):
                if person.xref in private or is_restricted(name):
                    hidden.append((person, name))
                else:
                    public.append(name)
        for person, name in hidden:
            self._add(person, name)
        in_full = {"".join(words) for _person, name in hidden for words in full_forms(name)}
        for name in public if self._names else ():
            self._shared.update(self._found(_searched(shown_name(name))))
            forms = {"".join(words) for words in usual_forms(name)}
            self._shared.update(key for key in forms - in_full if key in self._names)

    def _add(self, person: Structure, name: Structure) -> None:
        births = " ".join(event.text("DATE") for event in person.all("BIRT", "CHR", "BAPM"))
        shown, years = shown_name(name), _YEAR.findall(births)
        for words in filter(_is_telling, set(all_forms(name))):
            self._names["".join(words)] = shown
            self._years["".join(words)].update(years)
            self._starts.update("".join(words[:end]) for end in range(1, len(words)))

    def first_in(self, text: str) -> str:
        """The first private person whom the text names, or nothing."""
        return self.look_in(text)[0]

    def look_in(self, text: str) -> tuple[str, str]:
        """The first private person whom it surely names, or else one who has a public namesake."""
        if not self._names:
            return "", ""
        text = _BETWEEN_WORDS.sub(" ", html.unescape(unquote(text)))
        if "<" in text:  # a name can be divided by tags, or stand inside one
            text = f"{_HTML_TAG.sub(' ', text)} {_HTML_TAG.sub('', text)} {text}"
        namesake, years = "", set(_YEAR.findall(text))
        for key in self._found(_searched(text)):
            if key not in self._shared or not self._years[key].isdisjoint(years):
                return self._names[key], ""
            namesake = namesake or self._names[key]
        return "", namesake

    def _found(self, words: Words) -> Iterator[str]:
        for place, key in enumerate(words):
            if len(key) >= _SHORTEST_RUN and key in self._names:
                yield key
            while key in self._starts and (place := place + 1) < len(words):
                if (key := key + words[place]) in self._names:
                    yield key


def _searched(text: str) -> Words:
    """A text's words, and after a word that is in no name, those of its other spelling."""
    return words_of(text) if text.isascii() else (*words_of(text), ".", *words_of(spelt_out(text)))


def _is_telling(words: Words) -> bool:
    """Whether it has two real words. “Living Smith” and “J. Smith” single nobody out."""
    return sum(word not in _NO_NAME and (len(word) > 1 or not word.isascii()) for word in words) > 1

"""Correcting a typing mistake of one letter in a search word."""

import unicodedata
from collections.abc import Iterator
from functools import cache
from string import ascii_lowercase

from kb.storage.names import known_words
from kb.storage.words import is_unspaced
from kb.values import fold

_LENGTHS = range(4, 31)
_BLOCK = 256


def corrections(word: str) -> list[str]:
    """Return the indexed words that are one typing mistake away from `word`.

    It returns all of them, not the best few, so that a hidden name cannot crowd out a readable one.
    """
    if len(word) not in _LENGTHS or is_unspaced(word) or any(char.isdigit() for char in word):
        return []
    return known_words(set(_slips(word)) - {word})


def _slips(word: str) -> Iterator[str]:
    letters = _alphabet(max(word))
    for place in range(len(word) + 1):
        head, tail = word[:place], word[place:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in letters:
            yield head + letter + tail
            yield head + letter + tail[1:]


def _alphabet(letter: str) -> str:
    script = unicodedata.name(letter, "").partition(" ")[0]
    return _letters(script, ord(letter) // _BLOCK) if script != "LATIN" else ascii_lowercase


@cache
def _letters(script: str, block: int) -> str:
    nearby = map(chr, range(block * _BLOCK, (block + 1) * _BLOCK))
    letters = (c for c in nearby if c.isalpha() and unicodedata.name(c, "").startswith(script))
    return "".join(letter for letter in letters if fold(letter) == letter)

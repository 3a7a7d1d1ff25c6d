"""The cleaned form of text that search compares, and which text can be kept at all."""

import re
import unicodedata

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")

# Letters that Unicode does not split into a base and an accent, and typographic punctuation.
_RESPELLED = {
    **dict(zip("øłđðħıŧŋƒɨʉς", "olddhitnfiuσ", strict=True)),
    **{"æ": "ae", "œ": "oe", "þ": "th"},
    **dict.fromkeys("\u2018\u2019\u02bb\u02bc", "'"),
    **dict.fromkeys("\u201c\u201d\u201e", '"'),
    **dict.fromkeys("\u2010\u2012\u2013\u2014\u2212", "-"),
}

# Only marks that writers treat as optional. Indic vowel signs and kana voicing marks spell words.
_DROPPED = re.compile(
    "[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe20-\ufe2f"  # Latin, Greek and Cyrillic accents
    "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"  # Hebrew points
    "\u0640\u064b-\u065f\u0670"  # Arabic vowel marks and letter stretching
    "\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufe00-\ufe0f\ufeff]"  # invisible
)


class _FoldedCharacters(dict[int, str]):
    """A table for str.translate that works each character out the first time it is met."""

    def __missing__(self, code: int) -> str:
        lowered = unicodedata.normalize("NFKD", chr(code)).casefold()
        if lowered != "и\u0306":  # short i is a letter of its own, not an accented one
            lowered = _DROPPED.sub("", unicodedata.normalize("NFKD", lowered))
        folded = self[code] = "".join(_RESPELLED.get(char, char) for char in lowered)
        return folded


_FOLDED = _FoldedCharacters()


def fold(text: str) -> str:
    """Fold case, accents and spacing, so that "  BRONTË " and "bronte" are equal."""
    if text.isascii():
        return " ".join(text.lower().split())
    folded = unicodedata.normalize("NFC", text).translate(_FOLDED)
    return " ".join(unicodedata.normalize("NFC", folded).split())


def is_storable(text: str) -> bool:
    """Whether both databases can store the text: it has no NUL and no lone surrogate."""
    return not _UNSTORABLE.search(text)

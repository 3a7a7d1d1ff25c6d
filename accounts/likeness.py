"""Reducing a name to what it looks like, so that two which could be mistaken compare equal."""

import unicodedata

# Letters of other alphabets, and digits, with the Latin letter that each passes for.
_LOOKALIKES = {
    "a": "\u0430\u03b1\u0251",
    "b": "\u0432\u03b2\u044c",
    "c": "\u0441\u03f2",
    "d": "\u0501\u0111",
    "e": "\u0435\u03b5",
    "g": "\u0261",
    "h": "\u043d\u03b7\u04bb",
    "j": "\u0458\u0237",
    "k": "\u043a\u03ba",
    "l": "i1\u0131\u0456\u03b9\u04cf\u0142\u01c0",
    "m": "\u043c\u03bc",
    "n": "\u03bd",
    "o": "0\u043e\u03bf\u00f8",
    "p": "\u0440\u03c1",
    "s": "\u0455",
    "t": "\u0442\u03c4",
    "x": "\u0445\u03c7",
    "y": "\u0443\u03c5",
    "z": "\u03b6",
}
_TO_LATIN = {ord(each): latin for latin, others in _LOOKALIKES.items() for each in others}
_EASILY_MIXED = {"LATIN", "CYRILLIC", "GREEK", "CHEROKEE", "ARMENIAN", "LISU", "COPTIC"}


def likeness(name: str) -> str:
    """The name without case, accents, spacing and punctuation, and with lookalikes made one."""
    kept = ""
    for char in unicodedata.normalize("NFKD", name).casefold().translate(_TO_LATIN):
        kind = unicodedata.category(char)
        # In many scripts a mark is a vowel, and does tell two names apart.
        is_vowel = kind[0] == "M" and char >= "\u0590" and not kept[-1:].isascii()
        if is_vowel or (kind[0] in "LN" and kind != "Lm"):
            kept += char
    return kept


def mixes_alphabets(name: str) -> bool:
    """Whether one word has letters of two alphabets that resemble each other."""
    return any(
        len({unicodedata.name(char, "").partition(" ")[0] for char in word} & _EASILY_MIXED) > 1
        for word in name.split()
    )

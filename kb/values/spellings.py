"""Rough spellings of a name, which names that are nearly the same have in common."""

import hashlib
import re

_LONGEST_NAME = 120
_WORD = re.compile(r"\w+")
_SOUNDS = str.maketrans("cqzwj", "kksvi")


def blocks_of(folded: str) -> set[int]:
    """Hash a folded name into up to two blocks: numbers that similar names share.

    One block survives another word order or vowel, and the other a shortened first name.
    """
    words = _WORD.findall(folded) if len(folded) <= _LONGEST_NAME else []
    numbers = [word for word in words if any(map(str.isdigit, word))]
    if not (words := [word for word in words if word not in numbers]):
        return set()
    keys = [sorted({_outline(words[0]), _outline(words[-1])})]
    if len(words) > 1:
        keys.append([words[0][0], ".", words[-1]])
    digests = (hashlib.sha256(" ".join([*key, *numbers]).encode()).digest() for key in keys)
    # Short enough to serve as a page's cursor, and never 0.
    return {int.from_bytes(digest[:6]) | 1 for digest in digests}


def _outline(word: str) -> str:
    sounded = word.replace("ph", "f").translate(_SOUNDS)
    consonants = sounded[0] + re.sub("[aeiouyh]", "", sounded[1:])
    return re.sub(r"(.)\1+", r"\1", consonants)[:5]

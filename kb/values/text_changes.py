"""Which words differ between two texts, in a time that grows no faster than their length."""

import re
import unicodedata
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

# Words times edits: the most that one comparison may cost.
MAX_WORK = 200_000_000
_MARGIN = 1_000
_WINDOW = 5_000

# Scripts that put no space between words. Each of their letters, with its marks, counts as one.
_UNSPACED = (
    "\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
    "\U00020000-\U0003ffff"
)
_MARKS = "".join(
    mark
    for mark in map(chr, (*range(0x0E00, 0x1800), 0x3099, 0x309A, *range(0xFE00, 0xFE10)))
    if unicodedata.category(mark).startswith("M")
)
_PUNCTUATION = r"!-/:-@\[-`{-~\u2010-\u2027"
_WORD = re.compile(rf"[^\s{_PUNCTUATION}{_UNSPACED}]+|\s+|.[{_MARKS}]*")


class Stretch(NamedTuple):
    """A run of the old text, and the run that stands in its place."""

    before: str
    after: str

    @property
    def changed(self) -> bool:
        return self.before != self.after


def stretches(before: str, after: str) -> list[Stretch]:
    """Both texts cut into runs that are changed and unchanged in turn.

    With too many edits to trace, all from the first to the last is one changed run.
    """
    old, new = _WORD.findall(before), _WORD.findall(after)
    found: list[Stretch] = []
    old_at = new_at = 0
    for old_start, new_start, size in _shared_runs(old, new):
        same = "".join(old[old_start : old_start + size])
        is_inside = 0 < old_start < len(old) - size and 0 < new_start < len(new) - size
        if not same or (is_inside and same.isspace()):
            continue  # Two changed words read better as one change.
        found.append(Stretch("".join(old[old_at:old_start]), "".join(new[new_at:new_start])))
        found.append(Stretch(same, same))
        old_at, new_at = old_start + size, new_start + size
    found.append(Stretch("".join(old[old_at:]), "".join(new[new_at:])))
    return [stretch for stretch in found if any(stretch)]


def first_window(before: str, after: str) -> tuple[str, str]:
    """A short part of each text, from a little before the first difference."""
    start = max(Prefix.similarity(before, after) - _MARGIN, 0)
    before, after = before[start:], after[start:]
    shared_end = min(Postfix.similarity(before, after), min(len(before), len(after)) - _MARGIN)
    spare = max(shared_end - _MARGIN, 0)
    return before[: min(len(before) - spare, _WINDOW)], after[: min(len(after) - spare, _WINDOW)]


def _shared_runs(old_words: list[str], new_words: list[str]) -> list[tuple[int, int, int]]:
    """Where each run of shared words starts in either list, and its length."""
    numbers: dict[str, int] = {}
    old, new = (
        [numbers.setdefault(word, len(numbers)) for word in words]
        for words in (old_words, new_words)
    )
    head = Prefix.similarity(old, new)
    old, new = old[head:], new[head:]
    tail = Postfix.similarity(old, new)
    old, new = old[: len(old) - tail], new[: len(new) - tail]
    runs = [(0, 0, head)]
    most = MAX_WORK // max(len(old), len(new), 1)
    if (edits := Levenshtein.distance(old, new, score_cutoff=most)) <= most:
        blocks = Levenshtein.editops(old, new, score_hint=edits).as_matching_blocks()
        runs += [(head + block.a, head + block.b, block.size) for block in blocks]
    return [*runs, (head + len(old), head + len(new), tail)]

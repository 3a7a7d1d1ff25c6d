"""The part of a text that shows why a search found it."""

from collections.abc import Sequence
from typing import NamedTuple

from kb.storage.words import MAX_WORD_LENGTH, WORD, is_unspaced
from kb.values import fold
from kb.values.markdown import plain_words

_BEFORE, _AFTER = 50, 110
_READ_AROUND = 1_000


class Snippet(NamedTuple):
    """A match and the text around it. All three parts are plain text, and need escaping."""

    before: str
    match: str
    after: str

    def __str__(self) -> str:
        return "".join(self)


def snippet_of(text: str, words: Sequence[str]) -> Snippet:
    text = " ".join(text.split())
    start, end = _first_match(text, words)
    before, after = text[max(start - _BEFORE, 0) : start], text[end : end + _AFTER]
    if start > _BEFORE:
        before = "…" + before.split(" ", 1)[-1]
    if end + _AFTER < len(text):
        after = (after.rsplit(" ", 1)[0] or after) + "…"
    return Snippet(before, text[start:end], after)


def plain_snippet_of(text: str, words: Sequence[str]) -> Snippet:
    """`snippet_of` for Markdown, without its marks. Only the text near the match is parsed."""
    start, end = _first_match(text, words)
    first = max(start - _READ_AROUND, 0)
    snippet = snippet_of(plain_words(text[first : end + _READ_AROUND]), words)
    if snippet.match or not end:
        return snippet
    # The word is in a link's target, which is not shown. Give the line that has the link.
    line = max(text.rfind("\n", 0, start) + 1, first)
    return snippet_of(plain_words(text[line : end + _READ_AROUND]), words)


def _first_match(text: str, words: Sequence[str]) -> tuple[int, int]:
    """Return where the longest, and so most telling, word first matches, or (0, 0)."""
    word = max(words, key=len)
    if is_unspaced(word) and (start := text.find(word)) >= 0:
        return start, start + len(word)
    for found in WORD.finditer(text):
        if fold(found[0]).startswith(word):
            return found.start(), min(found.end(), found.start() + MAX_WORD_LENGTH)
    return 0, 0

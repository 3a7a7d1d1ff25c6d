"""Finds the sections of the manual that have all of some words."""

import functools
import re
from dataclasses import dataclass

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from kb.values import fold
from kb.web.help import manual
from kb.web.help.rendering import ManualPage, ManualSection

MAX_QUERY_LENGTH = 200
MAX_RESULTS = 30
_EXCERPT_WORDS = 36
_WORD = re.compile(r"([^\W_]+)")
_ENDING = re.compile(r"(?<=\w{4})(?:ing|ed|es|s|e)$")


@dataclass(frozen=True)
class HelpResult:
    page: ManualPage
    section: ManualSection
    shelf: str
    excerpt: SafeString


def search_manual(query: str) -> list[HelpResult]:
    """Sections in which each word begins a word: headings first, then as in the contents."""
    stems = tuple(dict.fromkeys(_ENDING.sub("", word) for word in _words(query)))
    found = [entry for entry in _index() if stems and _count(stems, entry[2]) == len(stems)]
    found.sort(key=lambda entry: -_count(stems, _words(entry[1].heading)))
    return [
        HelpResult(page, section, manual.shelf_of(page.name)[0], _excerpt(section, stems))
        for page, section, _ in found[:MAX_RESULTS]
    ]


@functools.cache
def _index() -> list[tuple[ManualPage, ManualSection, list[str]]]:
    return [
        (page, section, _words(" ".join([page.title, section.heading, *section.passages])))
        for page in manual.pages()
        for section in page.sections
        if section.passages
    ]


def _words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def _count(stems: tuple[str, ...], words: list[str]) -> int:
    return sum(any(word.startswith(stem) for word in words) for stem in stems)


def _excerpt(section: ManualSection, stems: tuple[str, ...]) -> SafeString:
    """The part of the best passage around its first match, with the matches marked."""
    words = max(section.passages, key=lambda passage: _count(stems, _words(passage))).split()
    first = next((at for at, word in enumerate(words) if _count(stems, _words(word))), 0)
    start = max(0, min(first - _EXCERPT_WORDS // 3, len(words) - _EXCERPT_WORDS))
    end = start + _EXCERPT_WORDS
    text = "… " * (start > 0) + " ".join(words[start:end]) + " …" * (end < len(words))
    return format_html_join(
        "",
        "{}",
        (
            (format_html("<mark>{}</mark>", part) if fold(part).startswith(stems) else part,)
            for part in _WORD.split(text)
        ),
    )

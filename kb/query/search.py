"""Finding records by their names and their other text.

Matches are read from the index in order, through the lens, until there are enough. Ranking only
compares matches that the reader may read, so nothing hidden can move or displace a result.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _
from rapidfuzz.fuzz import token_sort_ratio

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.names import Named, describe
from kb.query.narrowing import Narrowing
from kb.query.snippets import Snippet, snippet_of
from kb.query.typos import corrections
from kb.storage.names import FIRST_BATCH, Reader, Row, Token
from kb.storage.words import is_unspaced, words_in
from kb.values import fold

MAX_QUERY_LENGTH = 500
MAX_WORDS = 12
_SHORTEST_PREFIX_IN_TEXT = 3
_ENOUGH_WITHOUT_TYPOS = 3


class Match(StrEnum):
    """How a record was found, best first."""

    EXACT = "exact"
    NAME = "name"
    TEXT = "text"
    SIMILAR = "similar"


@dataclass(frozen=True, slots=True)
class Hit:
    """`snippet` is from the text that matched, and is None if that is the record's label."""

    record: Named
    match: Match
    snippet: Snippet | None


def search(
    lens: Lens, query: str, *, limit: int, offset: int = 0, only: Q | None = None
) -> list[Named]:
    """Records with a readable name that matches as typed. `only` filters the names' versions."""
    found = islice(Search(lens, query, only=only).matches(), offset, offset + limit)
    return list(describe(lens, [row.subject for _match, row in found]).values())


def find(
    lens: Lens,
    query: str,
    *,
    limit: int,
    offset: int = 0,
    narrowing: Narrowing | None = None,
    text: bool = True,
) -> list[Hit]:
    """As `search`, followed by matches in other text and, if there are few, by similar names."""
    searching = Search(lens, query, narrowing=narrowing)
    found = list(islice(searching.matches(text=text, typos=True), offset, offset + limit))
    named = describe(lens, [row.subject for _match, row in found])
    hits = []
    for match, row in found:
        record = named[row.subject]
        is_label = row.text == record.name
        hits.append(Hit(record, match, None if is_label else snippet_of(row.text, searching.words)))
    return hits


class Search:
    def __init__(
        self, lens: Lens, query: str, *, only: Q | None = None, narrowing: Narrowing | None = None
    ) -> None:
        if len(query) > MAX_QUERY_LENGTH:
            message = _("A search can have at most %(limit)d characters.")
            raise Invalid(message % {"limit": MAX_QUERY_LENGTH}, field="q")
        self._lens, self._narrowing = lens, narrowing or Narrowing()
        self._typed = query.replace("\0", " ").encode(errors="replace").decode().strip()
        self._folded = fold(self._typed)
        self.words = list(dict.fromkeys(words_in(self._folded)))[:MAX_WORDS]
        self._runs = [word for word in self.words if is_unspaced(word)]
        tests = only or Q(), self._narrowing.likely(lens)
        self._index = Reader(lens.arcs().filter(*tests, subject__owner__isnull=False))

    def matches(self, *, text: bool = False, typos: bool = False) -> Iterator[tuple[Match, Row]]:
        """Each record once, by its best match. The order does not depend on how many are taken."""
        seen: set[int] = set()

        def unseen(
            match: Match, batches: Iterator[list[Row]], rank: Callable[[Row], Any]
        ) -> Iterator[tuple[Match, Row]]:
            rows = self._confirmed(batches)
            while window := list(islice(rows, FIRST_BATCH)):
                for row in sorted(window, key=rank):
                    if row.subject not in seen:
                        seen.add(row.subject)
                        yield match, row

        index, runs = self._index, self._runs
        exact = index.called(self._wanted(lambda word: [Token(word)]), self._folded)
        yield from unseen(Match.EXACT, exact, lambda row: (row.text != self._typed, row.subject))
        begun = index.names(self._wanted(lambda word: [Token(word, True)]), runs)
        yield from unseen(Match.NAME, begun, lambda row: not row.folded.startswith(self._folded))
        by_name = len(seen)
        if text:
            wanted = self._wanted(lambda w: [Token(w, len(w) >= _SHORTEST_PREFIX_IN_TEXT)])
            texts = index.texts(wanted, runs)
            yield from unseen(
                Match.TEXT, texts, lambda row: (self._folded not in row.folded, len(row.folded))
            )
        if typos and not by_name and len(seen) < _ENOUGH_WITHOUT_TYPOS:
            wanted = self._wanted(lambda word: [Token(word, True), *map(Token, corrections(word))])
            if any(len(group) > 1 for group in wanted):
                yield from unseen(
                    Match.SIMILAR,
                    index.names(wanted, runs),
                    lambda row: -token_sort_ratio(self._folded, row.folded),
                )

    def _wanted(self, spellings: Callable[[str], list[Token]]) -> list[list[Token]]:
        characters = list(dict.fromkeys("".join(self._runs)))[:MAX_WORDS]
        spelt = [spellings(word) for word in self.words if word not in self._runs]
        return [*spelt, *([Token(character)] for character in characters)]

    def _confirmed(self, batches: Iterator[list[Row]]) -> Iterator[Row]:
        for rows in batches:
            kept = self._narrowing.confirmed(self._lens, {row.subject for row in rows})
            yield from (row for row in rows if row.subject in kept)

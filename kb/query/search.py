"""Finding records by their names and their other text.

Matches are read from the index in order, through the lens, until there are enough. Ranking only
compares matches that the reader may read, so nothing hidden can move or displace a result.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import chain, islice
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _
from rapidfuzz.fuzz import token_sort_ratio

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.records.form_vocabulary import form_vocabulary
from kb.lens.records.names import Named, describe
from kb.query.file_text_search import FileMatch, files_described, files_saying
from kb.query.filtered_text_search import NarrowReader
from kb.query.search_filters import SearchFilter
from kb.query.snippets import Snippet, plain_snippet_of, snippet_of
from kb.query.typos import corrections
from kb.storage.names import NameRow, SearchToken, Wanted
from kb.storage.words import is_unspaced, words_in
from kb.values import fold

MAX_QUERY_LENGTH = 500
MAX_WORDS = 12
_SHORTEST_PREFIX_IN_TEXT = 3
_ENOUGH_WITHOUT_TYPOS = 3


class MatchKind(StrEnum):
    """How a record was found, best first."""

    EXACT = "exact"
    NAME = "name"
    TEXT = "text"
    SIMILAR = "similar"


@dataclass(frozen=True, slots=True)
class Hit:
    """A record that a search found.

    `snippet` is from the text that matched, and is None if that is the record's label.
    `file` says where that text is, if it is in or about one of the record's files.
    """

    record: Named
    match: MatchKind
    snippet: Snippet | None
    file: FileMatch | None = None
    text: str = field(default="", repr=False, compare=False)
    words: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def plain_snippet(self) -> Snippet | None:
        """The snippet for pages. Names and the text in files are not Markdown."""
        if self.snippet and self.text and self.match is MatchKind.TEXT and not self.file:
            return plain_snippet_of(self.text, self.words)
        return self.snippet


def search(
    lens: Lens, query: str, *, limit: int, offset: int = 0, only: Q | None = None
) -> list[Named]:
    """Find records with a readable name that matches as typed.

    `only` filters the names' versions.
    """
    found = islice(Search(lens, query, only=only).matches(), offset, offset + limit)
    return list(describe(lens, [row.subject for _match, row in found]).values())


def find(
    lens: Lens,
    query: str,
    *,
    limit: int,
    offset: int = 0,
    narrowing: SearchFilter | None = None,
    text: bool = True,
) -> list[Hit]:
    """Find records by name and then, with `text`, by their other text, captions and PDFs.

    If no name matches and there are few hits, names with a typing mistake are tried too.
    The standard types and fields of forms are left out, unless a type is asked for.
    """
    only = None if narrowing and narrowing.types else form_vocabulary(lens).about_records
    searching = Search(lens, query, only=only, narrowing=narrowing)
    found = list(islice(searching.matches(text=text, typos=True), offset, offset + limit))
    named = describe(lens, [row.subject for _match, row in found])
    hits = []
    for match, row in found:
        record = named[row.subject]
        snippet = None if row.text == record.name else snippet_of(row.text, searching.words)
        file = searching.files.get(row)
        hits.append(Hit(record, match, snippet, file, row.text, tuple(searching.words)))
    return hits


class Search:
    def __init__(
        self,
        lens: Lens,
        query: str,
        *,
        only: Q | None = None,
        narrowing: SearchFilter | None = None,
    ) -> None:
        if len(query) > MAX_QUERY_LENGTH:
            message = _("A search can have at most %(limit)d characters.")
            raise Invalid(message % {"limit": MAX_QUERY_LENGTH}, field="q")
        self._lens, self._narrowing = lens, narrowing or SearchFilter()
        self._typed = query.replace("\0", " ").encode(errors="replace").decode().strip()
        self._folded = fold(self._typed)
        self.words = list(dict.fromkeys(words_in(self._folded)))[:MAX_WORDS]
        self._runs = [word for word in self.words if is_unspaced(word)]
        self.files: dict[NameRow, FileMatch] = {}
        self._readable = lens.arcs().filter(only or Q(), subject__owner__isnull=False)
        self._index = NarrowReader(self._readable, lens, self._narrowing)
        self._liked = {"", *(tag.split("-")[0] for tag in (lens.lang, *lens.languages) if tag)}
        self._found = 0

    def matches(
        self, *, text: bool = False, typos: bool = False
    ) -> Iterator[tuple[MatchKind, NameRow]]:
        """Yield each record once, with its best match.

        The order is the same however many are taken.
        """
        index, runs, folded = self._index, self._runs, self._folded
        whole = self._wanted(lambda word: [SearchToken(word)])
        yield from self._ranked(
            MatchKind.EXACT,
            index.called(whole, folded),
            lambda row: (row.text != self._typed, self._is_foreign(row), row.subject),
        )
        yield from self._ranked(
            MatchKind.NAME,
            index.names(self._wanted(lambda word: [SearchToken(word, True)]), runs),
            lambda row: (self._is_foreign(row), not row.folded.startswith(folded)),
        )
        has_names = self._found > 0
        if text:
            begun = self._wanted(
                lambda word: [SearchToken(word, len(word) >= _SHORTEST_PREFIX_IN_TEXT)]
            )
            for wanted in [whole] if whole == begun else [whole, begun]:
                yield from self._ranked(
                    MatchKind.TEXT,
                    index.texts(wanted, runs),
                    lambda row: (folded not in row.folded, self._is_foreign(row), len(row.folded)),
                )
            yield from self._ranked(MatchKind.TEXT, self._in_files(begun), lambda row: row.entry)
        if typos and not has_names and self._found < _ENOUGH_WITHOUT_TYPOS:
            wanted = self._wanted(
                lambda word: [SearchToken(word, True), *map(SearchToken, corrections(word))]
            )
            if any(len(group) > 1 for group in wanted):
                yield from self._ranked(
                    MatchKind.SIMILAR,
                    index.names(wanted, runs),
                    lambda row: -token_sort_ratio(folded, row.folded),
                )

    def _ranked(
        self, match: MatchKind, batches: Iterator[list[NameRow]], rank: Callable[[NameRow], Any]
    ) -> Iterator[tuple[MatchKind, NameRow]]:
        """Yield the best row of each record that passes the filter.

        Each batch is ranked by itself, which keeps the work bounded.
        """
        settled = self._index.settled
        for rows in batches:
            records = {row.subject for row in rows}
            settled |= records
            kept = self._narrowing.confirmed(self._lens, records)
            self._found += len(kept)
            for row in sorted(rows, key=rank):
                if row.subject in kept:
                    kept.remove(row.subject)
                    yield match, row

    def _in_files(self, wanted: Wanted) -> Iterator[list[NameRow]]:
        for found in chain(
            files_described(self._lens, self._readable, wanted, self._runs),
            files_saying(self._readable, wanted, self._runs),
        ):
            self.files |= found
            yield [row for row in found if row.subject not in self._index.settled]

    def _is_foreign(self, row: NameRow) -> bool:
        return row.lang.split("-")[0] not in self._liked

    def _wanted(self, spellings: Callable[[str], list[SearchToken]]) -> list[list[SearchToken]]:
        characters = list(dict.fromkeys("".join(self._runs)))[:MAX_WORDS]
        spelt = [spellings(word) for word in self.words if word not in self._runs]
        return [*spelt, *([SearchToken(character)] for character in characters)]

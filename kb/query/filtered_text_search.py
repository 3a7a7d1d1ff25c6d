"""Matching text for a search that is filtered by type or period.

It reads the text index, but switches to the records that pass the filter if they are fewer. Which
are fewer is not known beforehand, so ever more records are asked for as the index is read. Only
what the reader sees is counted, so nothing hidden decides the method or the order.
"""

from collections.abc import Iterable, Iterator

from django.db.models import Q, QuerySet
from django.db.models.functions import Left, Length

from kb.lens import Lens
from kb.models import Version
from kb.query.search_filters import SearchFilter
from kb.storage.names import MAX_INDEXED_LENGTH, NameRow, Reader, SearchToken, Wanted
from kb.storage.words import MAX_WORD_LENGTH, is_unspaced, words_in
from kb.terms import NAMING

# The matches that are read before the records are tried. Dates have no index, so trying them
# takes a pass over the claims.
_TYPES_AFTER = 50
_DATES_AFTER = 3_000
_NAME = Q(predicate__in=NAMING)


class NarrowReader(Reader):
    """An index reader that may skip records that fail the filter.

    It can still return some that fail, so the caller must check with `SearchFilter.confirmed`.
    """

    def __init__(self, versions: QuerySet[Version], lens: Lens, narrowing: SearchFilter) -> None:
        super().__init__(versions)
        self._readable, self._lens, self._narrowing = versions, lens, narrowing
        self._records: set[int] | None = None
        self._matches = self._tried_at = 0

    def called(self, wanted: Wanted, folded: str) -> Iterator[list[NameRow]]:
        names = self._readable.filter(_NAME, folded=folded).order_by("pk")
        return self._either(super().called(wanted, folded), names, wanted, ())

    def names(self, wanted: Wanted, containing: Iterable[str]) -> Iterator[list[NameRow]]:
        names, runs = self._readable.filter(_NAME).order_by(Length("folded"), "pk"), [*containing]
        return self._either(super().names(wanted, runs), names, wanted, runs)

    def texts(self, wanted: Wanted, containing: Iterable[str]) -> Iterator[list[NameRow]]:
        texts, runs = self._readable.exclude(_NAME).order_by("pk"), [*containing]
        return self._either(super().texts(wanted, runs), texts, wanted, runs)

    def _either(
        self,
        indexed: Iterator[list[NameRow]],
        versions: QuerySet[Version],
        wanted: Wanted,
        runs: Iterable[str],
    ) -> Iterator[list[NameRow]]:
        while not self._has_few_records():
            if (rows := next(indexed, None)) is None:
                return
            self._matches += len(rows)
            yield rows
        if wanted and (records := (self._records or set()) - self.settled):
            yield _matching(versions.filter(subject__among=records), wanted, runs)

    def _has_few_records(self) -> bool:
        """Whether the records that pass the filter are few enough to read instead of the index.

        Asks again each time that the matches have grown fourfold, for up to twice as many records.
        """
        if self._records is None and self._matches >= max(_TYPES_AFTER, 4 * self._tried_at):
            self._tried_at, most = self._matches, 2 * self._matches
            self._records = self._narrowing.of_its_types(self._lens, most=most)
            if self._records is None and self._matches >= _DATES_AFTER:
                self._records = self._narrowing.in_its_period(self._lens, most=most)
        return self._records is not None


def _matching(versions: QuerySet[Version], wanted: Wanted, runs: Iterable[str]) -> list[NameRow]:
    needed = [*runs, *(group[0].text[:MAX_WORD_LENGTH] for group in wanted if len(group) == 1)]
    likely = versions.exclude(folded="").filter(*(Q(folded__contains=text) for text in needed))
    columns = ("pk", "subject", "lang", Left("text", MAX_INDEXED_LENGTH), "folded")
    rows = (NameRow(*row) for row in likely.values_list(*columns))
    return [row for row in rows if _says(row.folded[:MAX_INDEXED_LENGTH], wanted)]


def _says(folded: str, wanted: Wanted) -> bool:
    """Whether folded text has the wanted words, judged as the index would judge it."""
    words = words_in(folded)

    def has(token: SearchToken) -> bool:
        if is_unspaced(token.text):
            return token.text in folded
        if token.is_prefix or len(token.text) >= MAX_WORD_LENGTH:
            return any(word.startswith(token.text[:MAX_WORD_LENGTH]) for word in words)
        return token.text in words

    return all(any(map(has, group)) for group in wanted)

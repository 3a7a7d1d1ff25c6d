"""Reading the full-text indexes of names and other text. Their tables are made by a migration.

A name's entry is its length followed by its version's key, so the index gives the shortest names
first and a search can stop as soon as it has enough. Entries stay unless erased, so the past can
be searched. Nothing here knows about access: `Reader` is given the versions that may be read.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import EmptyResultSet
from django.db.models import BooleanField, QuerySet
from django.db.models.expressions import RawSQL

from kb.storage import on_postgresql
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch
from kb.storage.words import MAX_WORD_LENGTH
from kb.terms import NAMING

MAX_INDEXED_LENGTH = 100_000
_FIRST_BATCH = 50
_LARGEST_BATCH = 3_200
_KEYS = 2**40
_LONGEST = 1_000
NAMES, TEXTS = "kb_name_index", "kb_text_index"
_NAMING = ", ".join(map(str, NAMING))


class SearchToken(NamedTuple):
    """One of `words.words_in`, or one character of an unspaced run. It holds no punctuation."""

    text: str
    is_prefix: bool = False


# Every group must match, by any of its tokens.
Wanted = Sequence[Sequence[SearchToken]]


class NameRow(NamedTuple):
    entry: int
    subject: int
    lang: str
    text: str
    folded: str


def first_entry(folded: str) -> int:
    """The lowest index entry for names as long as this one. Add a version's key for its entry."""
    return min(len(folded), _LONGEST) * _KEYS


def _entry_sql(alias: str) -> str:
    size = f"length({alias}.folded)"
    return f"(CASE WHEN {size} < {_LONGEST} THEN {size} ELSE {_LONGEST} END * {_KEYS} + {alias}.id)"


def known_words(spellings: Iterable[str]) -> list[str]:
    """The spellings that occur as a word in some name.

    That name may be hidden, so search for these words but never show them.
    """
    among, params = among_sql("w.word", spellings, "text")
    return [word for (word,) in fetch(f"SELECT w.word FROM kb_name_word w WHERE {among}", params)]


def unindexed() -> RawSQL:
    """A filter for versions whose text the index does not hold."""
    name = f"SELECT 1 FROM {NAMES} ni WHERE ni.rowid = {_entry_sql('kb_version')}"
    text = f"SELECT 1 FROM {TEXTS} ti WHERE ti.rowid = kb_version.id"
    is_name = f"kb_version.predicate_id IN ({_NAMING})"
    lacking = f"CASE WHEN {is_name} THEN NOT EXISTS ({name}) ELSE NOT EXISTS ({text}) END"
    return RawSQL(lacking, [], BooleanField())


def match_expression(wanted: Wanted) -> str:
    """The wanted words, as this database's index takes them."""
    quote, star, either, both = (
        ("'", ":*", " | ", " & ") if on_postgresql() else ('"', "*", " OR ", " AND ")
    )

    def spell(token: SearchToken) -> str:
        is_prefix = token.is_prefix or len(token.text) >= MAX_WORD_LENGTH
        return f"{quote}{token.text[:MAX_WORD_LENGTH]}{quote}{star * is_prefix}"

    return both.join(f"({either.join(map(spell, group))})" for group in wanted)


def _join(table: str, wanted: Wanted, versions: str, test: str) -> str:
    """Matching entries `i` and their versions `x`. Its first parameter is the expression."""
    if not on_postgresql():
        return f"{table}(%s) i CROSS JOIN {versions} WHERE {test}"
    entries = f"SELECT e.rowid FROM {table} e WHERE e.words @@ %s::tsquery"
    if any(token.is_prefix and len(token.text) > 2 for group in wanted for token in group):
        # The planner takes every prefix for a common one, and would read all entries in order.
        entries = f"SELECT m.rowid + 0 AS rowid FROM ({entries}) m ORDER BY 1 OFFSET 0"
    version = f"SELECT * FROM {versions} WHERE {test} LIMIT 1"
    return f"({entries}) i CROSS JOIN LATERAL ({version}) x WHERE TRUE"


class Reader:
    """Searches the indexes among the given versions, in batches that are fetched on demand.

    Add a subject to `settled` and later batches skip it: one record may have a hundred names.
    """

    def __init__(self, versions: QuerySet[Any]) -> None:
        self.settled: set[int] = set()
        columns = versions.values_list("id", "subject_id", "lang", "text", "folded")
        try:
            self._versions, self._params = columns.query.sql_with_params()
        except EmptyResultSet:
            self._versions = ""

    def called(self, wanted: Wanted, folded: str) -> Iterator[list[NameRow]]:
        """The names that are exactly `folded`, oldest first."""
        start = first_entry(folded)
        return self._batches(NAMES, wanted, [("x.folded = %s", folded)], start, start + _KEYS)

    def names(self, wanted: Wanted, containing: Iterable[str]) -> Iterator[list[NameRow]]:
        """Batches of the names that match, shortest first."""
        return self._batches(NAMES, wanted, self._containing(containing))

    def texts(self, wanted: Wanted, containing: Iterable[str]) -> Iterator[list[NameRow]]:
        """Batches of the matching text other than names, oldest first."""
        return self._batches(TEXTS, wanted, self._containing(containing))

    @staticmethod
    def _containing(runs: Iterable[str]) -> list[tuple[str, str]]:
        position = "strpos" if on_postgresql() else "instr"
        return [(f"{position}(x.folded, %s) > 0", run) for run in runs]

    def _batches(
        self,
        table: str,
        wanted: Wanted,
        tests: list[tuple[str, str]],
        after: int = 0,
        before: int = 2**62,
    ) -> Iterator[list[NameRow]]:
        settled = among_sql("x.subject_id", [])[0]
        same = f"x.id = (i.rowid & {_KEYS - 1}) AND NOT ({settled})"
        same += "".join(f" AND {test}" for test, _value in tests)
        columns = f"x.subject_id, x.lang, substr(x.text, 1, {MAX_INDEXED_LENGTH}), x.folded"
        source = _join(table, wanted, f"({self._versions}) x", same)
        size = _FIRST_BATCH
        while wanted and self._versions:
            values = [*among_sql("", self.settled)[1], *(value for _test, value in tests)]
            found = fetch(
                f"SELECT i.rowid, {columns} FROM {source}"
                f" AND i.rowid > {after} AND i.rowid < {before} ORDER BY i.rowid LIMIT {size}",
                [match_expression(wanted), *self._params, *values],
            )
            rows = [NameRow(*row) for row in found]
            yield rows
            if len(rows) < size:
                return
            after, size = rows[-1].entry, min(2 * size, _LARGEST_BATCH)

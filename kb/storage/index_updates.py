"""Adding to the full-text indexes, which `names.py` describes and reads."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.db import connection

from kb.storage import on_postgresql
from kb.storage.bulk import insert_into
from kb.storage.lookups import among_sql
from kb.storage.names import MAX_INDEXED_LENGTH, NAMES, TEXTS, first_entry
from kb.storage.sql import execute, fetch
from kb.storage.words import MAX_WORD_LENGTH, spaced, tokens_in, words_in
from kb.terms import NAMING

_BULK = 2_000
_CHARACTERS_HELD = 30_000_000
_ENTRY_OVERHEAD = 150
_WITH_TEXT = "SELECT v.id, v.predicate_id, v.folded FROM kb_version v WHERE v.folded <> ''"


class Additions:
    """A buffer of entries for the indexes. `note` runs no query, so a bulk write can call it."""

    def __init__(self) -> None:
        self._entries: dict[str, list[tuple[int, str]]] = {NAMES: [], TEXTS: []}
        self._written = dict.fromkeys(self._entries, 0)
        self._pieces: set[str] = set()
        self._characters = 0
        self._spell = _as_tsvector if on_postgresql() else spaced

    def note(self, key: int, predicate: int, folded: str) -> None:
        words = self._spell(folded[:MAX_INDEXED_LENGTH])
        self._characters += len(words) + _ENTRY_OVERHEAD
        if predicate in NAMING:
            self._entries[NAMES].append((first_entry(folded) + key, words))
            self._pieces.update(folded.split())
        else:
            self._entries[TEXTS].append((key, words))

    def write_if_many(self) -> None:
        if self._characters > _CHARACTERS_HELD:
            self._write()

    def finish(self) -> None:
        self._write()
        for table, written in self._written.items():
            if on_postgresql() and written >= _BULK:
                # Its planner must know which words are common, to choose between the two indexes.
                execute("SELECT gin_clean_pending_list(%s::regclass)", [f"{table}_words"])
                execute(f"ANALYZE {table}")

    def _write(self) -> None:
        for table, entries in self._entries.items():
            if entries:
                entries.sort()  # FTS5 writes out its buffer when a key is lower than the last.
                insert_into(table, ("rowid", "words"), entries)
                self._written[table] += len(entries)
                entries.clear()
        _remember_words(words_in(" ".join(self._pieces)))
        self._pieces, self._characters = set(), 0


def as_entry(folded: str) -> str:
    """Spell text as this database's indexes store it."""
    return _as_tsvector(folded) if on_postgresql() else spaced(folded)


def _as_tsvector(folded: str) -> str:
    """Spell text as a tsvector of our own tokens.

    PostgreSQL's own parser depends on the locale, and keeps "st.john" or "a/b" whole.
    """
    words = tokens_in(folded)
    if len(folded) > MAX_WORD_LENGTH:
        words = [word[:MAX_WORD_LENGTH] for word in words]
    return "'" + "' '".join(words) + "'" if words else ""


def index_names(keys: Sequence[int] | None = None) -> None:
    """Index the names and other text of these stored versions, or else of all published ones."""
    additions = Additions()
    for rows in _published_texts() if keys is None else _texts_of(keys):
        for row in rows:
            additions.note(*row)
        additions.write_if_many()
    additions.finish()


def _texts_of(keys: Sequence[int]) -> Iterator[list[tuple[Any, ...]]]:
    for start in range(0, len(keys), _BULK):
        among, params = among_sql("v.id", keys[start : start + _BULK])
        yield fetch(f"{_WITH_TEXT} AND {among}", params)


def _published_texts() -> Iterator[list[tuple[Any, ...]]]:
    with connection.chunked_cursor() as cursor:
        cursor.execute(f"{_WITH_TEXT} AND v.opened_id + 0 > 0")
        while rows := cursor.fetchmany(_BULK):
            yield rows


def _remember_words(words: Iterable[str]) -> None:
    if spelt := sorted({word for word in words if 2 < len(word) <= MAX_WORD_LENGTH}):
        listed = "unnest(%s::text[]) w(value)" if on_postgresql() else "json_each(%s) w"
        execute(
            f"INSERT INTO kb_name_word SELECT w.value FROM {listed} WHERE 1 = 1"
            " ON CONFLICT DO NOTHING",
            among_sql("", spelt, "text")[1],
        )

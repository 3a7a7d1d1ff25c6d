"""Taking words out of the full-text indexes and off the disk, for an erasure."""

from collections.abc import Iterable

from django.db import connection

from kb.models import Version
from kb.storage import on_postgresql
from kb.storage.lookups import among_sql
from kb.storage.names import MAX_INDEXED_LENGTH, NAMES, TEXTS, Reader, SearchToken, first_entry
from kb.storage.sql import execute, fetch
from kb.storage.words import spaced, tokens_in, words_in
from kb.terms import NAMING


def unindex(texts: Iterable[tuple[int, int | None, str]]) -> None:
    """Remove versions, each given as key, predicate and folded text, from the indexes."""
    entries: dict[str, dict[int, str]] = {NAMES: {}, TEXTS: {}}
    for key, predicate, folded in texts:
        if predicate in NAMING:
            entries[NAMES][first_entry(folded) + key] = folded
        else:
            entries[TEXTS][key] = folded
    for table, said in entries.items():
        _remove(table, said)
    words = {word for folded in entries[NAMES].values() for word in words_in(folded)}
    among, params = among_sql("word", [word for word in words if not _in_a_name(word)], "text")
    execute(f"DELETE FROM kb_name_word WHERE {among}", params)


def _remove(table: str, said: dict[int, str]) -> None:
    among, params = among_sql("rowid", said)
    if on_postgresql():
        execute(f"DELETE FROM {table} WHERE {among}", params)
    elif held := sorted(fetch(f"SELECT rowid FROM {table} WHERE {among}", params)):
        for (key,) in held:
            words = spaced(said[key][:MAX_INDEXED_LENGTH])
            execute(
                f"INSERT INTO {table}({table}, rowid, words) VALUES ('delete', %s, %s)",
                [key, words],
            )
        # FTS5 only notes a deletion, with the words, until its segments are merged.
        execute(f"INSERT INTO {table}({table}) VALUES ('optimize')")


def _in_a_name(word: str) -> bool:
    wanted = [[SearchToken(token)] for token in tokens_in(word)]
    return any(Reader(Version.objects.all()).names(wanted, [word]))


def clear_free_space() -> bool:
    """Rewrite SQLite's file and empty its log. False if a transaction is in the way.

    PostgreSQL's files are its own, so there this is left to its vacuum.
    """
    if on_postgresql():
        return True
    if connection.in_atomic_block:
        return False
    execute("VACUUM")
    return not fetch("PRAGMA wal_checkpoint(TRUNCATE)")[0][0]

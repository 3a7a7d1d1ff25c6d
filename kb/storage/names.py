"""The full-text index of names. Its tables are made by a migration."""

import re
from typing import Any

from django.db import connection
from django.db.models import BooleanField, Q, QuerySet
from django.db.models.expressions import RawSQL

from kb.storage import on_postgresql
from kb.terms import NAMING

MAX_WORDS = 12
_WORD = re.compile(r"[^\s!-/:-@\[-`{-~\x00-\x1f]+")
# PostgreSQL's own parser would keep "st.john" or "a/b" whole, so punctuation goes first.
_VECTOR = "to_tsvector('simple', regexp_replace(left(folded, 2000), '[[:punct:]]', ' ', 'g'))"


def index_names(versions: QuerySet[Any]) -> None:
    """Add the names among these versions. They stay for good, so that the past can be searched."""
    named = versions.filter(predicate__in=NAMING).exclude(folded="").values_list("id", "folded")
    sql, params = named.query.sql_with_params()
    if on_postgresql():
        insert = f"INSERT INTO kb_name_index SELECT id, {_VECTOR} FROM ({sql}) names"
    else:
        insert = f"INSERT INTO kb_name_index (rowid, words) {sql}"
    with connection.cursor() as cursor:
        cursor.execute(insert, params)


def matching(folded_query: str) -> Q:
    """A filter for versions in which each word of the query begins some word of the name."""
    words = _WORD.findall(folded_query)[:MAX_WORDS]
    if not words:
        return Q(pk__in=[])
    if on_postgresql():
        sql = "SELECT version_id FROM kb_name_index WHERE words @@ to_tsquery('simple', %s)"
        query = " & ".join(f"'{word}':*" for word in words)
    else:
        sql = "SELECT rowid FROM kb_name_index WHERE kb_name_index MATCH %s"
        query = " ".join(f'"{word}"*' for word in words)
    return Q(pk__in=RawSQL(sql, [query]))


def unindexed() -> RawSQL:
    """A filter for versions that the index does not hold."""
    key = "version_id" if on_postgresql() else "rowid"
    return RawSQL(f"kb_version.id NOT IN (SELECT {key} FROM kb_name_index)", [], BooleanField())

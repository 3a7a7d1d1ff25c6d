"""The full-text index of the pages of PDFs. Its table is made by a migration.

An entry's key is that of a `PageText`. Nothing here knows about access.
"""

from collections.abc import Iterable
from itertools import islice

from django.db.models import BooleanField, QuerySet
from django.db.models.expressions import RawSQL

from kb.models import PageText
from kb.storage import on_postgresql
from kb.storage.bulk import insert_into
from kb.storage.index_updates import as_entry
from kb.storage.lookups import among_sql
from kb.storage.names import Wanted, match_expression
from kb.storage.sql import execute
from kb.values import fold

PAGES = "kb_page_index"
_BATCH = 500


def index_pages(pages: Iterable[PageText]) -> None:
    entries = ((page.pk, as_entry(fold(page.text))) for page in pages)
    while batch := list(islice(entries, _BATCH)):
        insert_into(PAGES, ("rowid", "words"), batch)


def unindex_pages(pages: QuerySet[PageText]) -> None:
    if keys := list(pages.values_list("pk", flat=True)):
        among, params = among_sql("rowid", keys)
        execute(f"DELETE FROM {PAGES} WHERE {among}", params)
        if not on_postgresql():
            # FTS5 only notes a deletion, with the words, until its segments are merged.
            execute(f"INSERT INTO {PAGES}({PAGES}) VALUES ('optimize')")


def pages_saying(wanted: Wanted) -> QuerySet[PageText]:
    """The pages that have all the wanted words, in any file, hidden or not."""
    source = f"{PAGES} WHERE words @@ %s::tsquery" if on_postgresql() else f"{PAGES}(%s)"
    entries = RawSQL(f"SELECT rowid FROM {source}", [match_expression(wanted)])
    return PageText.objects.filter(pk__in=entries)


def unindexed_pages() -> QuerySet[PageText]:
    lacking = f"NOT EXISTS (SELECT 1 FROM {PAGES} pi WHERE pi.rowid = kb_pagetext.id)"
    return PageText.objects.filter(RawSQL(lacking, [], BooleanField()))

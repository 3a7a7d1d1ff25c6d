"""Finding the claims whose value is a PDF that holds some words.

The index knows nothing of access. A file counts only through a version that the reader may read,
and those versions alone decide the order.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import Min, QuerySet

from kb.models import PageText, Upload, Version
from kb.storage.names import NameRow, Wanted
from kb.storage.page_index import pages_saying
from kb.values import Kind, fold

_BATCH = 50


class FileMatch(NamedTuple):
    """Where a search found its words: the version that holds the file, its name and the page."""

    version: UUID
    name: str
    page: int


def files_saying(
    readable: QuerySet[Version], wanted: Wanted, runs: Sequence[str]
) -> Iterator[dict[NameRow, FileMatch]]:
    """Batches of matches, oldest claim first. Each has its file's first page with all the words."""
    if not wanted or not (first_pages := _first_pages(wanted, runs)):
        return
    uploads = {str(u.uuid): u for u in Upload.objects.filter(digest__among=first_pages)}
    holding = readable.filter(kind=Kind.FILE, text__among=uploads)
    claims = iter(sorted(holding.values_list("pk", "uuid", "subject", "text")))
    while batch := list(islice(claims, _BATCH)):
        keys = {first_pages[uploads[file].digest] for *_claim, file in batch}
        pages = {page.file_id: page for page in PageText.objects.filter(pk__among=keys)}
        yield {
            NameRow(key, subject, "", page.text, ""): FileMatch(id, uploads[file].name, page.page)
            for key, id, subject, file in batch
            if (page := pages.get(uploads[file].digest))
        }


def _first_pages(wanted: Wanted, runs: Sequence[str]) -> dict[str, int]:
    """The key of the first page that matches, by digest. A file's keys rise with its pages."""
    pages = pages_saying(wanted)
    if not runs:
        return dict(pages.values_list("file").annotate(Min("pk")).order_by())
    # The index holds a script without spaces by single characters, in no order.
    first: dict[str, int] = {}
    for key, digest, text in pages.order_by("pk").values_list("pk", "file", "text").iterator():
        if digest not in first and all(map(fold(text).__contains__, runs)):
            first[digest] = key
    return first

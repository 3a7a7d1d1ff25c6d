"""Finding the claims whose value is a file with some words in its pages, caption or alt text.

The index knows nothing of access. A file counts only through a version that the reader may read,
and those versions alone decide the order.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import Min, QuerySet

from kb.lens import Lens
from kb.lens.records.claims import uploads_by_id
from kb.lens.records.family import term_keys
from kb.lens.records.file_notes import NOTE_TERMS
from kb.models import Node, PageText, Upload, Version
from kb.storage.names import NameRow, Reader, Wanted
from kb.storage.page_index import pages_saying
from kb.values import Kind, fold

_BATCH = 50


class FileMatch(NamedTuple):
    """Where a search found its words: the version that holds the file, its name and the page.

    `page` is None for words in the caption or alt text.
    """

    version: UUID
    name: str
    page: int | None


def files_described(
    lens: Lens, readable: QuerySet[Version], wanted: Wanted, runs: Sequence[str]
) -> Iterator[dict[NameRow, FileMatch]]:
    """Batches of the captions and alt texts that match, oldest first, each under its record."""
    fields = [key for key in term_keys(NOTE_TERMS["caption"], NOTE_TERMS["alt"]).values() if key]
    if not fields:
        return
    notes = lens.arcs().filter(predicate__in=fields, kind=Kind.TEXT, subject__owner__isnull=True)
    for rows in filter(None, Reader(notes).texts(wanted, runs)):
        handles = Node.objects.filter(pk__among={row.subject for row in rows})
        arcs = dict(handles.values_list("uuid", "pk"))
        holding = readable.filter(kind=Kind.FILE, arc__uuid__among=arcs)
        claims = list(holding.values_list("arc__uuid", "uuid", "subject", "text"))
        uploads = uploads_by_id(file for *_claim, file in claims)
        held = {
            arcs[arc]: (record, FileMatch(id, uploads[file].name, None))
            for arc, id, record, file in claims
            if file in uploads
        }
        yield {
            row._replace(subject=held[row.subject][0]): held[row.subject][1]
            for row in rows
            if row.subject in held
        }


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

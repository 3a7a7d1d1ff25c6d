"""Checks of what is stored beside the history: handles, reviews, the search index and uploads."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from django.db.models import Count

from kb.exchange.uploads import path_of
from kb.ledger.handles import footings, meanings
from kb.models import PUBLISHED, Footing, Node, Review, Side, State, Upload, Version
from kb.moderation.ownership import Ends, Ownership
from kb.moderation.review.reviews import sides_for
from kb.storage.names import unindexed
from kb.storage.page_index import unindexed_pages

_BATCH = 2_000


def problems() -> Iterator[str]:
    yield from _handles()
    yield from _reviews()
    texts = Version.objects.filter(PUBLISHED).exclude(folded="")
    if lost := texts.filter(unindexed()).first():
        yield f"The search index lacks a name or a text: version {lost}."
    if page := unindexed_pages().first():
        yield f"The search index lacks the text of a PDF: {page}."
    for upload in Upload.objects.iterator():
        if not path_of(upload).is_file():
            yield f"The file of upload {upload.uuid} is missing: {path_of(upload)}."


def _handles() -> Iterator[str]:
    handles = Node.objects.filter(arc__isnull=False, created__isnull=False).iterator()
    while batch := list(islice(handles, _BATCH)):
        meant = meanings(batch)
        wanted = footings([handle for handle in batch if handle.pk in meant])
        stored: dict[int, dict[int, bool]] = defaultdict(dict)
        for row in Footing.objects.filter(handle__among=meant):
            stored[row.handle_id][row.ground_id] = row.is_end
        for handle in batch:
            version = meant.get(handle.pk)
            if (
                version is None
                or (handle.read_id, handle.write_id) != (version.read_id, version.write_id)
                or stored[handle.pk] != wanted[handle.pk]
            ):
                yield f"The access recorded for what is said about {handle} is out of date."


def _reviews() -> Iterator[str]:
    sizes = dict(Version.objects.values_list("review").annotate(Count("id")).order_by())
    for key, size, proposal in Review.objects.values_list(
        "pk", "size", "proposal__uuid"
    ).iterator():
        if sizes.get(key) != size:
            yield f"A review in proposal {proposal} miscounts its versions."
    sides: dict[int | None, dict[tuple[str, int], Side]] = defaultdict(dict)
    for side in Side.objects.filter(waiting=True):
        sides[side.review_id][side.role, side.owner_id] = side
    ownership = Ownership()
    for version in (
        Version.objects.filter(state=State.SUBMITTED).select_related("replaces").iterator()
    ):
        earlier = Ends.of(version.replaces) if version.replaces else None
        stored = sides[version.review_id]
        if sides_for(Ends.of(version), earlier, stored, ownership) != stored.keys():
            yield f"Version {version} waits for the wrong owners."

"""The tables that only repeat, for speed, what other tables imply."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Count

from kb.exchange.uploads import path_of
from kb.ledger.handles import grounds_of, meant_by
from kb.models import PUBLISHED, Footing, Node, Review, Side, State, Upload, Version
from kb.moderation.owners import Ends, Ownership
from kb.storage.names import unindexed
from kb.terms import NAMING


def problems() -> Iterator[str]:
    yield from _handles()
    yield from _reviews()
    names = Version.objects.filter(PUBLISHED, predicate__in=NAMING).exclude(folded="")
    if lost := names.filter(unindexed()).first():
        yield f"The search index lacks a name: version {lost}."
    for upload in Upload.objects.iterator():
        if not path_of(upload).is_file():
            yield f"The file of upload {upload.uuid} is missing: {path_of(upload)}."


def _handles() -> Iterator[str]:
    for handle in Node.objects.filter(arc__isnull=False, created__isnull=False).iterator():
        version = meant_by(handle)
        footing = dict(Footing.objects.filter(handle=handle).values_list("ground", "is_end"))
        if version is None or handle.read_id != version.read_id or footing != grounds_of(handle):
            yield f"The access recorded for what is said about {handle} is out of date."


def _reviews() -> Iterator[str]:
    sizes = dict(Version.objects.values_list("review").annotate(Count("id")).order_by())
    for key, size, proposal in Review.objects.values_list(
        "pk", "size", "proposal__uuid"
    ).iterator():
        if sizes.get(key) != size:
            yield f"A review in proposal {proposal} miscounts its versions."
    sides: dict[int | None, set[tuple[str, int]]] = defaultdict(set)
    refusals: dict[int | None, set[tuple[str, int]]] = defaultdict(set)
    for side in Side.objects.filter(waiting=True):
        (refusals if side.vote == -1 else sides)[side.review_id].add((side.role, side.owner_id))
    ownership = Ownership()
    for version in (
        Version.objects.filter(state=State.SUBMITTED).select_related("replaces").iterator()
    ):
        earlier = Ends.of(version.replaces) if version.replaces else None
        needed = ownership.needed(Ends.of(version), earlier)
        if needed - refusals[version.review_id] != sides[version.review_id]:
            yield f"Version {version} waits for the wrong owners."

"""The records to put on the front page of a site whose sysadmins have chosen none."""

from django.db.models import Count

from kb.lens.lists.catalogue import Catalogue
from kb.lens.records.family import term_keys
from kb.lens.records.files import lead_pictures
from kb.lens.records.names import describe
from kb.models import Upload
from kb.values import Kind

_FILES_READ = 300
# Of a larger collection, only so many of the oldest records and of the newest are compared.
_COMPARED = 750
_SPARES = 4


def highlights(catalogue: Catalogue, limit: int) -> list[int]:
    """The records that last got a picture, and then those with the most fields filled in."""
    found = _once(catalogue, _pictured(catalogue, limit))
    if len(found) < limit:
        found = _once(catalogue, [*found, *_well_described(catalogue, limit)])
    return found[:limit]


def has_pictures(catalogue: Catalogue) -> bool:
    """Whether a listed record shows a picture, judged by the newest files that the reader sees."""
    return bool(_pictured(catalogue, _FILES_READ))


def _once(catalogue: Catalogue, keys: list[int]) -> list[int]:
    kept = catalogue.matches.once(set(keys))
    return [key for key in dict.fromkeys(keys) if key in kept]


def _pictured(catalogue: Catalogue, limit: int) -> list[int]:
    if not Upload.objects.exists():
        return []
    arcs = catalogue.lens.arcs().order_by("-pk")
    holders = list(arcs.filter(kind=Kind.FILE).values_list("subject", flat=True)[:_FILES_READ])
    # A family tree hangs a file one or two steps beneath the person whom it shows.
    if links := [key for key in term_keys("cb:media", "cb:attachment").values() if key]:
        for _step in range(2):
            above = arcs.filter(predicate__in=links, object__among=set(holders))
            holders += above.values_list("subject", flat=True)[:_FILES_READ]
    listed = catalogue.everything()
    keys = [key for key in dict.fromkeys(holders) if key in listed][: limit * _SPARES]
    pictures = lead_pictures(catalogue.lens, keys)
    # A photograph and the record that it shows would look the same side by side.
    first_with: dict[str, int] = {}
    for key in filter(pictures.__contains__, keys):
        first_with.setdefault(pictures[key].digest, key)
    return list(first_with.values())


def _well_described(catalogue: Catalogue, limit: int) -> list[int]:
    def ranked() -> list[int]:
        every = sorted(catalogue.everything())
        said = catalogue.lens.arcs().filter(
            subject__among={*every[:_COMPARED], *every[-_COMPARED:]}
        )
        sizes = said.values("subject").annotate(fields=Count("predicate", distinct=True))
        return list(sizes.order_by("-fields", "subject").values_list("subject", flat=True))

    best = catalogue.recall.get("well described", ranked)[: limit * _SPARES]
    return [key for key, record in describe(catalogue.lens, best).items() if record.name]

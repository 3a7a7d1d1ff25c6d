"""Indexing names by rough spelling, so that finding duplicates never compares all pairs.

This knows nothing of readers and judges nothing. `kb.lens.records.duplicates` does both.
"""

from typing import Any

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from kb.ledger.moments import head
from kb.models import ACTIVE, Job, NodeKind, Version
from kb.models.matches import NameBlock, NameScan
from kb.storage.lock import make_way, write_lock
from kb.terms import NAMING
from kb.values.spellings import blocks_of

BATCH = 1_000
MOST_PER_RUN = 20_000


def file_names(job: Job) -> dict[str, Any]:
    """The job that indexes names accepted since its last run. A backlog takes several runs."""
    filed = 0
    while filed < MOST_PER_RUN:
        filed += (count := file_batch())
        if count < BATCH:
            break
        make_way()
    return {"summary": _("Names looked at: %(count)d.") % {"count": filed}, "url": "/matches/"}


def file_batch() -> int:
    """Index the next batch of names, and return how many there were."""
    scan = NameScan.objects.filter(pk=1).first() or NameScan(pk=1)
    if scan.changeset >= (next_changeset := head() + 1):
        return 0
    names = _names_after(scan)
    reached = names[-1][:2] if names else (scan.changeset, scan.version)
    if len(names) < BATCH:
        # Pages read on from here, so pass the later changesets that have no names too.
        reached = max(reached, (next_changeset, 0))
    rows = [
        NameBlock(block=block, node_id=node, version_id=version)
        for _changeset, version, node, folded in names
        for block in blocks_of(folded)
    ]
    with write_lock():
        stored = NameScan.objects.filter(pk=1).values_list("changeset", "version").first()
        if (stored or (0, 0)) != (scan.changeset, scan.version):
            return 0  # Another run got here first.
        NameBlock.objects.bulk_create(rows, batch_size=BATCH)
        others = NameBlock.objects.filter(block=OuterRef("block")).exclude(node=OuterRef("node"))
        alone = NameBlock.objects.filter(block__among={row.block for row in rows}, shared=False)
        alone.filter(Exists(others)).update(shared=True)
        scan.changeset, scan.version = reached
        scan.save()
    return len(names)


def _names_after(scan: NameScan) -> list[Any]:
    """The next batch of active names after the scan's position, in the order of acceptance.

    Key order would miss some: a version with a low key may have waited long for its votes.
    """
    names = (
        Version.objects.filter(ACTIVE, predicate__in=NAMING, subject__kind=NodeKind.OBJECT)
        .order_by("opened_id", "pk")
        .values_list("opened", "pk", "subject", "folded")
    )
    found = list(names.filter(opened=scan.changeset, pk__gt=scan.version)[:BATCH])
    return found + list(names.filter(opened__gt=scan.changeset)[: BATCH - len(found)])

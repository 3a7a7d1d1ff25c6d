"""Filing names under rough spellings, so that finding duplicates never compares all pairs.

This knows nothing of readers and judges nothing: `kb.lens.duplicates` does both, on reading.
"""

import hashlib
import re
from typing import Any

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from kb.models import ACTIVE, Job, NodeKind, Version
from kb.models.matches import NameBlock, NameScan
from kb.storage.lock import make_way, write_lock
from kb.terms import NAMING

BATCH = 1_000
MOST_PER_RUN = 20_000
_LONGEST_NAME = 120
_WORD = re.compile(r"\w+")
_SOUNDS = str.maketrans("cqzwj", "kksvi")


def blocks_of(folded: str) -> set[int]:
    """One block survives another word order or vowel, and one a shortened first name."""
    words = _WORD.findall(folded) if len(folded) <= _LONGEST_NAME else []
    numbers = [word for word in words if any(map(str.isdigit, word))]
    if not (words := [word for word in words if word not in numbers]):
        return set()
    keys = [sorted({_outline(words[0]), _outline(words[-1])})]
    if len(words) > 1:
        keys.append([words[0][0], ".", words[-1]])
    digests = (hashlib.sha256(" ".join([*key, *numbers]).encode()).digest() for key in keys)
    # Short enough to serve as a page's cursor, and never 0.
    return {int.from_bytes(digest[:6]) | 1 for digest in digests}


def _outline(word: str) -> str:
    sounded = word.replace("ph", "f").translate(_SOUNDS)
    consonants = sounded[0] + re.sub("[aeiouyh]", "", sounded[1:])
    return re.sub(r"(.)\1+", r"\1", consonants)[:5]


def file_names(job: Job) -> dict[str, Any]:
    """Take up the names accepted since the last run. A backlog is spread over several runs."""
    filed = 0
    while filed < MOST_PER_RUN:
        filed += (count := file_batch())
        if count < BATCH:
            break
        make_way()
    return {"summary": _("Names looked at: %(count)d.") % {"count": filed}, "url": "/matches/"}


def file_batch() -> int:
    """File the next names, and say how many there were."""
    scan = NameScan.objects.filter(pk=1).first() or NameScan(pk=1)
    if not (names := _names_after(scan)):
        return 0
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
        scan.changeset, scan.version = names[-1][:2]
        scan.save()
    return len(names)


def _names_after(scan: NameScan) -> list[Any]:
    """In the order of acceptance: a version with a low key may have waited long for its votes."""
    names = (
        Version.objects.filter(ACTIVE, predicate__in=NAMING, subject__kind=NodeKind.OBJECT)
        .order_by("opened_id", "pk")
        .values_list("opened", "pk", "subject", "folded")
    )
    found = list(names.filter(opened=scan.changeset, pk__gt=scan.version)[:BATCH])
    return found + list(names.filter(opened__gt=scan.changeset)[: BATCH - len(found)])

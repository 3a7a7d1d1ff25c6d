"""The records that a reader watches, and what has changed on them."""

import datetime
from collections.abc import Collection
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef, Q, QuerySet

from kb.lens.history.changesets import changesets, node_revisions
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.models import Changeset, NodeRevision, Version, Watch

_CLAIMS_SHOWN = 3


def is_watching(user_id: int | None, node_key: int) -> bool:
    return user_id is not None and Watch.objects.filter(user=user_id, node=node_key).exists()


def watches(lens: Lens) -> QuerySet[Watch]:
    """The reader's watches, except those on records that they can no longer read."""
    return Watch.objects.filter(lens.can_read("node"), user=lens.reader.user_id or 0)


@dataclass(slots=True)
class WatchedChange:
    """One changeset, as far as it touched watched records. `claims` are the first of `count`."""

    changeset: Changeset
    unread: bool
    count: int = 0
    claims: list[Claim] = field(default_factory=list)
    reshared: list[Named] = field(default_factory=list)


def watched_changes(
    lens: Lens, *, before: datetime.datetime | None, limit: int
) -> list[WatchedChange]:
    """What other people changed since each watch began, newest first."""
    log = _touching(lens, "since").order_by("-number")
    listed = list((log.filter(time__lt=before) if before else log)[:limit])
    if not listed:
        return []
    numbers = [changeset.number for changeset in listed]
    unread = set(_touching(lens, "seen").filter(number__in=numbers).values_list("pk", flat=True))
    found = {each.number: WatchedChange(each, each.number in unread) for each in listed}
    for claim in claims(lens, _first_versions(lens, found)):
        found[claim.changeset or 0].claims.append(claim)
    revised = _revisions(lens, "since").filter(changeset__in=numbers)
    pairs = list(revised.order_by("node").values_list("changeset", "node"))
    names = describe(lens, (node for _number, node in pairs))
    for number, node in pairs:
        found[number].reshared.append(names[node])
    return list(found.values())


def count_unread_changes(lens: Lens) -> int:
    return _touching(lens, "seen").count()


def _first_versions(lens: Lens, found: dict[int, WatchedChange]) -> QuerySet[Version]:
    """The first few watched versions of each changeset. Also sets each `count` in `found`."""
    keys = []
    rows = _versions(lens, "since").filter(opened__in=list(found)).order_by("pk")
    for key, number in rows.values_list("pk", "opened"):
        found[number].count += 1
        if found[number].count <= _CLAIMS_SHOWN:
            keys.append(key)
    return lens.history().filter(pk__among=keys).order_by("pk")


def _touching(lens: Lens, mark: str) -> QuerySet[Changeset]:
    """Other people's changesets that touched a watched record after the watch's `mark`.

    `mark` names a field of the watch: `since` or `seen`.
    """
    numbers: Collection[int] = {
        *_versions(lens, mark).values_list("opened", flat=True).distinct(),
        *_revisions(lens, mark).values_list("changeset", flat=True),
    }
    return changesets(lens).filter(number__among=numbers).exclude(author=lens.reader.user_id or 0)


def _versions(lens: Lens, mark: str) -> QuerySet[Version]:
    mine = Watch.objects.filter(user=lens.reader.user_id or 0)
    at_an_end = Q(node=OuterRef("subject")) | Q(node=OuterRef("object"))
    later = mine.filter(at_an_end, **{f"{mark}__lt": OuterRef("opened")})
    nodes = list(mine.values_list("node", flat=True))
    # Found by their ends first, so that access is tested on these alone.
    recent = Version.objects.filter(Q(subject__among=nodes) | Q(object__among=nodes), Exists(later))
    return lens.history().filter(pk__among=list(recent.values_list("pk", flat=True)))


def _revisions(lens: Lens, mark: str) -> QuerySet[NodeRevision]:
    mine = Watch.objects.filter(user=lens.reader.user_id or 0)
    later = mine.filter(node=OuterRef("node"), **{f"{mark}__lt": OuterRef("changeset")})
    return node_revisions(lens).filter(Exists(later), node__in=mine.values("node"))

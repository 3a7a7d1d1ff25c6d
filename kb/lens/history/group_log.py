"""Which groups a reader may look into, and the history of their members and settings.

A group is open to its members, its managers and sysadmins.
"""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet

from accounts.models import Group
from kb.lens.history.changesets import under_current_names
from kb.lens.lens import Lens
from kb.models import Changeset, NodeRevision


@dataclass(frozen=True)
class GroupChange:
    """What one changeset changed in a group. `appointed` and `dismissed` are managers.

    `settings` holds the new value of `description` or `four_eyes`, where that changed.
    """

    changeset: Changeset
    is_first: bool
    joined: list[str]
    left: list[str]
    appointed: list[str]
    dismissed: list[str]
    settings: dict[str, Any]


def own_groups(lens: Lens) -> QuerySet[Group]:
    """The groups that the reader is in, at any depth, or manages."""
    mine = lens.reader.principal_ids
    managed = Group.objects.filter(managers__in=mine).values("pk")
    return Group.objects.filter(Q(principal__in=mine) | Q(pk__in=managed))


def open_groups(lens: Lens) -> QuerySet[Group]:
    """The groups whose members and history the reader may see."""
    return Group.objects.all() if lens.reader.is_sysadmin else own_groups(lens)


def group_changes(lens: Lens, group: Group, *, offset: int, limit: int) -> list[GroupChange]:
    """A page of the group's changes, newest first. Empty if the reader may not look into it."""
    if not open_groups(lens).filter(pk=group.pk).exists():
        return []
    logged = NodeRevision.objects.filter(node__uuid=group.uuid, detail__isnull=False)
    newest = logged.select_related("changeset__author", "changeset__activated_by")
    newest = newest.order_by("-revision")
    rows = under_current_names(newest[offset : offset + limit + 1])
    earlier = [*(row.detail or {} for row in rows[1:]), {}]
    return [_change(row, before) for row, before in zip(rows[:limit], earlier, strict=False)]


def _change(revision: NodeRevision, before: dict[str, Any]) -> GroupChange:
    after = revision.detail or {}

    def only_in(one: dict[str, Any], other: dict[str, Any], key: str) -> list[str]:
        names = sorted(set(one.get(key, ())) - set(other.get(key, ())))
        return [name.partition(":")[2] for name in names]

    defaults = {"description": "", "four_eyes": False}
    return GroupChange(
        changeset=revision.changeset,
        is_first=not before,
        joined=only_in(after, before, "members"),
        left=only_in(before, after, "members"),
        appointed=only_in(after, before, "managers"),
        dismissed=only_in(before, after, "managers"),
        settings={
            key: after[key]
            for key, default in defaults.items()
            if after.get(key, default) != before.get(key, default)
        },
    )

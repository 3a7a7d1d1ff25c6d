"""Creating nested groups and setting their members. Callers check `may_manage` and log changes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts._batches import in_batches
from accounts._locking import lock_access_tables
from accounts.errors import AccountError, GroupCycle, NameTaken
from accounts.identity import Identity
from accounts.models import SYSADMINS_PRINCIPAL, Group, Membership, Principal, User

MAX_DIRECT_MEMBERS = 20_000

_Flattened = User.groups.through


@transaction.atomic
def create_group(
    *,
    name: str,
    members: Sequence[Principal] = (),
    managers: Sequence[Principal] = (),
    description: str = "",
    four_eyes: bool = False,
) -> Group:
    try:
        group = Group.objects.create(name=name, description=description, four_eyes=four_eyes)
    except IntegrityError as error:  # Another request took the name after it was checked.
        message = _("The name “%(name)s” is taken.")
        raise NameTaken(message % {"name": name}, field="name") from error
    set_members(group=group, members=members, managers=managers)
    return group


@transaction.atomic
def set_members(
    *, group: Group, members: Sequence[Principal], managers: Sequence[Principal] | None = None
) -> None:
    """Replace the direct members, and the managers too unless those are left out."""
    for field, principals in (("members", members), ("managers", managers or ())):
        if len(principals) > MAX_DIRECT_MEMBERS:
            message = _("A group can list at most %(limit)d. Divide it into groups within it.")
            raise AccountError(message % {"limit": MAX_DIRECT_MEMBERS}, field=field)
    lock_access_tables()
    if managers is not None:
        group.managers.set(managers)
    wanted = {member.pk for member in members}
    present = set(group.memberships.values_list("member", flat=True))
    group.memberships.filter(member__in=present - wanted).delete()
    Membership.objects.bulk_create(
        Membership(group=group, member_id=member_id) for member_id in wanted - present
    )
    managing = group.managers.all()
    group.memberships.filter(manager=False, member__in=managing).update(manager=True)
    group.memberships.filter(manager=True).exclude(member__in=managing).update(manager=False)
    if wanted != present:
        _flatten(group)
        _mirror_sysadmins()


@transaction.atomic
def add_member(*, group: Group, member: Principal) -> None:
    lock_access_tables()
    set_members(group=group, members=[*members_of(group), member])


def join_sysadmins(user: User, **_signal: object) -> None:
    """Add a new superuser to the sysadmins. This receives the `superuser_created` signal."""
    add_member(group=Group.objects.get(principal=SYSADMINS_PRINCIPAL), member=user.principal)


def members_of(group: Group) -> QuerySet[Principal]:
    """The direct members: groups first, then users, each by name."""
    return Principal.objects.filter(memberships__group=group).order_by("key")


def may_manage(identity: Identity, group: Group) -> bool:
    return identity.is_sysadmin or group.managers.filter(pk__in=identity.principal_ids).exists()


def _flatten(changed: Group) -> None:
    """Bring `User.groups` up to date for the changed group and every group around it."""
    inner = _inner_groups_above(changed.pk)
    try:
        inside_out = list(TopologicalSorter(inner).static_order())
    except CycleError as error:
        raise _cycle(error.args[1]) from None

    users: dict[int, set[int]] = defaultdict(set)
    direct = Membership.objects.filter(group__in=inner, member__user__isnull=False)
    for group_id, user_id in direct.values_list("group", "member__user"):
        users[group_id].add(user_id)
    stored = {}
    rows = _Flattened.objects.filter(group__in=inside_out).values_list("pk", "group", "user")
    for row_id, group_id, user_id in rows:
        if group_id in inner:
            stored[group_id, user_id] = row_id
        else:  # The change cannot reach this group, so its rows are already right.
            users[group_id].add(user_id)
    for group_id in inside_out:
        users[group_id].update(*(users[child] for child in inner.get(group_id, ())))

    wanted = {(group_id, user_id) for group_id in inner for user_id in users[group_id]}
    stale = [row_id for pair, row_id in stored.items() if pair not in wanted]
    for keys in in_batches(stale):
        _Flattened.objects.filter(pk__in=keys).delete()
    _Flattened.objects.bulk_create(
        _Flattened(group_id=group_id, user_id=user_id)
        for group_id, user_id in wanted - stored.keys()
    )


def _inner_groups_above(start: int) -> dict[int, set[int]]:
    """Map a group, and each group that contains it, to the groups directly inside."""
    children, parents = defaultdict(set), defaultdict(set)
    nestings = Membership.objects.filter(member__group__isnull=False)
    for parent, child in nestings.values_list("group", "member__group"):
        children[parent].add(child)
        parents[child].add(parent)
    above: dict[int, set[int]] = {}
    waiting = [start]
    while waiting:
        if (group_id := waiting.pop()) not in above:
            above[group_id] = children[group_id]
            waiting.extend(parents[group_id])
    return above


def _cycle(group_ids: Iterable[int]) -> GroupCycle:
    path = list(group_ids)
    groups = Group.objects.in_bulk(path)
    message = _("A group cannot be inside itself: %(path)s.")
    names = " → ".join(groups[group_id].name for group_id in path)
    return GroupCycle(message % {"path": names}, field="members")


def _mirror_sysadmins() -> None:
    """Set `is_superuser` and `is_staff` for those who joined or left the sysadmins."""
    inside = _Flattened.objects.filter(group__group__principal=SYSADMINS_PRINCIPAL).values("user")
    User.objects.filter(pk__in=inside, is_superuser=False).update(is_superuser=True, is_staff=True)
    former = User.objects.filter(is_superuser=True).exclude(pk__in=inside)
    former.update(is_superuser=False, is_staff=False)

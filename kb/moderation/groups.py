"""Groups: who may change them, and the changeset that logs each change."""

from collections.abc import Sequence

from django.db.models import F
from django.utils.translation import gettext as _

from accounts import groups
from accounts.errors import UnknownName
from accounts.models import SYSADMINS_PRINCIPAL, Group, Principal, User
from accounts.principals import find_principal, find_principals, users_in
from kb.errors import Conflict, NotAllowed, NotFound, blame
from kb.ledger.commit import Revised, commit
from kb.models import ChangesetKind, Review, Side, Version
from kb.moderation import reviews
from kb.moderation.activation import reconsider
from kb.moderation.actor import acting
from kb.moderation.changes import plain_text
from kb.moderation.resolver import node_of_principal
from kb.storage.lock import write_lock

_MAX_DESCRIPTION_LENGTH = 2000


def find_group(name: str) -> Group:
    try:
        return Group.objects.get(principal=find_principal(f"group:{name}"))
    except UnknownName:
        raise NotFound(_("There is no such group.")) from None


def create_group(
    *,
    by: User,
    name: str,
    members: Sequence[str] = (),
    managers: Sequence[str] | None = None,
    description: str = "",
    four_eyes: bool = False,
) -> Group:
    """Any member can found a group, and manages it unless they name others."""
    with acting(by), blame():
        group = groups.create_group(
            name=name,
            members=_principals("members", members),
            managers=[by.principal] if managers is None else _principals("managers", managers),
            description=_description(description),
            four_eyes=four_eyes,
        )
        _log(group, by)
    return group


def update_group(
    *,
    by: User,
    name: str,
    members: Sequence[str] | None = None,
    managers: Sequence[str] | None = None,
    description: str | None = None,
    four_eyes: bool | None = None,
) -> Group:
    """Replace whichever of these is given. For the group's managers and for sysadmins."""
    with acting(by) as actor, blame():
        group = find_group(name)
        if not groups.may_manage(actor.identity, group):
            raise NotAllowed(_("Only a manager of this group can change it."))
        before = _detail(group)
        managed = group.managers.filter(pk__in=actor.identity.principal_ids).exists()
        groups.set_members(
            group=group,
            members=(
                list(groups.members_of(group))
                if members is None
                else _principals("members", members)
            ),
            managers=None if managers is None else _principals("managers", managers),
        )
        if actor.identity.is_sysadmin and not users_in([SYSADMINS_PRINCIPAL]).exists():
            raise Conflict(_("That would leave the site without a sysadmin."), field="members")
        group.description = group.description if description is None else _description(description)
        group.four_eyes = group.four_eyes if four_eyes is None else four_eyes
        group.save()
        if _detail(group) != before:
            _log(group, by, override=not managed and group.principal.pk != SYSADMINS_PRINCIPAL)
        if group.four_eyes:
            _void_authors_votes(group, by)
    return group


def join_sysadmins(*, user: User) -> None:
    """For the operator, who needs no leave."""
    with write_lock():
        group = Group.objects.get(principal=SYSADMINS_PRINCIPAL)
        groups.add_member(group=group, member=user.principal)
        _log(group, None)


def _principals(field: str, references: Sequence[str]) -> list[Principal]:
    with blame(field):
        return find_principals(references)


def _description(text: str) -> str:
    with blame("description"):
        return plain_text(text, _MAX_DESCRIPTION_LENGTH)


def _detail(group: Group) -> dict[str, object]:
    return {
        "name": group.name,
        "members": [str(member) for member in groups.members_of(group)],
        "managers": [str(manager) for manager in group.managers.order_by("key")],
        "description": group.description,
        "four_eyes": group.four_eyes,
    }


def _log(group: Group, by: User | None, *, override: bool = False) -> None:
    revised = Revised(node_of_principal(group.principal), _detail(group))
    commit(kind=ChangesetKind.GROUP, author=by, nodes=[revised], override=override)


def _void_authors_votes(group: Group, by: User) -> None:
    own = Side.objects.filter(
        waiting=True, owner=group.principal, voter=F("review__proposal__author")
    )
    touched = dict(own.values_list("review", "review__proposal"))
    own.update(vote=None, voter=None, voted=None, override=False)
    reviews.mark_declined(Review.objects.filter(pk__among=touched))
    voided = Version.objects.filter(proposal__among=touched.values(), review__among=touched)
    reconsider(voided, by=by)

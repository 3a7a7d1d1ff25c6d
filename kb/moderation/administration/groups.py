"""Creating and changing groups, with the checks of rights and a changeset for each change."""

from collections.abc import Sequence

from django.db.models import F
from django.utils.translation import gettext as _

from accounts import groups
from accounts.display_names import (
    clean_display_name,
    group_name_for,
    imitates_a_display_name,
    set_display_name,
)
from accounts.errors import UnknownName
from accounts.models import SYSADMINS_PRINCIPAL, Group, Principal, User
from accounts.principals import find_principal, find_principals, users_in
from kb.errors import Conflict, NotAllowed, NotFound, blame
from kb.ledger.commit import Revised, commit
from kb.models import ChangesetKind, RequestKind, Review, Side, Version, WaitingRequest
from kb.moderation.actor import Actor, acting
from kb.moderation.admission.holds import check_words_are_up
from kb.moderation.drafting.changes import plain_text
from kb.moderation.drafting.resolver import node_of_principal
from kb.moderation.review import reviews
from kb.moderation.review.activation import reconsider
from kb.moderation.review.four_eyes import ask, same_request, signed_by_both
from kb.moderation.unreviewable import check_may_publish
from kb.storage.lock import write_lock

_MAX_DESCRIPTION_LENGTH = 2000
_SWITCH_OFF = {"four_eyes": False}


def find_group(name: str) -> Group:
    try:
        return Group.objects.get(principal=find_principal(f"group:{name}"))
    except UnknownName:
        raise NotFound(_("There is no such group.")) from None


def create_group(
    *,
    by: User,
    name: str = "",
    display_name: str = "",
    members: Sequence[str] = (),
    managers: Sequence[str] | None = None,
    description: str = "",
    four_eyes: bool = False,
) -> Group:
    """Create a group. Any member may, and becomes its manager unless `managers` is given.

    Without a `name`, one is derived from `display_name`.
    """
    with acting(by) as actor, blame():
        check_may_publish(actor.policy, _("A reviewer can make the group for you."))
        display_name = clean_display_name(display_name)
        short_name = name or (display_name and group_name_for(display_name))
        if imitates_a_display_name(short_name):
            message = _("That is too like the name of another person or group.")
            raise Conflict(message, field="name" if name else "display_name")
        group = groups.create_group(
            name=short_name,
            members=_principals("members", members),
            managers=[by.principal] if managers is None else _principals("managers", managers),
            description=_description(description),
            four_eyes=four_eyes,
        )
        _show_as(group, display_name, actor)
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
    display_name: str | None = None,
) -> Group:
    """Replace the group's settings that are given. Only its managers and sysadmins may.

    Switching four eyes off waits for a second member, who need not be a manager.
    """
    with acting(by) as actor, blame():
        group = find_group(name)
        node = node_of_principal(group.principal)
        switching_off = group.four_eyes and four_eyes is False
        agreed = same_request(actor, RequestKind.GROUP, node, _SWITCH_OFF if switching_off else {})
        if agreed and (members, managers, description, display_name) == (None,) * 4:
            return grant_request(agreed, actor)
        if not groups.may_manage(actor.identity, group):
            raise NotAllowed(_("Only a manager of this group can change it."))
        if description and _description(description) != group.description:
            instead = _("A reviewer who manages the group can describe it.")
            check_may_publish(actor.policy, instead, field="description")
        held = switching_off and not _may_switch_off_alone(actor, group)
        before = _detail(group)
        if display_name is not None:
            _show_as(group, display_name, actor)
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
        group.four_eyes = group.four_eyes if four_eyes is None or held else four_eyes
        group.save()
        if _detail(group) != before:
            unasked = not managed and group.principal.pk != SYSADMINS_PRINCIPAL
            _log(group, by, override=unasked or (switching_off and not held))
        if group.four_eyes:
            _void_authors_votes(group, by)
        else:
            _drop_requests(group)
        if held:
            return _switch_off_with_a_second(actor, group, agreed, by)
    return group


def grant_request(request: WaitingRequest, second: Actor) -> Group:
    """Switch four eyes off, as asked. The caller has checked both people's rights."""
    group = Group.objects.get(principal=request.group_id)
    group.four_eyes = False
    group.save()
    revised = Revised(node_of_principal(group.principal), _detail(group))
    commit(kind=ChangesetKind.GROUP, nodes=[revised], **signed_by_both(request, second))
    _drop_requests(group)
    return group


def _may_switch_off_alone(actor: Actor, group: Group) -> bool:
    """Whether the actor may switch four eyes off without a second member.

    A sysadmin may if outside the group or its last member, or `sysadmins` could lock itself.
    """
    others = users_in([group.principal.pk]).exclude(pk=actor.identity.user_id or 0)
    return actor.identity.is_sysadmin and not (
        actor.owns_any(group.principal.pk) and others.exists()
    )


def _switch_off_with_a_second(
    actor: Actor, group: Group, agreed: WaitingRequest | None, by: User
) -> Group:
    if agreed:
        return grant_request(agreed, actor)
    node, key = node_of_principal(group.principal), group.principal.pk
    ask(by=by, kind=RequestKind.GROUP, node=node, group=key, change=_SWITCH_OFF)
    return group


def _drop_requests(group: Group) -> None:
    WaitingRequest.objects.filter(group=group.principal).delete()


def join_sysadmins(*, user: User) -> None:
    """Add a user to the sysadmins and log it. It checks no rights, as the operator calls it."""
    with write_lock():
        group = Group.objects.get(principal=SYSADMINS_PRINCIPAL)
        groups.add_member(group=group, member=user.principal)
        _log(group, None)


def _show_as(group: Group, display_name: str, actor: Actor) -> None:
    """Set the display name. It stays out of the log, which could never be rid of a bad one."""
    wanted = "" if display_name == group.name else display_name
    if wanted == group.principal.display_name:
        return
    if wanted:
        check_words_are_up(group=group.principal)
        instead = _("A reviewer who manages the group can name it.")
        check_may_publish(actor.policy, instead, field="display_name")
    set_display_name(group.principal, wanted)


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
    """Cancel the votes that authors cast for this group on their own waiting proposals."""
    own = Side.objects.filter(
        waiting=True, owner=group.principal, voter=F("review__proposal__author")
    )
    touched = dict(own.values_list("review", "review__proposal"))
    own.update(vote=None, voter=None, voted=None, override=False)
    reviews.mark_declined(Review.objects.filter(pk__among=touched))
    voided = Version.objects.filter(proposal__among=touched.values(), review__among=touched)
    reconsider(voided, by=by)

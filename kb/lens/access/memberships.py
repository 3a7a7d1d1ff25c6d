"""Who is in which group, as far as a reader could work it out from the groups they may list."""

from collections import defaultdict

from django.db.models import QuerySet

from accounts.models import Membership, Principal, User
from accounts.principals import users_in
from kb.lens.history.group_log import open_groups
from kb.lens.lens import Lens


class Memberships:
    """Group membership as one reader may know it. Groups are given by their principals' keys.

    A group is *closed* if the reader may not list its members. Those are never looked into.
    """

    def __init__(self, lens: Lens) -> None:
        self._open = set(open_groups(lens).values_list("principal", flat=True))
        self._listed = Membership.objects.filter(group__principal__id__among=self._open)
        self._inner: dict[int, set[int]] = defaultdict(set)
        nestings = self._listed.filter(member__group__isnull=False)
        for outer, inner in nestings.values_list("group__principal", "member"):
            self._inner[outer].add(inner)

    def _within(self, group: int) -> set[int]:
        found, level = {group}, {group}
        while level := {inner for outer in level for inner in self._inner[outer]} - found:
            found |= level
        return found

    def closed_within(self, principal: Principal) -> list[Principal]:
        """The closed groups among this principal and the groups nested in it."""
        closed = self._within(principal.pk) - self._open if principal.group_id else ()
        return list(Principal.objects.filter(pk__among=closed).order_by("key"))

    def known_people(self, principal: Principal) -> QuerySet[User]:
        """The active users whom the reader can see to be this principal, or members of it."""
        if principal.user_id:
            return users_in([principal.pk])
        listed = self._listed.filter(group__principal__id__among=self._within(principal.pk))
        return User.objects.filter(pk__in=listed.values("member__user"), is_active=True)

    def known_principals(self, person: User) -> frozenset[int]:
        """The principal keys of the person and of the groups that the reader sees them in."""
        own = person.principal.pk
        direct = self._listed.filter(member=own).values_list("group__principal", flat=True)
        found, level = {own}, set(direct)
        while level:
            found |= level
            level = {outer for outer, inner in self._inner.items() if inner & level} - found
        return frozenset(found)

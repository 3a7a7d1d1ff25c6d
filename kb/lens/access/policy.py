"""Who may do what, as named questions. Pages, admission and every format ask them here.

Who may *read* is decided in SQL, in `sight.py`. These questions are about things that the asker
has already been shown.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.db.models import Q
from django.utils.functional import cached_property

from accounts.identity import Identity, passes
from accounts.models import EVERYONE, MEMBERS, SiteSettings
from accounts.standing import AccountStanding, standing_of
from kb.models import Node

Owners = Iterable[int | None]


@dataclass(frozen=True)
class Policy:
    """The rights of one person. With `override`, a sysadmin is acting for every owner.

    Owners are principals and audiences are rows, both by key. `owners` is read only if the answer
    depends on it, so a generator can put off looking them up.
    """

    reader: Identity
    override: bool = False
    _passed: dict[int, bool] = field(default_factory=lambda: {EVERYONE: True, MEMBERS: True})

    @property
    def is_member(self) -> bool:
        """Whether the person is signed in, or is the operator."""
        return self.reader.user_id is not None or self.reader.is_sysadmin

    @cached_property
    def is_reviewer(self) -> bool:
        """Whether the person is one of the site's reviewers, or a sysadmin."""
        if self.reader.is_sysadmin or not self.is_member:
            return self.reader.is_sysadmin
        return self._standing.is_reviewer

    @cached_property
    def _standing(self) -> AccountStanding:
        return standing_of(self.reader.user_id)

    @property
    def is_newcomer(self) -> bool:
        """Whether the site reviews the person's work because they are not yet trusted."""
        return self._standing.is_newcomer

    @property
    def is_screened(self) -> bool:
        """Whether the site's review policy keeps the person's words from others until accepted."""
        return self._standing.is_screened

    @property
    def may_configure_site(self) -> bool:
        return self.reader.is_sysadmin

    @property
    def may_erase(self) -> bool:
        """Whether the person may erase, and read the tombstones."""
        return self.reader.is_sysadmin

    def with_override_if_allowed(self) -> "Policy":
        """This policy with `override` on for a sysadmin, to offer what overriding would allow."""
        return Policy(self.reader, self.reader.is_sysadmin, self._passed)

    def owns(self, owners: Owners) -> bool:
        """Whether the person is one of these owners, or a member of one."""
        return not self.reader.principal_ids.isdisjoint(owners)

    def speaks_for(self, owners: Owners) -> bool:
        """Whether the person may act for one of these owners, as an owner or by override.

        That covers voting, handing on and sharing.
        """
        return self.override or self.owns(owners)

    def is_owner_or_sysadmin(self, owners: Owners) -> bool:
        """Whether the person may see how a thing is shared and managed, and be offered changes."""
        return self.reader.is_sysadmin or self.owns(owners)

    def may_take_down(self, things: Iterable[Owners]) -> bool:
        """Whether the person may take down all of these things, each given by its owners."""
        return self.is_reviewer or all(self.owns(owners) for owners in things)

    def may_undo_for_reviewers(self, taken_down_by: int) -> bool:
        """Whether the person may undo what the user with this key took down as a reviewer."""
        is_own = self.reader.user_id == taken_down_by
        return self.reader.is_sysadmin or (is_own and self.is_reviewer)

    def owner_or_sysadmin_filter(self) -> Q:
        """`is_owner_or_sysadmin` as a filter, for a table with an `owner` column."""
        return Q() if self.reader.is_sysadmin else Q(owner__in=self.reader.principal_ids)

    def passes(self, audience: int) -> bool:
        """Whether the audience's formula admits this member. Ownership is not considered."""
        if audience not in self._passed:
            self._passed[audience] = passes(self.reader, audience)
        return self._passed[audience]

    def may_write(self, audience: int | None, owners: Owners) -> bool:
        """Whether the person may propose changes to a thing with this write audience and owners."""
        return self.is_member and (self.passes(audience or MEMBERS) or self.speaks_for(owners))

    def may_write_node(self, node: Node) -> bool:
        return self.may_write(node.write_id, [node.owner_id])

    def may_suggest(self, node: Node) -> bool:
        """Whether the person may send this record's owner a suggestion in plain words.

        An owner turns them off by choosing who can propose changes, as anything but everyone.
        """
        invited = not node.is_handle and node.write_id in (None, EVERYONE)
        return invited and SiteSettings.load().visitor_suggestions

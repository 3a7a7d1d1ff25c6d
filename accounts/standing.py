"""An account's standing: whether it is trusted or a reviewer, and what the review policy says."""

from typing import NamedTuple

from django.db import connection
from django.db.models import QuerySet

from accounts.models import SYSADMINS_PRINCIPAL, User
from accounts.models.site import ReviewPolicy
from accounts.principals import users_in
from accounts.site import chosen

# Plain SQL, as every write asks it.
_STANDING = f"""
SELECT s.review, s.reviewers_id, u.trusted, EXISTS (
  SELECT 1 FROM accounts_user_groups m JOIN accounts_principal p ON p.group_id = m.group_id
  WHERE m.user_id = u.id AND p.id IN (s.reviewers_id, {SYSADMINS_PRINCIPAL}))
FROM accounts_sitesettings s, accounts_user u WHERE u.id = %s"""


class AccountStanding(NamedTuple):
    """The default is the standing of the site's operator, whom nobody reviews."""

    policy: str = ReviewPolicy.NONE
    reviewers: int = SYSADMINS_PRINCIPAL
    trusted: bool = True
    is_reviewer: bool = False

    @property
    def is_newcomer(self) -> bool:
        """Whether the site treats the account as new. With review off, it treats nobody so."""
        return self.policy != ReviewPolicy.NONE and not (self.trusted or self.is_reviewer)

    @property
    def is_screened(self) -> bool:
        """Whether someone else must accept what the account writes before others read it."""
        return self.is_newcomer or (self.policy == ReviewPolicy.ALL and not self.is_reviewer)


def standing_of(user_key: int | None) -> AccountStanding:
    """Read an account's standing afresh. Deactivating an account does not change it."""
    if not user_key:
        return AccountStanding()
    with connection.cursor() as cursor:
        cursor.execute(_STANDING, [user_key])
        row = cursor.fetchone()
    if row is None:
        return AccountStanding()
    policy, group, trusted, is_reviewer = row
    return AccountStanding(policy, group, bool(trusted), bool(is_reviewer))


def is_newcomer(user: User) -> bool:
    """As `AccountStanding.is_newcomer`, with no query for an account that is trusted."""
    return not user.trusted and standing_of(user.pk).is_newcomer


def reviewers(group: int | None = None) -> QuerySet[User]:
    """The site's reviewers and the sysadmins. They count as trusted, however they joined.

    Under the write lock, give the `group` from a fresh `AccountStanding`.
    """
    return users_in([group or chosen().reviewers_id, SYSADMINS_PRINCIPAL])

"""An account's standing: whether it is trusted, and what the site's review policy makes of that."""

from typing import NamedTuple

from accounts.models import SYSADMINS_PRINCIPAL
from accounts.models.site import ReviewPolicy
from kb.storage.sql import fetch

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
    if not (rows := fetch(_STANDING, [user_key]) if user_key else None):
        return AccountStanding()
    policy, reviewers, trusted, is_reviewer = rows[0]
    return AccountStanding(policy, reviewers, bool(trusted), bool(is_reviewer))

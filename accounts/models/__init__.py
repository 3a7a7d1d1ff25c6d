"""The tables of the accounts app. Import their models from here.

Start with `people.py`: users, groups and principals. `audiences.py` has audiences and their grants,
`credentials.py` has tokens and invitations, and `site.py` the settings of the whole site.
"""

from accounts.models.audiences import (
    EVERYONE,
    MEMBERS,
    PASS_AUDIENCE,
    SYSADMINS_AUDIENCE,
    Audience,
    AudiencePart,
    GroupGrant,
    UserGrant,
)
from accounts.models.credentials import Invitation, Token
from accounts.models.people import (
    FORMER_MEMBER,
    SYSADMINS_PRINCIPAL,
    SYSADMINS_UUID,
    Group,
    Membership,
    Principal,
    RetiredName,
    User,
)
from accounts.models.site import PagePlace, ReviewPolicy, SiteLogo, SitePage, SiteSettings

__all__ = [
    "EVERYONE",
    "FORMER_MEMBER",
    "MEMBERS",
    "PASS_AUDIENCE",
    "SYSADMINS_AUDIENCE",
    "SYSADMINS_PRINCIPAL",
    "SYSADMINS_UUID",
    "Audience",
    "AudiencePart",
    "Group",
    "GroupGrant",
    "Invitation",
    "Membership",
    "PagePlace",
    "Principal",
    "RetiredName",
    "ReviewPolicy",
    "SiteLogo",
    "SitePage",
    "SiteSettings",
    "Token",
    "User",
    "UserGrant",
]

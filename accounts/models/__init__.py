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
    SYSADMINS_PRINCIPAL,
    SYSADMINS_UUID,
    Group,
    Membership,
    Principal,
    User,
)

__all__ = [
    "EVERYONE",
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
    "Principal",
    "Token",
    "User",
    "UserGrant",
]

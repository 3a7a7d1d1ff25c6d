"""Who is asking, reduced to the integers that access checks in SQL need."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.contrib.auth.models import AnonymousUser
from django.db import connection

from accounts._batches import in_batches
from accounts.models import (
    MEMBERS,
    PASS_AUDIENCE,
    SYSADMINS_AUDIENCE,
    SYSADMINS_PRINCIPAL,
    Audience,
    GroupGrant,
    User,
    UserGrant,
)


@dataclass(frozen=True, slots=True)
class Identity:
    """The keys of a user's principals and of the audience clauses that they pass.

    Keep it for one request only, or a revocation would be delayed.
    """

    user_id: int | None
    principal_ids: frozenset[int]
    clause_ids: frozenset[int]
    is_sysadmin: bool


VISITOR = Identity(None, frozenset(), frozenset(), False)
OPERATOR = Identity(
    None, frozenset({SYSADMINS_PRINCIPAL}), frozenset({MEMBERS, SYSADMINS_AUDIENCE}), True
)

# Plain SQL, as this runs on every request and the ORM would spend longer building it than the
# database spends answering.
_IDENTITY_SQL = """
SELECT 'self', p.id FROM accounts_principal p
  JOIN accounts_user u ON u.id = p.user_id
  WHERE u.id = %(user)s AND u.is_active
UNION ALL
SELECT 'group', p.id FROM accounts_user_groups m
  JOIN accounts_principal p ON p.group_id = m.group_id
  WHERE m.user_id = %(user)s
UNION ALL
SELECT 'clause', g.content_object_id FROM accounts_usergrant g
  JOIN auth_permission a ON a.id = g.permission_id
  WHERE g.user_id = %(user)s AND a.codename = %(codename)s
UNION ALL
SELECT 'clause', g.content_object_id FROM accounts_user_groups m
  JOIN accounts_groupgrant g ON g.group_id = m.group_id
  JOIN auth_permission a ON a.id = g.permission_id
  WHERE m.user_id = %(user)s AND a.codename = %(codename)s
"""


def identify(user: User | AnonymousUser | None) -> Identity:
    """Read a user's groups and clauses afresh, in one query."""
    if user is None or user.pk is None or not user.is_active:
        return VISITOR
    found: dict[str, set[int]] = {"self": set(), "group": set(), "clause": {MEMBERS}}
    with connection.cursor() as cursor:
        cursor.execute(_IDENTITY_SQL, {"user": user.pk, "codename": PASS_AUDIENCE})
        for kind, key in cursor.fetchall():
            found[kind].add(key)
    if not found["self"]:
        return VISITOR
    return Identity(
        user_id=user.pk,
        principal_ids=frozenset(found["self"] | found["group"]),
        clause_ids=frozenset(found["clause"]),
        is_sysadmin=SYSADMINS_PRINCIPAL in found["group"],
    )


def identify_as(user: User, principal_ids: frozenset[int]) -> Identity:
    """Who the user would be if these were all their principals. Only for explanations."""
    passing = {"permission__codename": PASS_AUDIENCE}
    grants = (
        UserGrant.objects.filter(user=user, **passing),
        GroupGrant.objects.filter(group__group__principal__in=principal_ids, **passing),
    )
    clauses = {key for each in grants for key in each.values_list("content_object", flat=True)}
    is_sysadmin = SYSADMINS_PRINCIPAL in principal_ids
    return Identity(user.pk, principal_ids, frozenset({MEMBERS, *clauses}), is_sysadmin)


def passes(identity: Identity, audience_id: int) -> bool:
    """Whether the formula admits the reader. Owning a thing or being a sysadmin is not weighed."""
    return audience_id in passed(identity, [audience_id])


def passed(identity: Identity, audience_ids: Iterable[int]) -> set[int]:
    """The keys of those audiences that admit the reader. One that does not exist admits nobody."""
    existing, failed = set(), set()
    for keys in in_batches(set(audience_ids)):
        audiences = Audience.objects.filter(pk__in=keys)
        for audience_id, clause_id in audiences.values_list("pk", "parts__clause"):
            existing.add(audience_id)
            if clause_id is not None and clause_id not in identity.clause_ids:
                failed.add(audience_id)
    return existing - failed

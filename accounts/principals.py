"""Looks up principals by references such as `user:ann`, and the users who are in them."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.errors import UnknownName
from accounts.models import Principal, User
from accounts.names import NAME, excerpt


def find_principal(reference: str) -> Principal:
    return find_principals([reference])[0]


def find_principals(references: Iterable[str]) -> list[Principal]:
    """Look up many at once, keeping their order. The first that is unknown is refused."""
    wanted = [(reference, _key(reference)) for reference in references]
    found = Principal.objects.in_bulk({key for _reference, key in wanted}, field_name="key")
    for reference, key in wanted:
        if key not in found:
            message = (
                _("There is no user called “%(name)s”.")
                if key.startswith("user:")
                else _("There is no group called “%(name)s”.")
            )
            raise UnknownName(message % {"name": reference.partition(":")[2].strip()})
    return [found[key] for _reference, key in wanted]


def users_in(principal_ids: Iterable[int]) -> QuerySet[User]:
    """The active users who are one of these principals or are in one, at any depth."""
    principals = Principal.objects.filter(pk__in=set(principal_ids))
    nested = User.groups.through.objects.filter(group__in=principals.values("group"))
    return User.objects.filter(
        Q(pk__in=principals.values("user")) | Q(pk__in=nested.values("user")), is_active=True
    )


def _key(reference: str) -> str:
    kind, _colon, name = (part.strip() for part in reference.partition(":"))
    if kind.lower() not in ("user", "group") or not NAME.match(name):
        message = _("“%(text)s” is not a user or a group. Write user:NAME or group:NAME.")
        raise UnknownName(message % {"text": excerpt(reference)})
    return f"{kind}:{name}".lower()

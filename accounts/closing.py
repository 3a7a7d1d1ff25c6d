"""Closing an account: its row stays for history, and all that says who it was is destroyed.

The account is renamed where it is stored, so whatever shows an author shows a former member.
Callers check permission.
"""

import secrets
from collections.abc import Collection

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.contrib.auth import SESSION_KEY
from django.contrib.auth.hashers import make_password
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import Model

from accounts._batches import in_batches
from accounts._locking import lock_access_tables
from accounts.formulas import AudienceTerm
from accounts.models import FORMER_MEMBER, Invitation, Principal, RetiredName, Token, User
from accounts.renaming import rename_in_audiences
from accounts.retired_names import principal_name

# Every other column goes back to its default, so one that is added later is destroyed too.
_KEPT_OF_USER = ("id", "uuid", "is_superuser", "is_staff", "trusted")
_KEPT_OF_PRINCIPAL = ("id", "user", "group")


@transaction.atomic
def close(user: User) -> None:
    lock_access_tables()
    principal = Principal.objects.get(user=user)
    RetiredName.objects.create(digest=RetiredName.digest_of(principal.key), principal=principal)
    username = f"{FORMER_MEMBER} ({secrets.token_hex(4)})"
    name = principal_name(username)
    closed = {"username": username, "password": make_password(None), "is_active": False}
    User.objects.filter(pk=user.pk).update(**_defaults(User, _KEPT_OF_USER) | closed)
    renamed = {"name": name, "key": f"user:{name}"}
    blank = _defaults(Principal, _KEPT_OF_PRINCIPAL)
    Principal.objects.filter(pk=principal.pk).update(**blank | renamed)
    rename_in_audiences(AudienceTerm("user", principal.name), AudienceTerm("user", name))
    for model in (EmailAddress, Authenticator, Token):
        model.objects.filter(user=user).delete()
    Invitation.objects.filter(used_by=user).update(note="")


def end_sessions(user: User) -> None:
    """Delete the user's sessions. This reads everyone's, so do not hold a lock meanwhile."""
    theirs = [
        session.pk
        for session in Session.objects.iterator()
        if session.get_decoded().get(SESSION_KEY) == str(user.pk)
    ]
    for keys in in_batches(theirs):
        Session.objects.filter(pk__in=keys).delete()


def _defaults(model: type[Model], kept: Collection[str]) -> dict[str, object]:
    fields = model._meta.concrete_fields
    return {field.name: field.get_default() for field in fields if field.name not in kept}

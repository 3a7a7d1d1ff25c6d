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
from accounts._parts import digest_of
from accounts.formulas import AudienceTerm, parse_stored, substitute
from accounts.models import FORMER_MEMBER, Audience, Invitation, Principal, RetiredName, Token, User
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
    _rename_in_audiences(AudienceTerm("user", principal.name), AudienceTerm("user", name))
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


def _rename_in_audiences(old: AudienceTerm, new: AudienceTerm) -> None:
    """Only the spelling changes. Grants go by key, so each audience admits whom it did."""
    for audience in Audience.objects.filter(formula__contains=str(old)):
        formula = parse_stored(audience.formula)
        text = str(substitute(formula, lambda term: new if term == old else term))
        digest = None if audience.is_named else digest_of(text)
        Audience.objects.filter(pk=audience.pk).update(formula=text, digest=digest)

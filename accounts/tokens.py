"""API tokens. A key is shown once, when it is made."""

from datetime import timedelta
from typing import Any

from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from accounts._secrets import hash_key, new_key
from accounts.errors import AccountError
from accounts.models import Token, User

MAX_TOKENS = 1_000
MAX_TOKEN_NAME_LENGTH = 100
# Noting every use would make each API read a write.
LAST_USED_PRECISION = timedelta(days=1)
# Plain SQL, as every call of the API asks it.
_HOLDER = """
SELECT u.*, t.id AS token_id, t.last_used >= %s AS token_is_noted
FROM accounts_token t JOIN accounts_user u ON u.id = t.user_id
WHERE t.digest = %s AND u.is_active"""


def issue_token(*, user: User, name: str = "") -> str:
    """Create a token and return its key, of which only a hash and a short prefix are stored."""
    if len(name) > MAX_TOKEN_NAME_LENGTH:
        message = _("A token's name can have at most %(limit)d characters.")
        raise AccountError(message % {"limit": MAX_TOKEN_NAME_LENGTH}, field="name")
    if user.tokens.count() >= MAX_TOKENS:
        message = _("An account can have at most %(limit)d tokens. Revoke one first.")
        raise AccountError(message % {"limit": MAX_TOKENS})
    key = f"cb_{new_key()}"
    Token.objects.create(user=user, name=name, digest=hash_key(key), prefix=key[:9])
    return key


def revoke_token(*, token: Token) -> None:
    token.delete()


class TokenAuthentication(authentication.TokenAuthentication):
    """Reads `Authorization: Token KEY`."""

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        now = timezone.now()
        lately = connection.ops.adapt_datetimefield_value(now - LAST_USED_PRECISION)
        holders: Any = User.objects.raw(_HOLDER, [lately, hash_key(key)])
        for user in holders:
            if not user.token_is_noted:
                Token.objects.filter(pk=user.token_id).update(last_used=now)
            return user, Token.from_db(connection.alias, ["id"], [user.token_id])
        raise AuthenticationFailed(_("This token is unknown or has been revoked."))

"""API tokens. A key is shown once, when it is made."""

from datetime import timedelta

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


def issue_token(*, user: User, name: str = "") -> str:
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
        try:
            token = Token.objects.select_related("user__principal").get(
                digest=hash_key(key), user__is_active=True
            )
        except Token.DoesNotExist:
            raise AuthenticationFailed(_("This token is unknown or has been revoked.")) from None
        now = timezone.now()
        if token.last_used is None or now - token.last_used > LAST_USED_PRECISION:
            Token.objects.filter(pk=token.pk).update(last_used=now)
        return token.user, token

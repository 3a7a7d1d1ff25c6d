"""Accounts made by the site's operator rather than by signing up."""

from allauth.account.models import EmailAddress
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from accounts.errors import AccountError, NameTaken
from accounts.models import User
from accounts.names import check_name, excerpt

_MAX_ADDRESS_LENGTH = 254


def create_user(
    *, name: str, password: str | None = None, email: str = "", trusted: bool = True
) -> User:
    """Create an account. Without a password it can use tokens only. `email` counts as verified."""
    check_name(name)
    user = User(username=name, email=_clean_address(email), trusted=trusted)
    user.set_password(password or None)  # Slow on purpose, so done before the transaction.
    try:
        with transaction.atomic():
            user.save()
            if user.email:
                EmailAddress.objects.create(
                    user=user, email=user.email, primary=True, verified=True
                )
    except IntegrityError as error:  # Another request got in after the checks.
        raise NameTaken(_("That name or mail address is taken."), field="name") from error
    return user


def _clean_address(email: str) -> str:
    email = email.strip().lower()
    if not email:
        return ""
    try:
        validate_email(email)
    except ValidationError:
        message = _("“%(text)s” is not a mail address.")
        raise AccountError(message % {"text": excerpt(email)}, field="email") from None
    if len(email) > _MAX_ADDRESS_LENGTH:
        raise AccountError(_("The mail address is too long."), field="email")
    if EmailAddress.objects.filter(email=email, verified=True).exists():
        raise AccountError(_("Another account has this mail address."), field="email")
    return email

"""Finds the user that a command's option or argument names."""

from django.core.management import CommandError

from accounts.models import User


def acting_user(name: str | None) -> User | None:
    """The user named by `--as`. None stands for the operator."""
    return None if name is None else active_user(name)


def active_user(name: str) -> User:
    try:
        user = User.objects.get_by_natural_key(name.removeprefix("user:"))
    except User.DoesNotExist:
        raise CommandError(f"There is no user {name!r}. `claimbook adduser` creates one.") from None
    if not user.is_active:
        raise CommandError(f"The account {name!r} has been deactivated.")
    return user

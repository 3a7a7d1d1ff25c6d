"""Links that let one person sign up. Callers check that the inviter is a sysadmin."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts._secrets import hash_key, new_key
from accounts.errors import AccountError
from accounts.models import Invitation, User

# Where a visitor's session remembers the invitation whose link they opened.
SESSION_KEY = "invitation"


def invite(*, by: User, note: str = "", days: int = 14) -> str:
    """Make an invitation and return its key, which is not stored."""
    key = new_key()
    expires = timezone.now() + timedelta(days=days)
    Invitation.objects.create(digest=hash_key(key), note=note, invited_by=by, expires=expires)
    return key


def usable_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(used_by=None, expires__gt=timezone.now())


def find_invitation(key: str) -> Invitation | None:
    return usable_invitations().filter(digest=hash_key(key)).first()


def spend_invitation(*, invitation_id: int, user: User) -> None:
    """Mark an invitation as used, in one conditional update so that only one racer gets in."""
    if not usable_invitations().filter(pk=invitation_id).update(used_by=user):
        raise AccountError(_("This invitation has been used, withdrawn or has expired."))


def withdraw_invitation(*, invitation: Invitation) -> None:
    """Delete an unused invitation. A used one stays, as the record of who let that person in."""
    Invitation.objects.filter(pk=invitation.pk, used_by=None).delete()

"""What a sysadmin, or its holder, can change about an account."""

from django.utils.translation import gettext as _

from accounts.display_names import set_display_name
from accounts.models import SYSADMINS_PRINCIPAL, User
from accounts.principals import users_in
from kb.errors import Conflict, Invalid, NotAllowed, blame
from kb.moderation.actor import acting


def choose_display_name(*, name: str, by: User, display_name: str) -> User:
    """Set the name that an account is shown by. Only its holder may."""
    with acting(by), blame("display_name"):
        if name.lower() != by.username.lower():
            raise NotAllowed(_("Only its holder can choose the name that an account is shown by."))
        set_display_name(by.principal, display_name)
    return by


def set_standing(*, user: User, by: User, is_active: bool, is_staff: bool) -> None:
    """Set whether an account is active and whether it is staff. Only sysadmins may.

    Staff status opens the admin, and gives no right to read or decide anything more.
    """
    with acting(by) as actor:
        if not actor.identity.is_sysadmin:
            raise NotAllowed(_("Only a sysadmin can do this."))
        account = User.objects.filter(pk=user.pk)
        if is_active and account.get().is_closed:
            raise Conflict(_("A closed account cannot be opened again."), field="is_active")
        if not is_staff and account.filter(is_superuser=True).exists():
            message = _("A sysadmin is always staff. Take them out of sysadmins first.")
            raise Invalid(message, field="is_staff")
        account.update(is_active=is_active, is_staff=is_staff)
        if not users_in([SYSADMINS_PRINCIPAL]).exists():
            raise Conflict(_("That would leave the site without a sysadmin."), field="is_active")

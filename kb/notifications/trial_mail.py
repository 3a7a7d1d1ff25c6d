"""The message with which a sysadmin finds out whether the site can send mail."""

import logging

from django.conf import settings
from django.core.cache import cache
from django.core.mail import send_mail
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.site import site_name
from kb.errors import Conflict, Invalid, TooManyRequests

SECONDS_BETWEEN_TRIALS = 10

_logger = logging.getLogger(__name__)


def mail_leaves_the_server() -> bool:
    """False while mail is only printed to the console or written to files."""
    return not any(kind in settings.EMAIL_BACKEND for kind in (".console.", ".filebased."))


def send_trial(user: User) -> None:
    """Send a short message to the user's own address, and to no other."""
    if not user.email:
        raise Invalid(_("Add a mail address to your account first."))
    if not cache.add(f"trial-mail:{user.uuid}", True, SECONDS_BETWEEN_TRIALS):
        raise TooManyRequests(_("Wait a few seconds before you send another."))
    subject = _("%(site)s: a test message") % {"site": " ".join(site_name().split())}
    try:
        send_mail(subject, _("If you can read this, the site can send mail."), None, [user.email])
    except OSError as error:  # SMTP's errors are of this kind too.
        _logger.error("Could not send mail; check EMAIL_URL: %s", error)
        message = _("The message could not be sent. Check EMAIL_URL on the server. (%(reason)s)")
        raise Conflict(message % {"reason": error}) from error

"""Where this site's sign-up and sign-in differ from allauth's."""

import logging
from types import SimpleNamespace
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.stages import EmailVerificationStage
from allauth.mfa.adapter import DefaultMFAAdapter
from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from accounts.display_names import name_new_account
from accounts.invitations import SESSION_KEY, spend_invitation, usable_invitations
from accounts.models import User
from accounts.settings import Fallback
from accounts.site import signup_in_force, site_name

_logger = logging.getLogger(__name__)


class MailCheckStage(EmailVerificationStage):
    """Skips the check of the mail address for an account that has none.

    Sign-up demands an address, so such an account was made by the operator.
    """

    def handle(self) -> tuple[HttpResponse | None, bool]:
        user = self.login.user  # None when allauth only pretends, to hide that an address is known.
        return (None, True) if user and not user.email else super().handle()


class SecondFactorAdapter(DefaultMFAAdapter):
    def get_totp_issuer(self) -> str:
        """What an authenticator app calls the site."""
        issuer = settings.MFA_TOTP_ISSUER
        return site_name() if isinstance(issuer, Fallback) else str(issuer)


class AccountAdapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        if signup_in_force() == "invitation":
            return usable_invitations().filter(pk=request.session.get(SESSION_KEY, 0)).exists()
        return signup_in_force() == "open"

    def save_user(self, request: HttpRequest, user: User, form: Form, commit: bool = True) -> User:
        super().save_user(request, user, form, commit=False)
        if commit:
            with transaction.atomic():
                invited = usable_invitations().filter(pk=request.session.get(SESSION_KEY, 0))
                user.trusted = invited.exists()
                user.save()
                name_new_account(user.principal, form.cleaned_data.get("display_name", ""))
                if user.trusted or signup_in_force() == "invitation":
                    spend_invitation(invitation_id=request.session[SESSION_KEY], user=user)
        return user

    def get_login_stages(self) -> list[str]:
        replaced = "allauth.account.stages.EmailVerificationStage"
        return [
            "accounts.adapter.MailCheckStage" if stage == replaced else stage
            for stage in super().get_login_stages()
        ]

    def format_email_subject(self, subject: str) -> str:
        return " ".join(f"[{site_name()}] {subject}".split())

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        site = SimpleNamespace(name=site_name(), domain=self.request.get_host())
        try:
            super().send_mail(template_prefix, email, context | {"current_site": site})
        except OSError as error:  # SMTP's errors are of this kind too.
            _logger.error("Could not send mail; check EMAIL_URL: %s", error)
            problem = _("The mail could not be sent. Try again later, or tell a sysadmin.")
            messages.error(self.request, problem)

"""How allauth is set up. The site's settings import these names, so no app is needed here."""

from django.core.exceptions import ImproperlyConfigured

LOGIN_URL = "account_login"

ACCOUNT_ADAPTER = "accounts.adapter.AccountAdapter"
ACCOUNT_FORMS = {
    "login": "accounts.forms.SignInForm",
    "signup": "accounts.forms.SignUpForm",
    "reset_password": "accounts.forms.ResetForm",
}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["username*", "email*", "password1*", "password2*"]
ACCOUNT_USERNAME_VALIDATORS = "accounts.names.NAME_VALIDATORS"
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
ACCOUNT_LOGIN_ON_EMAIL_CONFIRMATION = True
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_REAUTHENTICATION_REQUIRED = True
ACCOUNT_REAUTHENTICATION_METHODS = ["password", "mfa"]
ACCOUNT_EMAIL_NOTIFICATIONS = True
# A roomful of volunteers shares one network address, so the limits by address are generous.
ACCOUNT_RATE_LIMITS = {
    "login": "120/m/ip",
    "login_failed": "30/m/ip,5/5m/key",
    "signup": "30/m/ip",
}

MFA_ADAPTER = "accounts.adapter.SecondFactorAdapter"
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
# Otherwise nobody with a second factor could change their address. It is safe here, as an
# unchecked address can neither open a new account nor reset a password.
MFA_ALLOW_UNVERIFIED_EMAIL = True
MFA_TOTP_TOLERANCE = 1  # A code typed just as it changes still works.

SIGNUP_MODES = ("open", "invitation", "closed")


class Fallback(str):
    """The value of a setting that nobody gave, so that a choice made in the browser goes first.

    Any plain string wins over that choice, whether from the environment or from other code.
    """

    __slots__ = ()


def signup_mode(value: str, *, site_is_closed: bool) -> str:
    """Read CLAIMBOOK_SIGNUP. A closed site that anyone could join would not be closed."""
    mode = value.lower() or Fallback("invitation" if site_is_closed else "open")
    if mode not in SIGNUP_MODES:
        raise ImproperlyConfigured(
            f"CLAIMBOOK_SIGNUP must be open, invitation or closed, not {value!r}."
        )
    return mode

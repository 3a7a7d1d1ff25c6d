"""The life of an account, and the making of a site's first sysadmin."""

import re
from email import message_from_bytes

from tests.accounts.helpers import current_code
from tests.served.clients import PASSWORD
from tests.support.demo import printed_passwords

_ADDRESS = "dora@example.org"


def live_an_account(tour):
    chapters = (_join, _change_things, _forget_the_password, _second_factor, _close)
    for chapter in (*chapters, _leave_the_admin):
        with tour.step(f"accounts, {chapter.__name__.strip('_')}"):
            chapter(tour)


def _link_in_the_mail(tour, part):
    letters = sorted(tour.mail.iterdir(), key=lambda path: path.stat().st_mtime_ns)
    texts = (message_from_bytes(path.read_bytes()).get_payload(decode=True) for path in letters)
    return re.findall(rf"/accounts/{part}/\S+", b"\n".join(texts).decode())[-1]


def _join(tour):
    inviting = {"note": "Dora"}
    page = tour.people["root"].fill_in("/accounts/invitations/", "note", inviting, shows="/join/")
    dora, link = tour.visitor(), re.search(r"/accounts/join/[\w-]+/", page.text)[0]
    dora.read(link, leads_to="account_signup")
    dora.ask("POST", link, leads_to="account_signup")
    fields = {"username": "dora", "email": _ADDRESS, "password1": PASSWORD, "password2": PASSWORD}
    dora.fill_in("/accounts/signup/", "email", fields, leads_to="account_email_verification_sent")
    link = _link_in_the_mail(tour, "confirm-email")
    dora.fill_in(link, "csrfmiddlewaretoken", {}, leads_to="home")
    dora.fill_in("/accounts/logout/", "csrfmiddlewaretoken", {}, leads_to="home")


def _change_things(tour):
    dora = tour.visitor().sign_in("dora").confirm_password()
    dora.fill_in("/accounts/profile/", "language", {"language": "en"})
    dora.fill_in("/accounts/email/", "email", {"email": "d@example.org", "action_add": ""})
    fields = dict.fromkeys(("oldpassword", "password1", "password2"), PASSWORD)
    dora.fill_in("/accounts/password/change/", "oldpassword", fields)


def _forget_the_password(tour):
    dora, fields = tour.visitor(), dict.fromkeys(("password1", "password2"), PASSWORD)
    done = "account_reset_password_done"
    dora.fill_in("/accounts/password/reset/", "email", {"email": _ADDRESS}, leads_to=done)
    link = _link_in_the_mail(tour, "password/reset/key")
    page = dora.ask("GET", link, leads_to="account_reset_password_from_key")
    done = "account_reset_password_from_key_done"
    dora.fill_in(page.url.removeprefix(tour.site.url), "password1", fields, leads_to=done)


def _second_factor(tour):
    dora, path = tour.visitor().sign_in("dora").confirm_password(), "/accounts/2fa/totp/activate/"
    secret = re.search(r"\b[A-Z2-7]{32}\b", dora.read(path).text)[0]
    shown = "mfa_view_recovery_codes"
    dora.ask("POST", path, data={"code": current_code(secret)}, leads_to=shown)
    dora.fill_in(
        "/accounts/2fa/recovery-codes/generate/", "csrfmiddlewaretoken", {}, leads_to=shown
    )
    dora.read("/accounts/2fa/recovery-codes/")
    codes = dora.read("/accounts/2fa/recovery-codes/download/").text.split()

    dora = tour.visitor().sign_in("dora", leads_to="mfa_authenticate")
    dora.fill_in("/accounts/2fa/authenticate/", "code", {"code": codes[0]}, leads_to="home")
    dora.fill_in("/accounts/2fa/reauthenticate/", "code", {"code": codes[1]}, leads_to="home")
    dora.fill_in("/accounts/2fa/totp/deactivate/", "csrfmiddlewaretoken", {}, leads_to="mfa_index")


def _close(tour):
    dora = tour.visitor().sign_in("dora").confirm_password()
    dora.fill_in("/accounts/close/", "name", {"name": "dora"}, leads_to="home")


def _leave_the_admin(tour):
    admin = tour.visitor().sign_in("admin", printed_passwords(tour.site)["admin"])
    admin.ask("POST", "/admin/password_change/", leads_to="account_change_password")
    admin.ask("POST", "/admin/logout/", leads_to="home")


def make_the_first_sysadmin(tour):
    """The demo has sysadmins, so this comes last, and takes them away first."""
    tour.fetch("UPDATE accounts_user SET is_superuser = FALSE")
    (tour.site.data / "setup_key").write_text("key")
    fields = {"name": "first", "password": PASSWORD, "repeated": PASSWORD}
    with tour.step("setup"):
        tour.visitor().fill_in("/setup/key/", "repeated", fields, leads_to="home")

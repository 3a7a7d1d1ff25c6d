import pytest
from django.core.exceptions import ImproperlyConfigured

from accounts.checks import access_problems
from accounts.models import User
from accounts.settings import signup_mode
from tests.accounts.helpers import is_signed_in, link_in, sign_in, sign_up

pytestmark = pytest.mark.django_db


def test_an_account_works_once_its_address_is_checked(client, mailoutbox):
    sign_up(client)
    sign_in(client, "newcomer")
    assert not is_signed_in(client)
    assert mailoutbox[0].subject.startswith("[Claimbook] ")
    client.post(link_in(mailoutbox[0]))
    sign_in(client, "newcomer")
    assert is_signed_in(client)
    assert str(User.objects.get().principal) == "user:newcomer"
    assert access_problems() == []


@pytest.mark.parametrize(
    ("field", "given"),
    [
        ("username", {"name": "MEMBER"}),
        ("username", {"name": "a b"}),
        ("username", {"name": "<b>"}),
        ("username", {"name": "a" * 65}),
        ("email", {"email": ""}),
        ("password1", {"password": "password"}),
    ],
)
def test_bad_input_is_named_and_stores_nothing(client, member, field, given):
    assert list(sign_up(client, **given).context["form"].errors) == [field]
    assert User.objects.count() == 1


def test_the_page_does_not_reveal_that_an_address_is_known(client, member, mailoutbox):
    assert sign_up(client, email=member.email).url == "/accounts/confirm-email/"
    assert User.objects.count() == 1
    assert mailoutbox[0].to == [member.email]


@pytest.mark.parametrize("mode", ["closed", "invitation"])
def test_a_stranger_cannot_join_unless_sign_up_is_open(client, settings, mode):
    assert "/accounts/signup/" in client.get("/accounts/login/").text
    settings.CLAIMBOOK_SIGNUP = mode
    assert "/accounts/signup/" not in client.get("/accounts/login/").text
    assert "Joining this site" in sign_up(client).text
    assert not User.objects.exists()


def test_mail_that_cannot_be_sent_is_reported(client, settings, tmp_path):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_USE_SSL = True
    settings.EMAIL_SSL_CERTFILE = tmp_path / "absent.pem"  # Fails before it connects anywhere.
    assert "could not be sent" in client.get(sign_up(client).url).text


def test_the_mode_is_read_strictly_and_defaults_by_whether_the_site_is_closed():
    assert signup_mode("", site_is_closed=False) == "open"
    assert signup_mode("", site_is_closed=True) == "invitation"
    assert signup_mode("Open", site_is_closed=True) == "open"
    with pytest.raises(ImproperlyConfigured, match="CLAIMBOOK_SIGNUP"):
        signup_mode("close", site_is_closed=False)

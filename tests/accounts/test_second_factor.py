import pytest
from django.test import Client

from accounts.users import create_user
from tests.accounts.helpers import PASSWORD, confirm_password, current_code, is_signed_in, sign_in


@pytest.fixture
def enrolled(db):
    """The authenticator's secret and the recovery codes of an account that has no address."""
    create_user(name="member", password=PASSWORD)
    client = Client()
    sign_in(client)
    confirm_password(client)
    secret = client.get("/accounts/2fa/totp/activate/").context["form"].secret
    page = client.post("/accounts/2fa/totp/activate/", {"code": current_code(secret)}, follow=True)
    return secret, page.context["unused_codes"]


def answer(client, code):
    assert sign_in(client).url == "/accounts/2fa/authenticate/"
    client.post("/accounts/2fa/authenticate/", {"code": code})
    return is_signed_in(client)


def test_the_password_alone_is_not_enough(enrolled):
    secret, _codes = enrolled
    assert not answer(Client(), "wrong")
    assert answer(Client(), current_code(secret))


def test_a_recovery_code_works_once(enrolled):
    _secret, codes = enrolled
    assert answer(Client(), codes[0])
    assert not answer(Client(), codes[0])


def test_it_does_not_stop_a_change_of_address(enrolled, client, mailoutbox):
    answer(client, enrolled[1][0])
    confirm_password(client)
    client.post("/accounts/email/", {"email": "new@example.org", "action_add": ""})
    assert mailoutbox[-1].to == ["new@example.org"]

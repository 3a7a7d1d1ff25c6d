import pytest

from accounts.models import User
from accounts.users import create_user
from tests.accounts.helpers import PASSWORD, is_signed_in, sign_in

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("login", ["member", " MEMBER ", "Member@Example.org"])
def test_by_name_or_address_in_any_case(client, member, login):
    assert sign_in(client, login, next="/queue/").url == "/queue/"
    assert is_signed_in(client)


def test_an_account_without_an_address_needs_no_mail_check(client, mailoutbox):
    create_user(name="member", password=PASSWORD)
    sign_in(client)
    assert is_signed_in(client) and not mailoutbox


@pytest.mark.parametrize("password", ["", "!", "wrong"])
def test_a_wrong_or_missing_password_fails(client, member, ann, password):
    for name in ("member", "ann"):
        assert sign_in(client, name, password).context["form"].errors
    assert not is_signed_in(client)


def test_deactivation_ends_the_session_and_bars_a_new_one(client, member):
    sign_in(client)
    User.objects.update(is_active=False)
    assert not is_signed_in(client)
    assert sign_in(client).url == "/accounts/inactive/"


def test_five_failures_block_even_the_right_password(client, member):
    for name in ("member", "MEMBER", "Member", "member", "member"):
        sign_in(client, name, "wrong")
    assert "Too many failed" in sign_in(client).text
    assert not is_signed_in(client)


def test_too_many_requests_get_a_page_that_says_so(client, settings):
    settings.ACCOUNT_RATE_LIMITS = {"login": "1/m/ip"}
    sign_in(client)
    response = sign_in(client)
    assert response.status_code == 429 and "Too many tries" in response.text


def test_next_stays_on_this_site(client, member):
    assert sign_in(client, next="//example.org/").url == "/"


def test_signing_out_takes_a_post(client, member):
    sign_in(client)
    client.get("/accounts/logout/")
    assert is_signed_in(client)
    client.post("/accounts/logout/")
    assert not is_signed_in(client)


def test_the_admin_has_no_sign_in_of_its_own(client):
    User.objects.create_superuser("root", password=PASSWORD)
    response = client.post("/admin/login/", {"username": "root", "password": PASSWORD})
    assert response.url == "/accounts/login/?next=/admin/"
    assert not is_signed_in(client)
    sign_in(client, "root")
    assert client.get("/admin/login/").url == "/admin/"


def test_the_admin_turns_away_a_member_without_looping(client, member):
    sign_in(client)
    assert client.get("/admin/", follow=True).status_code == 403

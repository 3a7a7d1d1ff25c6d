from accounts.models import Token
from accounts.tokens import TokenAuthentication, issue_token
from tests.accounts.helpers import PASSWORD, confirm_password, secret_on, sign_in

PAGE = "/accounts/tokens/"


def test_a_token_is_shown_once_and_can_be_revoked(client, member):
    sign_in(client)
    confirm_password(client)
    made = client.post(PAGE, {"name": "<i>Laptop</i>"})
    assert "no-store" in made["Cache-Control"]
    user, token = TokenAuthentication().authenticate_credentials(secret_on(made))
    assert user == member
    page = client.get(PAGE).text
    assert "&lt;i&gt;Laptop" in page and "<i>" not in page
    assert secret_on(made) not in page
    client.post(f"{PAGE}{token.pk}/revoke/")
    assert not Token.objects.exists()


def test_another_users_token_is_out_of_sight_and_reach(client, member, ann):
    issue_token(user=ann, name="Private")
    sign_in(client)
    assert "Private" not in client.get(PAGE).text
    assert client.post(f"{PAGE}{Token.objects.get().pk}/revoke/").status_code == 404


def test_making_one_asks_for_the_password_again(client, member):
    sign_in(client)
    asked = client.post(PAGE, {"name": "Laptop"})
    assert asked.url.startswith("/accounts/reauthenticate/") and not Token.objects.exists()
    assert secret_on(client.post(asked.url, {"password": PASSWORD}, follow=True))

import pytest
from django.test import Client
from django.utils import timezone

from accounts.errors import AccountError
from accounts.invitations import spend_invitation
from accounts.models import Invitation, User
from tests.accounts.helpers import secret_on, sign_up

PAGE = "/accounts/invitations/"


@pytest.fixture
def link(admin_client, settings):
    settings.CLAIMBOOK_SIGNUP = "invitation"
    return secret_on(admin_client.post(PAGE, {"note": "<b>Archivist</b>", "days": 7}))


def test_an_invitation_lets_in_one_person(link, admin_client):
    first, second = Client(), Client()
    for visitor in (first, second):
        assert visitor.get(link).url == "/accounts/signup/"
    sign_up(first)
    sign_up(second, "other", "other@example.org")
    assert Invitation.objects.get().used_by.username == "newcomer"
    assert not User.objects.filter(username="other").exists()
    assert second.get(link).status_code == 404
    assert "Joined as newcomer" in admin_client.get(PAGE).text


def test_the_loser_of_a_race_for_it_is_refused(link, ann, bob):
    invitation = Invitation.objects.get()
    spend_invitation(invitation_id=invitation.pk, user=ann)
    with pytest.raises(AccountError):
        spend_invitation(invitation_id=invitation.pk, user=bob)


def test_a_mistake_in_the_form_does_not_spend_it(link, client):
    client.get(link)
    sign_up(client, "not a name")
    sign_up(client)
    assert Invitation.objects.get().used_by


@pytest.mark.parametrize("ending", ["expired", "withdrawn", "closed"])
def test_it_stops_working_even_after_being_opened(link, client, admin_client, settings, ending):
    client.get(link)
    if ending == "expired":
        Invitation.objects.update(expires=timezone.now())
    elif ending == "withdrawn":
        admin_client.post(f"{PAGE}{Invitation.objects.get().pk}/withdraw/")
    else:
        settings.CLAIMBOOK_SIGNUP = "closed"
    sign_up(client)
    assert not User.objects.filter(username="newcomer").exists()


def test_only_sysadmins_see_make_or_withdraw_them(link, client, member):
    assert client.get(PAGE).url.startswith("/accounts/login/")
    client.force_login(member)
    assert client.get(PAGE).status_code == 403
    assert client.post(PAGE, {"note": "x", "days": 1}).status_code == 403
    assert client.post(f"{PAGE}{Invitation.objects.get().pk}/withdraw/").status_code == 403


def test_the_list_escapes_notes_and_does_not_show_the_link_again(link, admin_client):
    page = admin_client.get(PAGE).text
    assert "&lt;b&gt;Archivist" in page and "<b>" not in page
    assert link not in page

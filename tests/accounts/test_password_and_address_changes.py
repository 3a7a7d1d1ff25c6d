from django.test import Client

from accounts.users import create_user
from tests.accounts.helpers import PASSWORD, confirm_password, is_signed_in, link_in, sign_in

NEW = "another long phrase"


def test_a_reset_link_works_once_and_ends_other_sessions(client, member, mailoutbox):
    elsewhere = Client()
    sign_in(elsewhere)
    client.post("/accounts/password/reset/", {"email": "MEMBER@example.org"})
    link = link_in(mailoutbox[0])
    client.post(client.get(link).url, {"password1": NEW, "password2": NEW})
    assert not is_signed_in(elsewhere)
    assert Client().get(link, follow=True).context["token_fail"]
    sign_in(client, password=NEW)
    assert is_signed_in(client)


def test_a_reset_answers_alike_for_an_unknown_address(client, member):
    known, unknown = (
        client.post("/accounts/password/reset/", {"email": email})
        for email in (member.email, "nobody@example.org")
    )
    assert known.url == unknown.url


def test_a_new_address_counts_only_once_checked(client, member, mailoutbox):
    sign_in(client)
    confirm_password(client)
    client.post("/accounts/email/", {"email": "new@example.org", "action_add": ""})
    assert "Cancel the change" in client.get("/accounts/email/").text
    Client().post("/accounts/password/reset/", {"email": "new@example.org"})
    check, reset = mailoutbox
    assert "/reset/key/" not in reset.body
    client.post(link_in(check))
    member.refresh_from_db()
    assert member.email == "new@example.org"


def test_a_mistyped_first_address_does_not_lock_an_account_out(db, client, mailoutbox):
    user = create_user(name="member", password=PASSWORD)
    sign_in(client)
    confirm_password(client)
    client.post("/accounts/email/", {"email": "slip@example.org", "action_add": ""})
    later = Client()
    sign_in(later)
    assert is_signed_in(later)
    confirm_password(later)
    later.post("/accounts/email/", {"email": "right@example.org", "action_add": ""})
    later.post(link_in(mailoutbox[-1]))
    user.refresh_from_db()
    assert user.email == "right@example.org"

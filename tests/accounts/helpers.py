import re
import time

from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value

from accounts.groups import create_group
from accounts.identity import identify, passes

PASSWORD = "moorland parsonage"


def group(name, *members, managers=()):
    return create_group(name=name, members=principals(*members), managers=principals(*managers))


def principals(*holders):
    return [holder.principal for holder in holders]


def admits(audience, user):
    return passes(identify(user), audience.pk)


def sign_in(client, login="member", password=PASSWORD, **extra):
    return client.post("/accounts/login/", {"login": login, "password": password, **extra})


def confirm_password(client):
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})


def sign_up(client, name="newcomer", email="new@example.org", password=PASSWORD):
    fields = {"username": name, "email": email, "password1": password, "password2": password}
    return client.post("/accounts/signup/", fields)


def is_signed_in(client):
    return client.get("/accounts/profile/").status_code == 200


def link_in(mail):
    return re.search(r"http://testserver(/\S+)", mail.body)[1]


def secret_on(response):
    return re.search(r'class="secret">([^<]+)<', response.text)[1]


def current_code(secret):
    return format_hotp_value(hotp_value(secret, int(time.time()) // 30))

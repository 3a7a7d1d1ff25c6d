import pytest
from django.test import Client

from accounts.invitations import invite
from accounts.models import Principal, SiteSettings, User
from accounts.private_names import name_for_visitors
from kb.evidence.beliefs import create_set
from tests.accounts.helpers import PASSWORD
from tests.support.api import Caller
from tests.support.forms import send


def join(client, display_name):
    fields = {"username": "zoe", "email": "z@example.org", "display_name": display_name}
    return client.post("/accounts/signup/", fields | {"password1": PASSWORD, "password2": PASSWORD})


@pytest.mark.parametrize(
    ("review", "typed", "at_first", "once_trusted"),
    [
        ("newcomers", "", "a member", "a member"),
        ("newcomers", "Miss Brontë", "a member", "Miss Brontë"),
        ("newcomers", "zoe", "zoe", "zoe"),
        ("none", "", "zoe", "zoe"),
        ("none", "Miss Brontë", "Miss Brontë", "Miss Brontë"),
    ],
)
def test_signing_up_decides_what_visitors_see(world, client, review, typed, at_first, once_trusted):
    SiteSettings.objects.update(review=review)
    join(client, typed)
    assert name_for_visitors("zoe") == at_first
    User.objects.update(trusted=True)
    assert name_for_visitors("zoe") == once_trusted


@pytest.mark.parametrize(("typed", "seen"), [("", "a member"), ("Miss Brontë", "Miss Brontë")])
def test_an_invited_member_is_seen_by_the_name_they_give(world, client, typed, seen):
    form = client.get(f"/accounts/join/{invite(by=world.root)}/", follow=True)
    assert "Name to show" in form.text and "“a member”" in form.text
    join(client, typed)
    assert name_for_visitors("zoe") == seen


@pytest.mark.parametrize("typed", ["R00T", "A Member", "<b>"])
def test_a_refused_name_to_show_makes_no_account(world, client, typed):
    assert world.root
    assert "display_name" in join(client, typed).context["form"].errors
    assert not User.objects.filter(username="zoe").exists()


def test_an_operators_account_is_public_until_its_holder_chooses(world):
    client = Client()
    client.force_login(world.ann)
    send(client, "/accounts/profile/", "display_name")
    assert name_for_visitors("ann") == "ann"
    for typed, seen in (("Acton Bell", "Acton Bell"), ("", "a member"), ("ann", "ann")):
        send(client, "/accounts/profile/", "display_name", display_name=typed)
        assert name_for_visitors("ann") == seen


def test_members_choose_their_own_name_through_the_api(world):
    ann, root = Caller(world.ann), Caller(world.root)
    assert ann.patch("users/ann/", display_name="Acton Bell")["shown_to_visitors"] == "Acton Bell"
    root.patch("users/ann/", 403, display_name="Fool")
    ann.patch("users/ann/", 409, display_name="Root")
    ann.patch("users/ann/", 400, display_name="Other", trusted=True)
    ann.patch("users/ann/", 400)
    assert Principal.objects.get(user=world.ann).display_name == "Acton Bell"


def test_a_token_is_told_account_names(world):
    node = world.node(world.ann, "Mill")
    Caller(world.ann).patch("users/ann/", display_name="")
    assert Caller(world.bob).get(f"nodes/{node.uuid}/")["owner"] == "user:ann"
    assert Caller().get(f"nodes/{node.uuid}/")["owner"] == "user:a member"


def test_publishing_a_scenario_says_which_name_is_shown(world, client):
    client.force_login(world.ann)
    page = client.get(f"/beliefs/{create_set(by=world.ann, name='Doubts').uuid}/").text
    assert "your name to show" in page and "user name" not in page

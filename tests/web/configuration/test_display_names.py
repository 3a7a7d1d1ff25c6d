import pytest
from django.test import Client

from accounts import display_names
from accounts.display_names import display_name_of, set_display_name
from accounts.models import Group, Principal, SiteSettings, User
from tests.support.api import Caller
from tests.support.forms import send
from tests.support.pages import table_of
from tests.support.world import add


def choose(user, name):
    client = Client()
    client.force_login(user)
    return client.post("/accounts/profile/", {"display_name": name})


def stored(user):
    return Principal.objects.get(user=user).display_name


@pytest.mark.parametrize(
    ("typed", "name"),
    [("The Committee", "the-committee"), ("Société d'Été", "societe-dete"), ("委員会", "group")],
)
def test_a_group_is_made_by_the_name_that_people_call_it(world, client, typed, name):
    client.force_login(world.ann)
    assert send(client, "/groups/", "members", display_name=typed).url == f"/groups/{name}/"
    shown = Caller(world.bob).get(f"groups/{name}/")
    assert (shown["name"], shown["display_name"]) == (name, typed)
    mill = world.node(Group.objects.get(name=name), "Mill")
    assert typed.replace("'", "&#x27;") in Client().get(table_of(mill)).text
    assert "too like" in send(client, "/groups/", "members", display_name=typed).text
    client.force_login(world.root)
    send(client, "/settings/", "seen", reviewers=typed)
    assert SiteSettings.load().reviewers.name == name


def test_only_managers_rename_a_group(world):
    Caller(world.ann).post("groups/", 201, name="elders", display_name="The Elders")
    Caller(world.bob).patch("groups/elders/", 403, display_name="Fools")
    Caller(world.bob).post("groups/", 409, name="The.Elders")
    assert Caller(world.ann).patch("groups/elders/", display_name="")["display_name"] is None


@pytest.mark.parametrize("read_at_once", [1, 2000])
def test_visitors_see_the_chosen_name_alone(world, client, monkeypatch, read_at_once):
    monkeypatch.setattr(display_names, "_READ_AT_ONCE", read_at_once)
    mill = world.node(world.carol, "Mill")
    User.objects.filter(username="carol").update(first_name="Secret", email="secret@example.org")
    choose(world.ann, "A Reader")
    choose(world.carol, "Zoë Brontë")
    for path in (table_of(mill), "/changes/", "/"):
        shown = client.get(path).text
        assert "Zoë Brontë" in shown and "carol" not in shown and "secret" not in shown.lower()
    client.force_login(world.bob)
    assert "Zoë Brontë (carol)" in client.get(table_of(mill)).text
    authors = {(c["author"], c["author_display_name"]) for c in Caller().all("changesets/")}
    assert ("Zoë Brontë", "Zoë Brontë") in authors


def test_a_newcomers_name_waits_for_trust(world, client):
    mill = world.node(world.ann, "Mill")
    User.objects.filter(username="ann").update(trusted=False)
    choose(world.ann, "Cheap Pills")
    Caller(User.objects.get(username="ann")).post("groups/", 403, name="p", display_name="Buy Now")
    client.force_login(world.bob)
    assert "Cheap Pills" not in client.get(table_of(mill)).text
    assert not client.get("/suggest/people/?q=cheap").json()["results"]
    SiteSettings.objects.update(review="none")
    assert "Cheap Pills" in client.get(table_of(mill)).text
    assert client.get("/suggest/people/?q=cheap").json()["results"]


def test_a_hidden_name_gives_way_to_a_trusted_member(world):
    User.objects.filter(pk=world.ann.pk).update(trusted=False)
    choose(world.ann, "Emily Bell")
    choose(world.bob, "Emily Bell")
    choose(world.ann, "Emily Bell")
    assert (stored(world.ann), stored(world.bob)) == ("", "Emily Bell")


@pytest.mark.parametrize(
    "name",
    [
        "emily  bell",
        "Émily-Bell",
        "EmiIy Be11",
        "\u0415mily Bell",
        "\u0412\u041e\u0412",
        "R00T",
        "Sys Admins",
        "The Operator",
        "Emily (bob)",
        "Ann\u202e",
        "\u3164",
        "...",
    ],
)
def test_nobody_can_pose_as_another(world, name):
    assert choose(world.bob, "Emily Bell").status_code == choose(world.root, "").status_code == 302
    assert "display_name" in choose(world.ann, name).context["form"].errors
    assert stored(world.ann) == ""


def test_nobody_signs_up_under_anothers_display_name(world, client):
    choose(world.bob, "Emily Bell")
    answer = client.post("/accounts/signup/", {"username": "Emily.Bell"})
    assert "username" in answer.context["form"].errors


def test_a_reviewer_who_signed_themselves_up_is_no_newcomer(world, client):
    User.objects.filter(pk=world.erin.pk).update(trusted=False)
    set_display_name(world.erin.principal, "Rév Jones")
    world.propose(world.erin, add(world.node(world.root), "rdfs:comment", "Old"))
    client.force_login(world.root)
    assert "A newcomer." in client.get("/queue/").text
    assert display_name_of("user:erin") == ""

    SiteSettings.objects.update(reviewers=world.group("committee", world.erin).principal)
    assert "A newcomer." not in client.get("/queue/").text
    assert display_name_of("user:erin") == "Rév Jones"

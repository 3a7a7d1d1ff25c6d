import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import SiteSettings
from tests.support.api import Caller
from tests.support.forms import HOSTILE, assert_harmless, send


@pytest.fixture
def root(world, client):
    client.force_login(world.root)
    return Caller(world.root)


def test_the_page_saves_every_setting(world, client, root):
    world.group("elders", world.ann)
    same = {"name": "Haworth", "about": "Hi", "signup": "closed", "review": "all"}
    groups = {"reviewers": "elders", "default_owner": "elders"}
    send(client, "/settings/", "seen", visitor_suggestions="on", **same, **groups)
    rest = {"visitor_suggestions": True, "review_chosen": True, "fixed": []}
    rest |= dict.fromkeys(("colour", "licence", "licence_url", "contact"), "")
    rest |= {"tile_url": "", "tile_credit": "", "logo": None, "featured": []}
    assert root.get("site/") == same | rest | dict.fromkeys(groups, "group:elders")
    assert Caller().get("site/") == same | rest | dict.fromkeys(groups)
    send(client, "/settings/", "seen", default_owner="")
    assert root.get("site/")["default_owner"] is None


def test_the_name_is_used_everywhere_for_one_query(world, client, root):
    root.patch("site/", name="Haworth\nSociety", about=HOSTILE)
    for path in ("/", "/admin/", "/changes/", "/no-such-page/"):
        with CaptureQueriesContext(connection) as made:
            assert "Haworth Society" in client.get(path).text
        assert sum("accounts_sitesettings" in query["sql"] for query in made) == 1
    assert_harmless(client.get("/"))


def test_signing_up_follows_the_choice_and_mail_has_the_name(world, client, mailoutbox):
    password = dict.fromkeys(("password1", "password2"), "mill pond lane")
    answers = {"username": "zoe", "email": "zoe@example.org", **password}
    Caller(world.root).patch("site/", signup="closed", name="Haworth")
    client.post("/accounts/signup/", answers)
    assert not mailoutbox
    Caller(world.root).patch("site/", signup="open")
    client.post("/accounts/signup/", answers)
    assert mailoutbox[0].subject.startswith("[Haworth]")


def test_the_environment_wins_even_with_the_default_value(client, root, settings):
    root.patch("site/", name="Haworth", signup="closed")
    settings.CLAIMBOOK_SIGNUP, settings.CLAIMBOOK_SITE_NAME = "open", "Claimbook"
    shown = root.patch("site/", signup="open")
    assert (shown["name"], shown["signup"]) == ("Claimbook", "open")
    assert shown["fixed"] == ["name", "signup"]
    assert root.patch("site/", 409, name="Other")["field"] == "name"
    assert "CLAIMBOOK_SIGNUP is set on the server" in client.get("/settings/").text
    assert send(client, "/settings/", "seen", name="Other", about="Hi").status_code == 302
    assert (SiteSettings.load().name, SiteSettings.load().about) == ("Haworth", "Hi")


def test_a_closed_site_cannot_be_opened_to_anyone_from_the_browser(root, settings):
    root.patch("site/", signup="closed")
    settings.CLAIMBOOK_CLOSED = True
    assert root.patch("site/", 400, signup="open")["field"] == "signup"


@pytest.mark.parametrize(
    "bad",
    [
        {"name": "n" * 101},
        {"review": "some"},
        {"reviewers": "user:root"},
        {"reviewers": "group:unknown"},
        {"default_owner": "group:empty"},
    ],
)
def test_bad_input_changes_nothing(world, root, bad):
    world.group("empty")
    before = root.get("site/")
    assert root.patch("site/", 400, about="Changed", **bad)["field"] in bad
    assert root.get("site/") == before


def test_only_sysadmins_configure(world, client):
    Caller(world.ann).patch("site/", 403, name="Mine")
    client.force_login(world.ann)
    assert client.get("/settings/").status_code == 403
    assert client.post("/settings/checklist/", {"try_mail": 1}).status_code == 403
    assert "/settings/" not in client.get("/").text


def test_an_upgraded_site_asks_until_a_policy_is_chosen(client, root):
    SiteSettings.objects.update(review="none", review_chosen=False)
    root.patch("site/", about="Hi")
    assert all("Choose a review policy" in client.get(path).text for path in ("/", "/admin/"))
    send(client, "/settings/", "seen", review="none")
    assert "Choose a review policy" not in client.get("/").text


def test_the_checklist_is_offered_until_it_is_done(client, root):
    assert send(client, "/settings/", "seen").url == "/settings/checklist/"
    assert client.post("/settings/checklist/", {"step": "other"}).status_code == 400
    for step in ("people", "mail", "backups"):
        assert "Set up your site" in client.get("/").text
        client.post("/settings/checklist/", {"step": step})
    assert "Set up your site" not in client.get("/").text


def test_the_test_message_goes_to_the_sysadmin_and_not_too_often(world, client, root, mailoutbox):
    def try_mail():
        return client.post("/settings/checklist/", {"try_mail": 1}, follow=True).text

    assert "Add a mail address" in try_mail()
    world.root.email = "root@example.org"
    world.root.save()
    assert "on its way" in try_mail()
    assert "Wait a few seconds" in try_mail()
    assert [mail.to for mail in mailoutbox] == [["root@example.org"]]

import pytest
from django.core.management import call_command

from accounts.models import SiteSettings, User
from kb.web.setup import setup_path
from tests.support.browsing import submit
from tests.support.editing_forms import visit

ANSWERS = {"name": "ann", "password": "mill pond lane", "repeated": "mill pond lane"}


def test_the_link_makes_one_sysadmin_and_signs_them_in(db, client):
    link = setup_path()
    assert client.post(link, ANSWERS).status_code == 302
    ann = User.objects.get(username="ann")
    assert ann.is_superuser
    assert client.session["_auth_user_id"] == str(ann.pk)
    assert client.post(link, ANSWERS | {"name": "bob"}).status_code == 404


@pytest.mark.parametrize(
    ("mistake", "field"),
    [
        ({"repeated": "mill pond"}, "repeated"),
        ({"password": "password", "repeated": "password"}, "password"),
        ({"name": "ann (admin)"}, "name"),
        ({"display_name": "A member"}, "display_name"),
    ],
)
def test_a_mistake_does_not_use_up_the_link(db, client, mistake, field):
    link = setup_path()
    assert list(client.post(link, ANSWERS | mistake).context["form"].errors) == [field]
    assert client.post(link, ANSWERS).status_code == 302


@pytest.mark.parametrize(
    ("review", "typed", "seen"),
    [
        ("newcomers", "Zoë Brontë", "Zoë Brontë"),
        ("newcomers", "", "a member"),
        ("none", "", "zqadmin"),
    ],
)
def test_visitors_see_the_name_to_show(world, client, review, typed, seen):
    SiteSettings.load()
    SiteSettings.objects.update(review=review)
    client.post(setup_path(), ANSWERS | {"name": "zqadmin", "display_name": typed})
    world.node(User.objects.get(username="zqadmin"), "Mill")
    text = visit(None, "/changes/").text
    assert seen in text and ("zqadmin" in text) == (seen == "zqadmin")


def test_only_the_latest_link_works(db, client):
    earlier, latest = setup_path(), setup_path()
    assert client.get(earlier).status_code == 404
    assert client.get(latest).status_code == 200


def test_the_link_ends_when_a_sysadmin_is_made_another_way(db, client):
    link = setup_path()
    call_command("adduser", "bob", "--admin")
    assert client.post(link, ANSWERS).status_code == 404


def test_the_printed_link_works_in_a_browser_on_a_closed_site(site, page):
    site.env["CLAIMBOOK_CLOSED"] = "true"
    page.goto(site.serve().server.wait_for_output(r"http\S+/setup/\S+")[0])
    page.get_by_label("User name").fill("ann")
    for field in page.locator("input[type=password]").all():
        field.fill("mill pond lane")
    submit(page, "Create account")
    assert page.url == f"{site.url}/"
    assert "ann" in page.locator("header").first.text_content().split()

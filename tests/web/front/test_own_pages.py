from django.test import Client

from kb.moderation.administration.site_pages import MAX_PAGE_LENGTH, MAX_PAGES, create_page
from tests.support.api import Caller
from tests.support.forms import HOSTILE, assert_harmless, send, untouched


def slugs():
    return [page["slug"] for page in Caller().all("site/pages/", limit=2)]


def test_about_always_answers(client, root):
    assert "is a collection" in Client().get("/about/").text
    root.patch("site/", about="We are **Haworth**.")
    assert "<strong>Haworth</strong>" in Client().get("/about/").text
    send(client, "/settings/pages/about/", "seen", text="Founded in 1893.")
    assert "Founded in 1893." in Client().get("/about/").text
    assert root.patch("site/pages/about/", 400, slug="us")["field"] == "slug"
    root.delete("site/pages/about/")
    assert "<strong>Haworth</strong>" in Client().get("/about/").text


def test_a_page_is_previewed_written_moved_and_deleted(client, root):
    typed = {"title": "Visit us", "text": f"## Hours\n\n{HOSTILE}", "place": "navigation"}
    preview = send(client, "/settings/new-page/", "title", preview="1", **typed)
    assert "<h2>Hours</h2>" in preview.text and slugs() == ["about"]
    assert send(client, "/settings/new-page/", "title", **typed).url == "/pages/visit-us/"
    assert_harmless(Client().get("/pages/visit-us/"))
    root.post("site/pages/", 201, title="Visit us")
    root.post("site/pages/", 201, title="規則", place="none")
    header, _, footer = Client().get("/").text.partition("<main")
    assert "/pages/visit-us/" in header and "/pages/visit-us-2/" in footer
    assert "規則" not in header + footer
    client.post("/settings/pages/", {"slug": "page", "position": "1"})
    assert slugs() == ["about", "page", "visit-us", "visit-us-2"]
    client.post("/settings/pages/visit-us/delete/")
    assert slugs() == ["about", "page", "visit-us-2"]
    assert root.get("site/pages/visit-us-2/")["position"] == 2
    assert Client().get("/pages/visit-us/").status_code == 404


def test_an_old_form_does_not_undo_a_newer_text(client, root):
    old = untouched(client.get("/settings/pages/about/").text, "seen")
    root.patch("site/pages/about/", text="Newer")
    assert "Someone changed this" in client.post("/settings/pages/about/", old).text
    assert root.get("site/pages/about/")["text"] == "Newer"


def test_bad_pages_are_refused_by_field(world, root):
    root.post("site/pages/", 201, title="Join")
    for status, field, value in (
        (409, "slug", "join"),
        (409, "slug", "about"),
        (400, "slug", "../x"),
        (400, "position", 3),
        (400, "text", "x" * (MAX_PAGE_LENGTH + 1)),
    ):
        assert root.post("site/pages/", status, title="New", **{field: value})["field"] == field
    assert slugs() == ["about", "join"]
    for _page in range(MAX_PAGES - 1):
        create_page(by=world.root, fields={"title": "More"})
    root.post("site/pages/", 413, title="One too many")


def test_a_page_links_only_to_records_that_the_reader_sees(world, client, root):
    secret = world.node(world.ann, "Secret Sam", read="user:ann")
    root.patch("site/pages/about/", text="See [[Secret Sam]].")
    assert str(secret.uuid) in client.get("/about/").text
    assert str(secret.uuid) not in Client().get("/about/").text

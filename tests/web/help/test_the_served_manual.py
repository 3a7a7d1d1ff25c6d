import html
import re

import pytest
from django.urls import Resolver404, get_resolver, resolve, reverse

from kb.presentation.help_topics import TOPICS, help_url_for
from kb.web.help import manual
from kb.web.help.rendering import render_page
from kb.web.help.search import search_manual
from tests.support.world import add

pytestmark = pytest.mark.django_db
# These explain themselves, are no pages, or have a manual of their own.
NEED_NO_HELP = re.compile(
    r"home|help.*|feed|about|own-page|site-(?:colours|logo|icon)|file|account_logout|api:.*|admin:.*"
)


def addresses(response):
    return {html.unescape(url) for url in re.findall(r'(?:href|src)="([^"]*)"', response.text)}


def main_of(response):
    return re.search(r"(?s)<main.*</main>", response.text)[0]


def test_every_link_of_the_served_manual_and_of_the_pages_leads_to_its_anchor(client):
    wanted = {"/help/", *map(help_url_for, TOPICS)}
    served = {}
    while waiting := {url.partition("#")[0] for url in wanted} - served.keys():
        for path in waiting:
            response = served[path] = client.get(path)
            assert response.status_code == 200, path
            if not response.streaming:
                urls = re.findall(r'(?:href|src)="([^"]*)"', main_of(response))
                assert all(url.startswith(("/", "#", "https://")) for url in urls), path
                wanted |= {path + url for url in urls if url.startswith("#")}
                wanted |= {url for url in urls if url.startswith("/help/")}
    for path, _, anchor in (url.partition("#") for url in wanted):
        assert not anchor or f'id="{anchor}"' in served[path].text, f"{path}#{anchor}"
    assert served.keys() >= {page.url for page in manual.pages()} > {"/help/changelog/"}
    assert served["/help/images/queue.png"]["Content-Type"] == "image/png"


def test_each_topic_is_for_a_route_that_exists():
    assert TOPICS.keys() - get_resolver().reverse_dict.keys() == set()


def test_each_page_in_the_menus_and_on_a_record_links_to_its_help(client, world):
    client.force_login(world.admin)
    mill = world.node(world.admin)
    world.propose(world.admin, add(mill, "rdfs:label", "Bridge Mill"))
    record = client.get(reverse("record", args=[mill.uuid]))
    routes = {"record"}
    for url in addresses(client.get("/")) | addresses(record):
        try:
            routes.add(resolve(re.split(r"[?#]", url)[0]).view_name)
        except Resolver404:
            continue
    assert {"queue", "ask", "sharing", "record-history"} < routes
    assert {route for route in routes if not NEED_NO_HELP.fullmatch(route)} - TOPICS.keys() == set()
    assert help_url_for("record") in addresses(record)
    assert "/help/volunteers/reviewing/#vote" in addresses(client.get(reverse("queue")))


@pytest.mark.parametrize(
    "path",
    [
        "/help/volunteers/",
        "/help/volunteers/adding.md/",
        "/help/license/",
        "/help/volunteers/../../README/",
        "/help/images/absent.png",
        "/help/images/..",
        "/help/%00/",
    ],
)
def test_nothing_else_is_served(client, path):
    assert client.get(path).status_code == 404


def test_a_closed_site_still_shows_the_manual(client, settings):
    settings.CLAIMBOOK_CLOSED = True
    for path in ("/help/", "/help/?q=password", "/help/volunteers/account/"):
        assert client.get(path).status_code == 200
    assert client.get(reverse("browse")).status_code == 302


def test_a_link_to_a_file_that_is_not_served_keeps_only_its_words():
    text = "# A\n\n[Licence](../../LICENSE), [b](b.md#c) <i>\n\n## C\n\n## C"
    page = render_page(text, "volunteers/a.md", ["volunteers/b.md"])
    assert '<p>Licence, <a href="/help/volunteers/b/#c">b</a> &lt;i&gt;</p>' in page.html
    assert [section.anchor for section in page.sections] == ["a", "c", "c-1"]


@pytest.mark.parametrize(
    ("query", "page", "heading"),
    [
        ("FOUR eyes", "volunteers/groups", "Four eyes"),
        ("restoring backups", "operators/backup", "Backup and restore"),
        ("brumaire", "volunteers/dates", "Writing dates"),
    ],
)
def test_a_search_puts_the_section_on_the_subject_first(query, page, heading):
    first = search_manual(query)[0]
    assert (first.page.name, first.section.heading) == (page, heading)


def test_the_results_mark_the_words_and_keep_the_query_as_text(client):
    assert "<mark>Brontë</mark>" in client.get("/help/", {"q": "bronte"}).text
    nothing = client.get("/help/", {"q": '"><xylophone>'}).text
    assert "nothing with all those words" in nothing
    assert "<xylophone>" not in nothing
    assert "nothing with all those words" in client.get("/help/", {"q": "?\0"}).text
    assert client.get("/help/", {"q": "a" * 201}).status_code == 400

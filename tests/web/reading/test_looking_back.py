import re
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from kb.models import Version
from tests.support.pages import every_page, link_called, links, page_of, words
from tests.support.world import add, change, remove

ATOM = "{http://www.w3.org/2005/Atom}"


@pytest.fixture
def story(world):
    anne = world.node(world.ann, "Anne")
    world.fact(add(anne, "rdf:type", "schema:Person"), by=world.ann)
    first = world.fact(add(anne, "schema:jobTitle", "governess"), by=world.ann)
    second = world.fact(change(first, value={"text": "novelist"}), world.ann, comment="Her books")
    last = world.fact(remove(second), by=world.ann)
    return SimpleNamespace(anne=anne, first=first, second=second, last=last)


def test_changes_are_told_in_words_newest_first(world, read, story):
    world.update(story.anne, world.ann, owner="user:bob")
    told = (
        r"Changed Anne : handed from ann to bob.*Removed from Anne : job title novelist"
        r".*Her books Changed on Anne : job title governess → novelist"
    )
    for path, reader in (("/changes/", world.bob), (page_of(story.anne, "history/"), None)):
        assert re.search(told + ".*Added to Anne.*Created Anne", words(read(path, reader)))
    without_values = re.sub(" governess → novelist| novelist", "", told)
    assert re.search(without_values, words(read("/")))


def test_the_feed_tells_the_same(read, story):
    entries = ElementTree.fromstring(read("/changes/feed/")).findall(f"{ATOM}entry")
    assert (
        entries[1].findtext(f"{ATOM}title")
        == "Changed on Anne: job title (since changed or removed)"
    )
    assert "Her books" in entries[1].findtext(f"{ATOM}summary")
    assert f'href="http://testserver{page_of(story.anne)}"' in entries[1].findtext(f"{ATOM}summary")


def test_a_changeset_shows_before_and_after(world, read, story):
    path = f"/changes/{story.second.opened_id}/"
    assert "Before governess After novelist" in words(read(path))
    assert link_called(read(path), "Revert") is None
    assert link_called(read(path, world.bob), "Revert") == f"{path}revert/"
    read(f"/changes/{10**30}/", status=404)


def test_an_override_is_shown_as_one(world, read, story):
    assert "override" not in read("/changes/")
    forced = world.fact(add(story.anne, "schema:award", "None"))
    for path in ("/changes/", "/changes/feed/", f"/changes/{forced.opened_id}/"):
        assert "Sysadmin override" in read(path)


def test_a_claims_page_lists_its_versions_and_votes(world, read, story):
    for id in (story.first.arc.uuid, story.first.uuid):
        page = read(f"/arcs/{id}/", world.bob)
        assert re.search("Version 3.*Removal.*novelist ann accepted.*governess", words(page))
        assert f"/versions/{story.first.uuid}/restore/" in links(page)
    then = words(read(f"/arcs/{id}/?as_of={story.first.opened_id}"))
    assert "Current governess" in then
    assert "novelist" not in then


def test_two_moments_are_compared_in_either_order(read, story):
    def compare(before, after=""):
        return words(read(page_of(story.anne, f"compare/?before={before}&after={after}")))

    first, second = story.first.opened_id, story.second.opened_id
    assert "Before governess After novelist" in compare(first, second)
    assert "Before novelist After governess" in compare(second, first)
    assert "Before governess After Removed" in compare(first)
    assert "No difference" in compare(first - 1)


def test_a_large_changeset_is_summarised_and_paged(world, read, story):
    world.propose(world.ann, *(add(story.anne, "schema:award", f"prize{n}") for n in range(120)))
    number = world.head()
    summary = words(read("/changes/"))
    assert summary.count("prize") == 3
    assert "more than 100 claims" in summary
    for path in (
        f"/changes/{number}/",
        page_of(story.anne, "history/"),
        page_of(story.anne, f"compare/?before={number - 1}"),
    ):
        pages = "".join(every_page(read, path))
        assert sorted(map(int, re.findall(r"prize(\d+)", pages))) == list(range(120))


def test_the_log_is_paged_without_loss(world, read, story):
    for n in range(55):
        world.fact(add(story.anne, "schema:award", f"prize{n}"), by=world.ann)
    for path in ("/changes/", page_of(story.anne, "history/")):
        pages = "".join(every_page(read, path))
        assert [*map(int, re.findall(r"prize(\d+)", pages))] == list(range(54, -1, -1))
        assert len(re.findall(r"Created <a[^>]*>Anne", pages)) == 1


@pytest.mark.parametrize("name", ["as_of", "preview"])
def test_a_view_is_kept_across_every_link_and_offers_no_edits(world, read, client, story, name):
    value = story.first.opened_id if name == "as_of" else "visitor"
    view = f"{name}={value}"
    reading = re.compile(r"/($|\?|(browse|search|changes|arcs)/|nodes/(?!new))")
    waiting, visited = {f"/?{view}", f"/search/?q=anne&{view}"}, set()
    while waiting:
        visited.add(path := waiting.pop())
        page = read(path, world.ann)
        banner = re.search(r'(?s)<section class="banner.*?</section>', page)[0]
        assert view not in links(banner)[0]
        assert f'<input type="hidden" name="{name}" value="{value}">' in page
        assert not re.search(r"/(add|edit|remove|comment|restore|revert|watch|new)/", page), path
        for url in filter(reading.match, links(page.replace(banner, ""))):
            assert f"{name}=" in url, f"{url} on {path}"
            keeps_to_it = url.endswith(view) and not re.search("feed|format", url)
            if keeps_to_it and url not in visited:
                waiting.add(url)
    assert len(visited) > 12
    assert client.get(f"/suggest/?q=anne&{view}").json()["results"][0]["url"].endswith(view)


def test_a_day_shows_the_site_as_it_was(read, story):
    today = Version.objects.get(pk=story.last.pk).opened.time.date()
    assert "Anne" in words(read(page_of(story.anne, f"?as_of={today}")))
    before = read(page_of(story.anne, "?as_of=2001-02-03"), status=404)
    assert "as it was on 3 February 2001" in before
    assert link_called(before, "Back to today") == page_of(story.anne)


def test_the_timeline_orders_dates_and_valid_times(world, read, story):
    anne, book = story.anne, world.node(world.ann, "Agnes Grey")
    world.propose(
        world.ann,
        add(anne, "schema:deathDate", {"date": "28 May 1849"}),
        add(anne, "schema:homeLocation", "Thorp Green", valid_from="1840", valid_to="1845"),
        add(anne, "schema:birthDate", {"date": "about 1820"}),
        add(book, "schema:author", anne),
        add(book, "schema:datePublished", {"date": "1847-12"}),
    )
    page = read(page_of(anne, "timeline/"))
    assert re.findall(r"\b18\d\d", words(page)) == ["1820", "1840", "1845", "1847", "1849"]
    alone = read(link_called(page, "Leave out the dates of linked records"))
    assert "Agnes Grey" not in words(alone)

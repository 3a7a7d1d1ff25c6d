from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, page_for, prepare
from tests.support.site import Site

SETUP = """
from kb.notifications.watches import watch

w = world
def propose(record, *titles):
    for title in titles:
        w.propose(w.bob, add(record, "rdfs:comment", f"Text of {title}"), comment=title)

anne = w.node(w.ann, "Anne Brontë")
watch(node=anne.uuid, by=w.bob)
propose(anne, "One", "Two", "Three", "Four", "Five", "Six")
haworth = w.node(w.carol, "Haworth")
w.propose(w.bob, *(add(haworth, "rdfs:comment", t) for t in ("Good", "Bad")), comment="Mixed")
w.propose(w.bob, *(add(haworth, "rdfs:comment", f"n{n}") for n in range(2002)), comment="Large")
propose(w.node(w.group("nobody-left")), "Stranded")
school = w.node(w.ann, "Roe Head")
for text in ("A school", "A prison"):
    w.fact(add(school, "rdfs:comment", text))
w.update(school, w.ann, owner="user:dave")
w.work()
result = {name: sign_in(getattr(w, name)) for name in ("ann", "bob", "carol", "dave", "root")}
"""


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    """Each test acts as another owner, so they do not depend on each other."""
    with closing(Site(tmp_path_factory.mktemp("review"), template=site_template)) as site:
        sessions = prepare(site, SETUP)
        yield site.serve(), sessions


@pytest.fixture
def open_as(served, new_page):
    site, sessions = served

    def open_page(name, path):
        page = page_for(new_page, site, sessions[name])
        page.goto(path)
        return page

    return open_page


def card(page, title):
    return page.get_by_role("article", name=title)


def test_an_owner_clears_the_queue_by_keyboard_and_in_bulk(open_as):
    page = open_as("ann", "/queue/")
    assert_accessible(page)
    page.keyboard.press("j")
    page.keyboard.press("a")
    expect(card(page, "Two")).to_be_focused()
    page.keyboard.press("d")
    page.keyboard.type("Add a source, sad to say")
    page.keyboard.press("Enter")
    expect(card(page, "Three")).to_be_focused()
    page.keyboard.press("s")
    expect(card(page, "Four")).to_be_focused()
    expect(page.get_by_role("link", name="Waiting for me 4")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("button", name="Turn shortcuts off").click()
    page.reload()
    card(page, "Four").press("x")
    expect(card(page, "Four").get_by_role("checkbox")).not_to_be_checked()
    page.get_by_role("button", name="Turn shortcuts on").click()
    card(page, "Four").press("x")
    expect(page.get_by_text("Selected: 1")).to_be_visible()
    page.get_by_label("Select all").check()
    page.get_by_role("button", name="Accept selected").click()
    expect(page.get_by_text("Accepted 4 proposals.")).to_be_visible()
    expect(page.get_by_text("Nothing waits for you")).to_be_visible()

    author = open_as("bob", "/inbox/")
    expect(author.get_by_text("Add a source, sad to say")).to_be_visible()
    assert_accessible(author)
    leave_by(author.get_by_role("link", name="Two", exact=True))
    expect(author.get_by_role("button", name="Withdraw")).to_be_visible()
    assert_accessible(author)
    for path in ("/proposals/", "/inbox/watching/"):
        author.goto(path)
        assert_accessible(author)


def test_an_owner_votes_on_single_changes_and_accepts_a_large_proposal(open_as):
    page = open_as("carol", "/queue/")
    mixed = card(page, "Mixed")
    mixed.get_by_role("button", name="Decline this").last.click()
    mixed.get_by_role("button", name="Accept the rest").click()
    expect(page.locator("[data-decided]")).to_contain_text("What has been declined stays")
    leave_by(page.get_by_role("link", name="Large"))
    assert_accessible(page)
    page.get_by_role("button", name="Accept this").first.click()
    expect(page.get_by_text("That change is accepted.")).to_be_visible()
    page.get_by_role("button", name="Accept all 2,001").click()
    expect(page.get_by_role("heading", name="Finished")).to_be_visible(timeout=120_000)
    assert_accessible(page)
    leave_by(page.get_by_role("link", name="See the result"))
    expect(page.locator(".standing")).to_contain_text("Published")


def test_a_new_owner_rechecks_by_keyboard(open_as):
    page = open_as("dave", "/queue/rechecks/")
    assert_accessible(page)
    page.locator("[data-item]", has_text="A prison").get_by_text("Propose removal").click()
    expect(page.get_by_role("link", name="Rechecks 2")).to_be_visible()
    expect(page.locator("[data-item]:focus")).to_have_count(1)
    page.keyboard.press("a")
    expect(page.get_by_role("link", name="Rechecks 1")).to_be_visible()


def test_a_sysadmin_acts_for_an_empty_group(open_as):
    page = open_as("root", "/queue/all/?show=stranded")
    assert_accessible(page)
    card(page, "Stranded").get_by_role("button", name="Accept by override").click()
    expect(page.locator("[data-decided]")).to_contain_text("Accepted and published.")
    expect(page.get_by_text("That was the last one on this page.")).to_be_focused()

import json
import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import claim_link, follow, leave_by, submit
from tests.support.site import Site

PASSWORD = "moor and heather"
FILL = """
import json
from tests.support.world import World, add, change
world = World()
anne, book, firm = (world.node(world.ann, n) for n in ("Anne Brontë", "Agnes Grey", "Newby"))
world.propose(
    world.ann,
    add(anne, "rdf:type", "schema:Person"),
    add(anne, "rdfs:label", {"text": "آن برونته", "lang": "ar"}),
    add(anne, "schema:birthDate", {"date": "17 January 1820"}, quality="high"),
    add(anne, "schema:birthDate", {"date": "17 January 1820"}, source=str(book.uuid)),
    add(anne, "schema:award", "For members", read="members"),
    add(book, "schema:author", anne),
    add(book, "schema:publisher", firm),
)
job = world.fact(add(anne, "schema:jobTitle", "governess"), by=world.ann)
world.fact(change(job, value={"text": "novelist"}), by=world.ann, comment="From her books")
world.fact(add(job.arc, "cb:meta-comment", "Also a poet"), by=world.ann)
print(json.dumps({"anne": str(anne.uuid), "book": str(book.uuid)}))
"""


@pytest.fixture(scope="module")
def served(browser, site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("reading"), template=site_template)) as site:
        site.add_user("ann", password=PASSWORD)
        site.ids = json.loads(site.python(FILL))
        yield site.serve()


def test_a_visitor_finds_a_record(served, page):
    page.goto(served.url)
    assert_accessible(page)
    follow(page, "All types and records")
    assert_accessible(page)
    page.goto(f"{served.url}/search/")
    page.get_by_label("Name to search for").fill("agn")
    expect(page).to_have_url(re.compile("q=agn"))
    expect(page.locator("#results")).to_contain_text("Agnes Grey")
    assert_accessible(page)
    page.get_by_label("Search records").first.fill("bronte")
    leave_by(page.get_by_role("option", name="Anne Brontë"))
    expect(page.get_by_role("heading", level=1)).to_have_text("Anne Brontë")
    follow(page, "Claims", exact=True)
    expect(page.get_by_text("آن برونته")).to_be_hidden()
    page.get_by_text("1 in another language").click()
    expect(page.get_by_text("آن برونته")).to_be_visible()
    expect(page.get_by_text("For members")).to_have_count(0)
    assert_accessible(page)
    follow(page, "1 comment")
    expect(page.locator("#comments")).to_contain_text("Also a poet")
    assert_accessible(page)


def test_a_visitor_looks_back(served, page):
    page.goto(f"{served.url}/nodes/{served.ids['anne']}/")
    follow(page, "Timeline")
    expect(page.get_by_text("17 January 1820")).to_have_count(1)
    assert_accessible(page)
    follow(page, "History")
    assert_accessible(page)
    leave_by(page.get_by_role("link", name="What changed since").nth(1))
    expect(page.locator(".diff")).to_contain_text(re.compile("governess.*novelist", re.DOTALL))
    assert_accessible(page)
    page.go_back()
    leave_by(page.get_by_role("link", name="As it was then").nth(1))
    expect(page.get_by_text("governess")).to_be_visible()
    leave_by(page.get_by_role("link", name="Changes", exact=True))
    expect(page.get_by_role("main")).not_to_contain_text("novelist")
    assert_accessible(page)
    leave_by(page.get_by_role("link", name="Back to today"))
    expect(page.get_by_role("main")).to_contain_text("novelist")
    follow(page, re.compile(r"Change \d"))
    assert_accessible(page)
    page.goto(f"{served.url}/changes/")
    page.get_by_label("See the site as it was on").fill("2001-02-03")
    submit(page, "Go")
    expect(page.locator(".banner")).to_contain_text("3 February 2001")


def test_the_graph_grows_on_a_click(served, page):
    page.goto(f"{served.url}/nodes/{served.ids['anne']}/graph/")
    frame = page.locator("#graph")
    expect(frame).to_have_attribute("data-records", "3")
    where = "(frame, id) => frame.graph.getElementById(id).renderedPosition()"
    frame.click(position=frame.evaluate(where, served.ids["book"]))
    expect(frame).to_have_attribute("data-records", "4")
    assert_accessible(page)
    follow(page, "Open this record")
    expect(page.get_by_role("heading", level=1)).to_have_text("Agnes Grey")


def test_a_member_gets_forms_in_place_and_can_preview(served, page):
    record = f"/nodes/{served.ids['anne']}/table/"
    page.goto(f"{served.url}/accounts/login/?next={record}")
    page.locator("[name=login]").fill("ann")
    page.locator("[name=password]").fill(PASSWORD)
    submit(page, "Sign in")
    expect(page.get_by_text("For members")).to_be_visible()
    assert_accessible(page)
    submit(page, "Watch")
    expect(page.get_by_role("button", name="Stop watching")).to_be_visible()
    page.get_by_role("link", name="Add a claim").first.click()
    expect(page.locator("#add-claim form")).to_be_visible()
    job = page.locator(".claim", has_text="novelist")
    page.set_viewport_size({"width": 375, "height": 800})
    menu = job.get_by_label("More: job title, novelist")
    menu.press("Enter")
    assert_accessible(page)
    box = job.locator(".menu-items").bounding_box()
    assert 0 <= box["x"] <= 375 - box["width"]
    page.keyboard.press("Escape")
    claim_link(job, "Remove").press("Enter")
    expect(job.locator(".menu-items")).to_be_hidden()
    job.locator("[data-cancel]").click()
    expect(menu).to_be_focused()
    claim_link(job, "Edit").click()
    expect(job.locator(".claim-detail form")).to_be_visible()
    follow(page, "See it as a visitor")
    expect(page.locator(".banner")).to_contain_text("as a visitor")
    expect(page.get_by_text("For members")).to_have_count(0)
    expect(page.get_by_role("link", name="Edit")).to_have_count(0)

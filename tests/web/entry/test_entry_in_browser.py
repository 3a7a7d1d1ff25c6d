from contextlib import closing
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import choose, follow, page_for, prepare, submit
from tests.support.site import Site

SETUP = """
    from kb.moderation.forms.kits import take_kit
    take_kit(by=world.root, name="local-history")
    result = {"cookie": sign_in(world.ann)}
"""
SOURCE = "Parish register"


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("entry"), template=site_template)) as site:
        yield SimpleNamespace(**prepare(site, SETUP), site=site.serve())


@pytest.fixture
def front_page(served, new_page):
    def front_page(**options):
        page = page_for(new_page, served.site, served.cookie, **options)
        page.goto("/")
        return page

    return front_page


class Volunteer:
    """Counts every click, also one that only puts the cursor in a box, and every page loaded."""

    def __init__(self, page):
        self.page, self.clicks, self.keys, self.loads = page, 0, 0, []
        page.on("load", lambda _page: self.loads.append(page.url))

    def click(self, control):
        self.clicks += 1
        control.click()

    def press(self, key):
        self.keys += 1
        self.page.keyboard.press(key)

    def tab_to(self, control):
        while not control.evaluate("each => each === document.activeElement"):
            assert self.keys < 100, "The keyboard does not reach it."
            self.press("Tab")


def box(page, label):
    return page.get_by_label(label, exact=True).and_(page.locator("input, textarea"))


def facts(birthplace, deathplace):
    return {
        "Born expected": "17 January 1820",
        "Place of birth": birthplace,
        "Died": "28 May 1849",
        "Place of death": deathplace,
        "Occupation": "governess",
    }


def assert_recorded(page, name, values):
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    expect(page.locator("#messages")).to_contain_text("Published.")
    for value in values:
        expect(page.locator(".entry-facts dd", has_text=value).locator(".notes")).to_have_text("1")
    expect(page.locator("article.entry ol > li")).to_contain_text([SOURCE])
    page.wait_for_load_state()


@pytest.mark.parametrize(
    "script, name, places",
    [(True, "Anne Bell", ("Thornton", "Scarborough")), (False, "Mary Lee", ("Hull", "Leeds"))],
)
def test_a_person_with_five_sourced_facts_takes_few_clicks(front_page, script, name, places):
    page = front_page(java_script_enabled=script)
    volunteer, answers = Volunteer(page), facts(*places)
    volunteer.click(page.get_by_role("link", name="New Person"))
    source = page.locator('[name="source"]')
    boxes = [(box(page, label), text) for label, text in ({"Name": name} | answers).items()]
    for control, text in (*boxes, (source, SOURCE)):
        volunteer.click(control)
        page.keyboard.type(text)
    volunteer.click(page.get_by_role("button", name="Save", exact=True))
    assert_recorded(page, name, answers.values())
    assert volunteer.clicks <= 10 and len(volunteer.loads) <= 2


def test_the_same_by_keyboard_alone(front_page):
    page = front_page()
    volunteer, answers = Volunteer(page), facts("Bradford", "Whitby")
    volunteer.tab_to(page.get_by_role("link", name="New Person"))
    volunteer.press("Enter")
    expect(box(page, "Name")).to_be_focused()
    page.keyboard.type("Ellen Nash")
    for label, text in answers.items():
        volunteer.tab_to(box(page, label))
        page.keyboard.type(text)
    volunteer.tab_to(page.locator('[name="source"]'))
    page.keyboard.type(SOURCE)
    volunteer.press("Enter")
    assert_recorded(page, "Ellen Nash", answers.values())
    assert volunteer.clicks == 0 and len(volunteer.loads) <= 2


def test_the_form_helps_while_it_is_filled_in_and_edits_what_it_made(front_page):
    page = front_page()
    follow(page, "New Person")
    box(page, "Name").fill("Hugh Prunty")
    submit(page, "Save and add another")
    box(page, "Name").fill("hugh prunty")
    expect(page.locator("#look-alikes").get_by_role("link")).to_have_text("Hugh Prunty")
    box(page, "Born expected").fill("c. 1902")
    expect(page.locator("form.editor")).to_contain_text("Read as between 1897 and 1907")
    box(page, "Occupation").fill("weaver")
    photo = {"name": "hugh.txt", "mimeType": "text/plain", "buffer": b"A likeness"}
    page.locator(".entry [type=file]").set_input_files(photo)
    page.get_by_role("button", name="Add another : Occupation").click()
    expect(box(page, "Occupation (2)")).to_be_focused()
    page.keyboard.type("farmer")
    choose(page, "Parents", "hugh", "Hugh Prunty")
    expect(page.locator(".outcome")).to_contain_text("It takes effect at once")
    expect(page.locator(".outcome")).not_to_contain_text("Wrong kind")
    assert_accessible(page)
    submit(page, "Save", exact=True)
    expect(page.locator("article.entry")).to_contain_text("hugh.txt")

    follow(page, "Edit record")
    box(page, "Occupation").fill("")
    box(page, "Died").fill("1850")
    expect(page.locator(".outcome")).to_contain_text("It takes effect at once")
    assert_accessible(page)
    submit(page, "Save")
    expect(page.locator("article.entry")).to_contain_text("farmer")
    expect(page.locator("article.entry")).not_to_contain_text("weaver")

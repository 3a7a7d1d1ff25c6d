import re
from contextlib import closing
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, page_for, prepare, submit
from tests.support.pictures import picture
from tests.support.site import Site

SETUP = """
    from tests.support.record_files import attach
    result = {"ann": sign_in(world.ann)}
    for name in ("Mill", "Forge", "Hall"):
        node = world.node(world.ann, f"Old {name}")
        result[name] = f"/nodes/{node.uuid}/"
    result["viewer"] = f"/files/{attach(world, node, 'first.jpg').uuid}/view/"
    attach(world, node, "second.jpg")
"""
COUNT_CLICKS = """
    addEventListener("click", ({ isTrusted }) => {
        sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + isTrusted;
    }, true);
"""


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("pictures"), template=site_template)) as site:
        yield SimpleNamespace(**prepare(site, SETUP), site=site.serve())


@pytest.fixture
def page(served, new_page):
    return page_for(new_page, served.site, served.ann)


def choose_files(page, contents):
    with page.expect_file_chooser() as chooser:
        page.get_by_label("Choose pictures").click()
    chooser.value.set_files(
        [
            {"name": name, "mimeType": "image/jpeg", "buffer": data}
            for name, data in contents.items()
        ]
    )


def test_thirty_photographs_take_three_clicks_on_the_site(served, page):
    page.add_init_script(COUNT_CLICKS)
    page.goto(served.Mill)
    follow(page, "Add pictures")
    choose_files(page, {f"{n}.jpg": picture(size=(40 + n, 30), gps=n == 7) for n in range(30)})
    expect(page.get_by_text("Ready to add: 30 of 30.")).to_be_visible(timeout=120_000)
    submit(page, "Send now")
    expect(page.locator("#messages")).to_contain_text("Published.")
    assert page.evaluate("sessionStorage.clicks") == "3"
    page.goto(f"{served.Mill}pictures/")
    expect(page.locator(".picture-tiles img")).to_have_count(30)
    assert_accessible(page)


def test_refusals_and_positions_show_as_the_files_arrive(served, page):
    page.goto(f"{served.Forge}pictures/add/")
    home = picture(gps=True)
    choose_files(page, {"cut.jpg": home[:300], "home.jpg": home, "twin.jpg": home})
    rows = page.locator(".batch-rows > li")
    expect(rows).to_contain_text(
        ["“cut.jpg” is damaged", "Position removed", "“twin.jpg” is the same"], timeout=60_000
    )
    page.get_by_label("Caption for home.jpg").fill("At home")
    page.get_by_label("Remove the camera’s position").uncheck()
    expect(rows.nth(1)).to_contain_text("Holds the camera’s position", timeout=60_000)
    assert_accessible(page)
    page.get_by_label("Add them as they are").check()
    submit(page, "Send now")
    page.goto(f"{served.Forge}pictures/")
    follow(page, "At home")
    expect(page.get_by_text("The original holds the camera’s position.")).to_be_visible()


def test_the_viewer_zooms_pans_and_steps_by_keys(served, page):
    page.goto(served.viewer)
    assert_accessible(page)
    sheet = page.locator(".viewer-sheet")
    page.keyboard.press("+")
    expect(sheet.locator("img")).to_have_attribute("src", re.compile("width=4096"))
    page.keyboard.press("ArrowRight")
    expect(sheet).to_have_attribute("style", re.compile(r"translate\(-\d"))
    page.keyboard.press("0")
    expect(page.locator(".viewer-stage.zoomed")).to_have_count(0)
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("heading", level=1)).to_have_text("second.jpg")

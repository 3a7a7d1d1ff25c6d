"""Taking a kit and editing a form, in Chromium."""

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, leave_by, page_for, prepare, submit


def test_a_sysadmin_takes_a_kit_and_moves_a_field(site, new_page):
    site.serve()
    page = page_for(new_page, site, prepare(site, "result = sign_in(world.root)"))
    page.goto("/forms/")
    submit(page, "Take “Family”")
    assert_accessible(page)
    follow(page, "Edit the form")
    leave_by(page.get_by_role("group", name="Written").get_by_role("button", name="Move up"))
    page.keyboard.press("Enter")
    assert_accessible(page)
    submit(page, "Send now")
    expect(page.locator("#form")).to_contain_text("Written · Kind of document")

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, submit
from tests.support.demo import sign_in


def test_a_sysadmin_follows_the_checklist_and_names_the_site(served_demo, page):
    sign_in(page, served_demo, "admin")
    follow(page, "Set up your site")
    follow(page, "Open the settings")
    assert_accessible(page)
    page.get_by_label("Name of the site").fill("Haworth Society")
    submit(page, "Save")
    expect(page.locator(".site-name")).to_have_text("Haworth Society")
    expect(page.locator(".badge.accepted")).to_have_count(1)
    assert_accessible(page)


def test_the_counts_fit_in_the_menu(served_demo, page):
    sign_in(page, served_demo, "owner")
    expect(page.locator("#waiting-proposals")).to_be_visible()
    assert_accessible(page)

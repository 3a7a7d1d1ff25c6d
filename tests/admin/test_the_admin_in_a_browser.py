from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, submit
from tests.support.demo import sign_in


def open_section(page, name):
    leave_by(page.locator(".sections").get_by_role("link", name=name))
    expect(page.locator("h1")).to_have_text(name)


def test_an_owner_works_through_both_queues(served_demo, page):
    sign_in(page, served_demo, "owner")
    page.goto(f"{served_demo.url}/admin/")
    expect(page.locator(".tiles")).not_to_contain_text("Users")
    assert_accessible(page)
    open_section(page, "Approval queue")
    page.get_by_label("Select: Anne died").check()
    page.get_by_label("Action:").select_option("accept")
    submit(page, "Go")
    expect(page.locator(".paginator")).to_contain_text("3 rows")
    assert_accessible(page)

    leave_by(page.get_by_role("link", name="The day of Branwell"))
    expect(page.locator(".facts")).to_contain_text("Before: Branwell Brontë · died · 1848-09")
    assert_accessible(page)
    page.get_by_label("Decline").check()
    submit(page, "Save")
    expect(page.locator(".paginator")).to_contain_text("2 rows")

    open_section(page, "Recheck queue")
    page.locator("#action-toggle").check()
    assert_accessible(page)
    page.get_by_label("Action:").select_option("keep")
    submit(page, "Go")
    expect(page.locator(".nothing")).to_be_visible()


def test_a_sysadmin_opens_every_section_and_makes_someone_staff(served_demo, page):
    sign_in(page, served_demo, "admin")
    page.goto(f"{served_demo.url}/admin/")
    for name in ("Records", "Versions", "Changesets", "Groups", "Audiences", "Jobs", "Users"):
        open_section(page, name)
        assert_accessible(page)
        leave_by(page.locator("#result_list tbody a").last)
        expect(page.locator(".facts")).to_be_visible()
        if name in ("Records", "Groups", "Users"):  # The others have no further kind of control.
            assert_accessible(page)
    open_section(page, "Users")
    leave_by(page.get_by_role("link", name="librarian"))
    page.get_by_label("Staff").check()
    submit(page, "Save")
    leave_by(page.get_by_role("link", name="librarian"))
    expect(page.get_by_label("Staff")).to_be_checked()

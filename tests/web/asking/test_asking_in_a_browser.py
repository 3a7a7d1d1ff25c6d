from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import choose, leave_by, submit
from tests.support.demo import record_id, sign_in


def test_a_member_asks_saves_shares_and_follows_paths(served_demo, page, new_page):
    sign_in(page, served_demo, "member")
    page.goto(f"{served_demo.url}/ask/")
    choose(page.locator("form.question"), "Find records of the type", "boo", "Book")
    condition = page.locator(".condition")
    choose(condition, "Field", "publ", "published")
    expect(condition.get_by_label("and", exact=True)).to_be_hidden()
    condition.get_by_label("Test").select_option("between")
    condition.get_by_label("Value").fill("1847")
    condition.get_by_label("and", exact=True).fill("1848")
    submit(page, "Show records", exact=True)
    expect(page.get_by_role("heading", name="4 records")).to_be_visible()
    assert_accessible(page)

    leave_by(page.get_by_role("link", name="Graph"))
    page.get_by_role("link", name="Save and share").click()
    page.get_by_label("Name", exact=True).fill("The first novels")
    page.locator("select[name=read]").select_option("everyone")
    submit(page, "Save", exact=True)
    assert_accessible(page)
    visitor = new_page(java_script_enabled=False)
    visitor.goto(page.get_by_label("Link to share").input_value())
    expect(visitor.locator(".drawing")).to_contain_text("Agnes Grey")

    page.goto(f"{served_demo.url}/ask/paths/")
    choose(page.locator("form.question"), "From", "Jane Ey", "Jane Eyre")
    page.get_by_label("Path", exact=True).fill("schema:author/schema:parent")
    submit(page, "Follow the path", exact=True)
    page.get_by_text("How it is reached").first.click()
    expect(page.locator(".answer")).to_contain_text("Patrick Brontë")
    assert_accessible(page)

    page.goto(f"{served_demo.url}/nodes/{record_id(served_demo, 'Villette')}/connection/")
    choose(page.locator("form.question"), "The other record", "Agnes", "Agnes Grey")
    submit(page, "Find the connection", exact=True)
    expect(page.locator(".drawing")).to_contain_text("Anne Brontë")
    assert_accessible(page)

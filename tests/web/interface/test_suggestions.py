from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible

PICKER = """<form><label>Record <input id="who" data-suggest="/suggest/" data-target="record">
</label><input type="hidden" name="record"></form>"""


def suggest(page, selector):
    page.fill(selector, "bro")
    expect(page.get_by_role("option")).to_have_count(2)


def test_keys_fill_the_hidden_input_and_retyping_clears_it(show):
    page = show(PICKER)
    suggest(page, "#who")
    page.keyboard.press("ArrowDown")
    assert_accessible(page)
    page.keyboard.press("Enter")
    expect(page.locator("#who")).to_have_value("Anne Brontë")
    expect(page.locator("[name=record]")).to_have_value("1")
    page.keyboard.type("x")
    expect(page.locator("[name=record]")).to_have_value("")


def test_a_swapped_in_input_suggests_and_markup_stays_text(show):
    page = show(
        '<button hx-get="/picker/" hx-swap="outerHTML">Add</button>', {"/picker/": {"body": PICKER}}
    )
    page.get_by_role("button", name="Add").click()
    expect(page.locator("#who")).to_have_attribute("role", "combobox")
    suggest(page, "#who")
    page.get_by_role("option", name="<b>Emily</b>").click()
    expect(page.locator("[name=record]")).to_have_value("2")


def test_header_search_goes_only_to_pages_of_the_site(show):
    page = show("")
    suggest(page, "#site-search")
    page.get_by_role("option", name="Emily").click()
    assert page.url == "http://localhost/"
    suggest(page, "#site-search")
    page.get_by_role("option", name="Anne").click()
    expect(page).to_have_url("http://localhost/nodes/1/")


def test_escape_closes_the_list_and_enter_searches(show):
    page = show("")
    suggest(page, "#site-search")
    page.keyboard.press("Escape")
    expect(page.get_by_role("option")).to_have_count(0)
    page.keyboard.press("Enter")
    expect(page).to_have_url("http://localhost/search/?q=bro")

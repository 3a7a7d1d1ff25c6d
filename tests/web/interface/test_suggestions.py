import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browser import wait_for_rest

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


@pytest.mark.parametrize(
    ("attribute", "typed", "offered", "opens"),
    [
        ("", "ann", [], False),
        ("", "Ann ", ["ann"], False),
        ("data-people", "bob, ann", ["ann"], False),
        ("", "an", ["ann"], True),
        ("", "ann", ["ann", "anne"], True),
        ('data-target="record"', "ann", ["ann"], True),
        ("data-navigate", "ann", ["ann"], True),
    ],
)
def test_the_list_opens_only_when_it_has_something_to_add(show, attribute, typed, offered, opens):
    results = [{"id": name, "label": name} for name in offered]
    page = show(
        f'<input id="who" data-suggest="/suggest/" {attribute}><input type="hidden" name="record">',
        {"/suggest/": {"json": {"results": results}}},
    )
    with page.expect_response("**/suggest/*"):
        page.fill("#who", typed)
    wait_for_rest(page)
    assert page.get_by_role("listbox").is_visible() == opens


@pytest.mark.parametrize(("key", "value"), [("ArrowDown", "1"), ("Escape", "")])
def test_a_key_drops_the_answer_that_is_still_on_its_way(show, key, value):
    page = show(PICKER)
    suggest(page, "#who")
    page.route("**/suggest/*", lambda route: None)
    with page.expect_request("**/suggest/*"):
        page.keyboard.type("n")
    with page.expect_event("requestfailed"):
        page.keyboard.press(key)
    page.keyboard.press("Tab")
    expect(page.locator("[name=record]")).to_have_value(value)


def test_a_browser_test_clicks_nothing_while_suggestions_are_on_their_way(show):
    page = show(f"<button>Save</button>{PICKER}")
    page.route("**/suggest/*", lambda route: None)
    page.fill("#who", "bro")
    expect(page.get_by_role("button", name="Save")).to_be_disabled()
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Save")).to_be_enabled()

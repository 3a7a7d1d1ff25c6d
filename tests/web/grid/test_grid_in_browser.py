from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, page_for, prepare, submit

SETUP = """
    from tests.support.type_forms import form_field, give_form

    born = form_field("schema:birthDate", "Born", kind="date")
    home = form_field("schema:homeLocation", "Home", link_type="schema:Place")
    give_form(world, "schema:Person", born, form_field("schema:jobTitle", "Job"), home)
    for name in ("Ada", "Ben", "Cy"):
        node = world.node(world.ann, name)
        world.fact(add(node, "rdf:type", "schema:Person"), by=world.ann)
        for job in ("weaver", "smith") if name == "Ben" else ():
            world.fact(add(node, "schema:jobTitle", job), by=world.ann)
    result = sign_in(world.ann)
"""
_PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const options = { clipboardData, bubbles: true, cancelable: true };
  input.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def test_a_block_is_pasted_corrected_by_keyboard_and_sent(site, new_page):
    cookie = prepare(site, SETUP)
    page = page_for(new_page, site.serve(), cookie)
    page.goto("/browse/?type=schema:Person")
    follow(page, "Edit all in a grid")
    status = page.locator(".grid-status")

    def cell(name):
        return page.get_by_role("textbox", name=name, exact=True)

    block = '1816\t"a ""wool""\r\ncomber"\t\textra\r\n1818\tmiller\r\nsoon\t5" nails\r\n1822\r\n'
    cell("Born: Ada").evaluate(_PASTE, block)
    expect(cell("Job: Ada")).to_have_value('a "wool" comber')
    expect(cell("Job: Cy")).to_have_value('5" nails')
    for said in ("Changed cells: 5", "here: 1.", "page: 1.", "not fit: 1.", "joined: 1."):
        expect(status).to_contain_text(said)
    expect(page.locator("td.changed")).to_have_count(5)

    cell("Born: Ada").click()
    for key, reached in (
        ("End", "Born: Ada"),
        ("ArrowLeft", "Born: Ada"),
        ("Enter", "Born: Ben"),
        ("ArrowUp", "Born: Ada"),
        ("ArrowRight", "Job: Ada"),
        ("ArrowDown", "Job: Cy"),
    ):
        page.keyboard.press(key)
        expect(cell(reached)).to_be_focused()
    page.keyboard.press("Escape")
    expect(status).to_contain_text("Changed cells: 4")

    page.get_by_label("Tick all rows").check()
    page.get_by_label("Field to set").select_option(label="Home")
    page.get_by_role("textbox", name="Value").fill("Haworth")
    page.keyboard.press("Enter")
    expect(status).to_contain_text("Changed cells: 7")

    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog") as asked:
        page.get_by_role("link", name="Cancel").click(no_wait_after=True)
    assert asked.value.type == "beforeunload"

    submit(page, "Send now")
    expect(page.locator("td > input[aria-invalid]")).to_have_count(4)
    assert_accessible(page)
    cell("Born: Cy").fill("1820")
    page.get_by_role("radio", name="Create a new record").check()
    expect(page.locator(".outcome")).to_contain_text("It takes effect at once")
    submit(page, "Send now")
    expect(page.locator("#messages")).to_contain_text("Published")
    expect(cell("Home: Cy")).to_have_value("Haworth")
    expect(status).to_contain_text("Changed cells: 0")

    page.set_viewport_size({"width": 375, "height": 700})
    for name in ("Name: Ada", "Born: Ada"):
        box = cell(name).bounding_box()
        assert box["x"] + box["width"] <= 375
    assert page.get_by_role("link", name="Ada", exact=True).bounding_box()["width"] < 40
    assert_accessible(page)

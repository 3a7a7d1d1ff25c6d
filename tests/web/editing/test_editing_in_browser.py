from contextlib import closing
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browser import wait_for_rest
from tests.support.browsing import choose, follow, leave_by, page_for, prepare, submit, type_name
from tests.support.site import Site

SETUP = """
    result = {name: sign_in(getattr(world, name)) for name in ("ann", "bob", "carol", "root")}
    for name in ("Mill", "Forge", "Chapel", "Hall", "Bridge"):
        node = world.node(world.ann, f"Old {name}")
        built = world.fact(add(node, "schema:foundingDate", {"date": "1790"}), by=world.ann)
        result[name] = f"/nodes/{node.uuid}/"
        result[f"{name}_arc"] = f"/arcs/{built.arc.uuid}/"
    world.fact(change(built, value={"date": "1785"}))
    result["restore"] = f"/versions/{built.uuid}/restore/"
    result["revert"] = f"/changes/{world.head()}/revert/"
"""


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("editing"), template=site_template)) as site:
        yield SimpleNamespace(**prepare(site, SETUP), site=site.serve())


@pytest.fixture
def as_(served, new_page):
    return lambda name, **options: page_for(new_page, served.site, getattr(served, name), **options)


def says(page, text):
    expect(page.locator("#messages")).to_contain_text(text)


def test_a_member_adds_a_sourced_fact_by_keyboard(served, as_):
    page = as_("bob")
    page.goto(served.Mill)
    page.get_by_role("link", name="Add a claim").first.press("Enter")
    form = page.locator("form.editor")
    expect(form.get_by_role("combobox", name="Field")).to_be_focused()
    page.keyboard.type("end da")
    wait_for_rest(page)
    expect(form.get_by_role("option").first).to_contain_text("end date")
    for key in ("ArrowDown", "Enter", "Tab", "Tab"):
        page.keyboard.press(key)
    page.keyboard.type("c. 1902")
    expect(form).to_contain_text("Read as between 1897 and 1907")
    page.keyboard.press("Tab")
    page.keyboard.type("County Gazette")
    wait_for_rest(page)
    expect(form.locator(".outcome")).to_contain_text("County Gazette")
    expect(form.locator(".outcome")).to_contain_text("ann")
    assert_accessible(page)
    page.keyboard.press("Enter")
    says(page, "It waits for ann.")
    follow(page, "Claims", exact=True)
    expect(page.locator(".claim.waiting")).to_contain_text("c. 1902")


def test_an_owner_creates_and_links_a_record_in_place(served, as_):
    page = as_("ann")
    page.goto(served.Forge)
    page.get_by_role("link", name="Add a claim").first.click()
    form = page.locator("form.editor")
    choose(form, "Field", "worked by", "Create a new field")
    choose(form, "Linked record", "Tom Ward", "Create a new record")
    form.locator(".more > summary").click()
    form.get_by_label("Price").fill("plenty")
    form.get_by_role("button", name="Send now").click()
    expect(form.get_by_label("Price")).to_be_focused()
    assert_accessible(page)
    form.get_by_label("Price").fill("")
    with page.expect_navigation():
        form.get_by_role("button", name="Send now").dblclick()
    says(page, "Published.")
    expect(page.get_by_role("link", name="Tom Ward")).to_have_count(1)


def test_a_file_is_sent_in_place_and_cancel_closes_the_form(served, as_):
    page = as_("ann")
    page.goto(served.Forge)
    opener = page.get_by_role("link", name="Add a claim").first
    opener.click()
    page.get_by_role("link", name="Cancel").click()
    expect(page.locator("form.editor")).to_have_count(0)
    expect(opener).to_be_focused()
    opener.click()
    type_name(page, "Field", "image")
    file = {"name": "deed.txt", "mimeType": "text/plain", "buffer": b"This indenture"}
    expect(page.locator("[name=file]")).to_be_visible()
    page.locator("[name=file]").set_input_files(file)
    expect(page.locator(".outcome")).to_contain_text("Nobody else")
    submit(page, "Send now")
    expect(page.get_by_role("link", name="deed.txt")).to_be_visible()


def test_a_draft_comes_back_and_its_conflict_is_settled(served, as_):
    member, owner = as_("carol"), as_("ann")
    member.goto(f"{served.Chapel_arc}edit/")
    member.get_by_role("textbox", name="Date", exact=True).fill("1791")
    submit(member, "Add to my draft")
    member.goto("/drafts/")
    assert_accessible(member)
    leave_by(member.get_by_role("link", name="A draft with 1 change"))
    draft = member.url
    submit(member, "Send now")
    says(member, "It waits for ann.")

    owner.goto(f"{served.Chapel_arc}edit/")
    owner.get_by_role("textbox", name="Date", exact=True).fill("1785")
    submit(owner, "Send now")
    says(owner, "Published.")

    member.goto(draft)
    assert_accessible(member)
    leave_by(member.get_by_role("link", name="Compare"))
    expect(member.locator(".pair > div")).to_contain_text(["1785", "1791"])
    assert_accessible(member)
    submit(member, "Keep mine")
    submit(member, "Send now")
    says(member, "It waits for ann.")
    submit(member, "Withdraw")
    says(member, "Withdrawn.")
    member.get_by_text("Delete the draft").click()
    submit(member, "Yes, delete it")
    expect(member.locator("main")).to_contain_text("You have no drafts")


def test_a_new_record_warns_of_a_namesake_while_it_is_typed(served, as_):
    page = as_("bob")
    page.goto("/nodes/new/")
    page.keyboard.type("Old Hall")
    expect(page.locator(".outcome").get_by_role("link", name="Old Hall")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("textbox", name="Name", exact=True).fill("New Hall")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("New Hall")


def test_without_javascript_the_input_follows_the_kind(served, as_):
    page = as_("ann", java_script_enabled=False)
    page.goto(f"{served.Hall}add/")
    page.get_by_label("Field").fill("description")
    page.get_by_role("radio", name="Number").check()
    expect(page.locator("[name=text]")).to_be_hidden()
    page.get_by_role("textbox", name="Number").fill("12")
    submit(page, "Check first")
    expect(page.locator(".outcome")).to_contain_text("Nobody else")
    submit(page, "Send now")
    says(page, "Published.")


def test_a_sysadmin_confirms_with_an_override(served, as_):
    page = as_("root")
    forms = (f"{served.Bridge_arc}{form}/" for form in ("remove", "comment"))
    for path in (*forms, served.revert, served.restore):
        page.goto(path)
        assert_accessible(page)
    page.get_by_label("Act for the owners").check()
    expect(page.locator(".outcome")).to_contain_text("you are acting for the owners")
    submit(page, "Restore this version")
    says(page, "Published.")
    expect(page.locator("article.entry")).to_contain_text("1790")

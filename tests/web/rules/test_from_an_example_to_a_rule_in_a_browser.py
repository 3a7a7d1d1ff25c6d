import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import (
    choose,
    claim_link,
    leave_by,
    page_for,
    prepare,
    submit,
    type_name,
)

FAMILIES = """
    person = {n: world.node(world.root, n) for n in "Anne Maria Thomas Tom Ellen Ruth".split()}
    for child, parent in ["Anne Maria".split(), "Maria Thomas".split(),
                          "Tom Ellen".split(), "Ellen Ruth".split()]:
        world.fact(add(person[child], "schema:parent", person[parent]))
    result = {"cookie": sign_in(world.root), **{n: str(p.uuid) for n, p in person.items()}}
"""


@pytest.fixture
def family(site):
    known = prepare(site, FAMILIES)
    site.serve()
    return known


def test_one_example_becomes_a_working_rule(site, family, new_page):
    page = page_for(new_page, site, family["cookie"])
    page.goto(f"/nodes/{family['Anne']}/table/")
    leave_by(claim_link(page.locator(".claim", has_text="Maria"), "Details"))
    page.locator("main summary", has_text="More").click()
    leave_by(page.get_by_role("link", name="Draw a conclusion from this"))

    page.get_by_label("Maria · parent · Thomas").check()
    line = page.get_by_role("group", name="Conclusion 1")
    line.get_by_label("Record", exact=True).select_option(label="Anne")
    choose(line, "Name or value", "Thom", "Thomas")
    type_name(line, "has", "grandparent")
    submit(page, "Record the inference")
    page.get_by_label("Create a new field").check()
    assert_accessible(page)
    submit(page, "Record the inference")

    leave_by(page.get_by_role("link", name="Make a rule of this"))
    expect(page.locator("#preview")).to_contain_text("Tom · grandparent · Ruth")
    assert "{" not in page.locator("main").inner_text()
    assert_accessible(page)
    page.get_by_label("Name of the rule").fill("Grandparents")
    page.get_by_label("Automatic").check()
    submit(page, "Propose the rule")
    expect(page.get_by_role("heading", name="Its record")).to_be_visible()
    assert_accessible(page)

    site.run("work", "--once")
    page.goto(f"/nodes/{family['Tom']}/")
    assert_accessible(page)
    leave_by(page.locator("article.entry li", has_text="Ruth").get_by_role("link", name="Why?"))
    expect(page.locator(".tree")).to_contain_text("Ellen · parent · Ruth")
    assert_accessible(page)
    for path in ("/rules/", "/rules/new/", "/status/"):
        page.goto(path)
        assert_accessible(page)

import pytest

from tests.support.accessibility import assert_accessible
from tests.support.browsing import page_for, prepare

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
    page.goto(f"/nodes/{family['Anne']}/")
    page.locator(".claim", has_text="Maria").get_by_role("link", name="Details").click()
    page.locator("main summary", has_text="More").click()
    page.get_by_role("link", name="Draw a conclusion from this").click()

    page.get_by_label("Maria · parent · Thomas").check()
    line = page.get_by_role("group", name="Conclusion 1")
    line.get_by_label("Record", exact=True).select_option(label="Anne")
    line.get_by_role("combobox", name="Name or value").fill("Thom")
    line.get_by_role("listbox").get_by_role("option", name="Thomas").click()
    line.get_by_role("combobox", name="has", exact=True).fill("grandparent")
    page.get_by_role("button", name="Record the inference").click()
    page.get_by_label("Create a new predicate").check()
    assert_accessible(page)
    page.get_by_role("button", name="Record the inference").click()

    page.get_by_role("link", name="Make a rule of this").click()
    assert "Tom · grandparent · Ruth" in page.locator("#preview").inner_text()
    assert "{" not in page.locator("main").inner_text()
    assert_accessible(page)
    page.get_by_label("Name of the rule").fill("Grandparents")
    page.get_by_label("Automatic").check()
    page.get_by_role("button", name="Propose the rule").click()
    page.get_by_role("heading", name="Its record").wait_for()
    assert_accessible(page)

    site.run("work", "--once")
    page.goto(f"/nodes/{family['Tom']}/")
    assert_accessible(page)
    page.locator(".claim.inferred", has_text="Ruth").get_by_role("link", name="Why?").click()
    assert "Ellen · parent · Ruth" in page.locator(".tree").inner_text()
    assert_accessible(page)
    for path in ("/rules/", "/rules/new/", "/status/"):
        page.goto(path)
        assert_accessible(page)

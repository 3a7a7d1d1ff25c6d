from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import page_for, prepare

SETUP = """
from tests.support.parish import BORN, DIED, PARENT, Parish

p = Parish(world)
ruth, amos = p.person("Ruth Holroyd", "21 April 1816"), p.person("Amos Firth", "1830", "1790")
p.person("Ruth Holroyd", "1816")
job = world.fact(add(ruth, "schema:jobTitle", "weaver"))
world.propose(world.bob, p.says(ruth, BORN, "1818"), add(ruth, PARENT, amos), comment="Doubtful")
world.propose(world.bob, p.says(ruth, DIED, "1855"), comment="Sound")
result = sign_in(world.ann), str(job.arc.uuid)
"""


def test_warnings_are_accessible_and_bulk_accepting_leaves_them_out(site, new_page):
    cookie, job = prepare(site, SETUP)
    page = page_for(new_page, site.serve(), cookie)
    page.goto("/problems/")
    expect(page.get_by_text("The death is before the birth.")).to_be_visible()
    assert_accessible(page)

    page.goto(f"/arcs/{job}/edit/")
    page.locator("main [name=text]").fill("spinner")
    expect(page.get_by_text("Worth a second look.")).to_be_visible()
    assert_accessible(page)

    page.goto("/queue/")
    assert_accessible(page)
    page.get_by_label("Select all").check()
    page.get_by_role("button", name="Accept only those without warnings").click()
    expect(page.get_by_text("Accepted 1 proposal.")).to_be_visible()
    expect(page.get_by_role("link", name="Doubtful")).to_be_visible()

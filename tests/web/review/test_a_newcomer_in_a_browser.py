from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import page_for, prepare, submit

SETUP = """
from accounts.users import create_user
nina = create_user(name="nina", trusted=False)
claim = world.fact(add(world.node(nina), "rdfs:label", "Haworth"))
result = [sign_in(nina), sign_in(world.root), str(claim.arc.uuid)]
"""


def test_a_newcomers_edit_waits_until_a_reviewer_accepts_and_trusts(site, new_page):
    nina, root, arc = prepare(site, SETUP)
    site.serve()
    author, reviewer, visitor = (page_for(new_page, site, each) for each in (nina, root, None))
    author.goto(f"/arcs/{arc}/edit/")
    author.locator("main [name=text]").fill("Howarth")
    expect(author.get_by_text("While you are new here")).to_be_visible()
    author.locator("main button[value=send]").first.click()
    expect(author.get_by_text("Thank you! As you are new here")).to_be_visible()
    assert "Howarth" not in visitor.goto(f"/arcs/{arc}/").text()

    reviewer.goto("/queue/")
    expect(reviewer.get_by_text("A newcomer.")).to_be_visible()
    assert_accessible(reviewer)
    submit(reviewer, "Accept and trust")
    assert "Howarth" in visitor.goto(f"/arcs/{arc}/").text()

from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, page_for, prepare, submit
from tests.support.site import Site

_SETTING = """
from tests.support.beliefs import file_names, implies, source
anne, acton = (world.node(world.ann, name) for name in ("Anne Bell", "Ann Bell"))
world.fact(add(acton, "schema:jobTitle", "Governess"))
diary = source(world, "A doubtful diary")
implies(world, "schema:parent", "schema:knows")
implies(world, "schema:colleague", "schema:knows")
for name in ("Patrick", "Maria"):
    parent = world.node(world.ann, name)
    world.fact(add(anne, "schema:parent", parent, source=str(diary.uuid)))
world.fact(add(anne, "schema:colleague", parent))
world.work()
file_names()
result = {name: sign_in(getattr(world, name)) for name in ("ann", "bob", "carol", "dave")}
result |= {"anne": str(anne.uuid), "diary": str(diary.uuid)}
"""


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("beliefs"), template=site_template)) as site:
        made = prepare(site, _SETTING)
        yield site.serve(), made


def test_two_readers_disagree_about_a_match_and_a_third_sees_no_change(served, new_page):
    site, made = served
    ann, bob, carol = (page_for(new_page, site, made[name]) for name in ("ann", "bob", "carol"))
    record = f"/nodes/{made['anne']}/"
    ann.goto("/matches/")
    assert_accessible(ann)
    leave_by(ann.get_by_role("link", name="Compare"))
    assert_accessible(ann)
    submit(ann, "Send now")
    leave_by(ann.get_by_role("link", name="See them as one"))
    expect(ann.locator("main")).to_contain_text("Governess")
    assert_accessible(ann)
    carol.goto(f"{record}combined/")
    before = carol.locator("main").inner_text()

    bob.goto(record)
    leave_by(bob.locator("#matches").get_by_role("link", name="I don't believe this"))
    submit(bob, "I don't believe this")
    expect(bob.get_by_role("button", name="Believe it again")).to_be_visible()
    for path in (record, f"{record}combined/"):
        bob.goto(path)
        expect(bob.locator("main")).not_to_contain_text("Ann Bell")
        expect(bob.locator("main")).not_to_contain_text("Governess")
    ann.reload()
    expect(ann.locator("main")).to_contain_text("Governess")
    carol.reload()
    assert carol.locator("main").inner_text() == before

    leave_by(bob.get_by_role("button", name="Show everything"))
    expect(bob.locator("main")).to_contain_text("Governess")


def test_a_disbelieved_source_takes_conclusions_that_have_no_other_proof(served, new_page):
    site, made = served
    dave = page_for(new_page, site, made["dave"])
    record = f"/nodes/{made['anne']}/table/"
    knows = dave.locator(".claim-group").filter(has=dave.get_by_role("heading", name="knows"))
    dave.goto(record)
    expect(knows).to_contain_text("Patrick")
    dave.goto(f"/beliefs/doubt/{made['diary']}/")
    expect(dave.locator("#falls")).to_contain_text("knows Patrick")
    expect(dave.locator("#falls")).not_to_contain_text("knows Maria")
    assert_accessible(dave)
    submit(dave, "I don't believe this")
    dave.goto(record)
    expect(knows).to_contain_text("Maria")
    expect(dave.locator("main")).not_to_contain_text("Patrick")
    assert_accessible(dave)
    for link in ("Switch", "My doubts", "What it leaves out"):
        leave_by(dave.get_by_role("link", name=link, exact=True))
        assert_accessible(dave)

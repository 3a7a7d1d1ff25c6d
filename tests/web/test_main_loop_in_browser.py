"""Propose, review, publish and look back, all through the pages."""

import re

from playwright.sync_api import expect

from tests.support.browsing import choose, claim_link, page_for, prepare, submit

SETUP = """
    result = {name: sign_in(getattr(world, name)) for name in ("ann", "bob", "carol")}
    result["mill"] = f"/nodes/{world.node(world.ann, 'Old Mill').uuid}/"
    world.node(world.bob, "Tom Ward")
    world.node(world.bob, "Mary Ward")
"""


def test_a_link_is_accepted_by_both_owners_changed_removed_and_still_in_the_past(site, new_page):
    made = prepare(site, SETUP)
    site.serve()
    mill, visitor = made["mill"], page_for(new_page, site)
    ann, bob, member = (page_for(new_page, site, made[name]) for name in ("ann", "bob", "carol"))
    form = member.locator("form.editor")

    def founders(query=""):
        visitor.goto(mill + query)
        expect(visitor.locator("h1")).to_have_text("Old Mill")
        return visitor.locator("article.entry dd a").filter(has_text="Ward").all_inner_texts()

    def latest_change():
        visitor.goto("/changes/")
        return max(map(int, re.findall(r'href="/changes/(\d+)/', visitor.content())))

    def send(button):
        expect(form.locator(".outcome")).to_contain_text("ann and bob")
        submit(member, button)
        expect(member.locator("#messages")).to_contain_text("It waits for ann and bob.")

    def accept(owner):
        owner.goto("/queue/")
        owner.locator("article").get_by_role("button", name=re.compile(r"^Accept")).click()
        expect(owner.locator("[data-decided]")).to_be_visible()

    def open_form(link):
        member.goto(f"{mill}table/")
        claim_link(member.locator(".claim", has_text="Ward"), link).click()

    before = latest_change()
    member.goto(mill)
    member.get_by_role("link", name="Add a claim").first.click()
    choose(form, "Field", "found", "founder")
    choose(form, "Linked record", "Tom", "Tom Ward")
    send("Send now")
    assert founders() == []
    accept(ann)
    assert founders() == []
    accept(bob)
    assert founders() == ["Tom Ward"]
    linked = latest_change()

    open_form("Edit")
    choose(form, "Linked record", "Mary", "Mary Ward")
    send("Send now")
    accept(bob)
    assert founders() == ["Tom Ward"]
    accept(ann)
    assert founders() == ["Mary Ward"]
    changed = latest_change()

    open_form("Remove")
    send("Remove this claim")
    accept(ann)
    assert founders() == ["Mary Ward"]
    accept(bob)
    assert founders() == []

    past = [founders(f"?as_of={number}") for number in (before, linked, changed, latest_change())]
    assert past == [[], ["Tom Ward"], ["Mary Ward"], []]

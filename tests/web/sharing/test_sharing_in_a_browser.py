from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, leave_by, submit, type_name
from tests.support.demo import record_id, sign_in


def test_an_owner_shares_a_record_and_a_claim_then_hands_it_on(served_demo, page):
    sign_in(page, served_demo, "owner")
    page.goto(f"{served_demo.url}/nodes/{record_id(served_demo, 'Branwell Brontë')}/sharing/")
    names = page.locator("#id_read_any")
    expect(names).to_be_hidden()
    page.get_by_label("Who can see it").select_option("chosen")
    names.fill("curators, mem")
    page.get_by_role("option", name="member person").click()
    expect(names).to_have_value("curators, member, ")
    assert_accessible(page)
    submit(page, "Save")
    expect(page.locator(".facts")).to_contain_text("curators or member")

    follow(page, "Tutor at Thorp Green")
    type_name(page, "Check for someone else", "member")
    submit(page, "Check")
    expect(page.locator(".verdicts > li").first).to_contain_text("Cannot see")
    assert_accessible(page)
    page.get_by_label("Who can see it").select_option("members")
    submit(page, "Propose this")
    expect(page.locator(".facts")).not_to_contain_text("Editorial team")

    page.goto(f"{served_demo.url}/nodes/{record_id(served_demo, 'Villette')}/sharing/")
    follow(page, "Hand it on")
    type_name(page, "New owner", "member")
    submit(page, "See what follows")
    expect(page.locator("main")).to_contain_text("You cannot take it back")
    assert_accessible(page)
    submit(page, "Hand it to member")
    expect(page.locator("main")).to_contain_text("Only the owner can change this")


def test_a_sysadmin_makes_a_group_an_audience_and_a_pattern(served_demo, page):
    sign_in(page, served_demo, "admin")
    page.locator(".site-account summary").click()
    leave_by(page.get_by_role("link", name="Groups", exact=True))
    assert_accessible(page)
    page.get_by_label("Name", exact=True).fill("guides")
    submit(page, "Make the group")
    page.get_by_role("combobox", name="Add members").fill("curators")
    submit(page, "Save members")
    expect(page.locator(".facts")).to_contain_text("3, counting inner groups")
    assert_accessible(page)
    follow(page, "Changes")
    expect(page.locator("main")).to_contain_text("Added: curators")
    assert_accessible(page)

    page.goto(f"{served_demo.url}/audiences/")
    page.get_by_label("Name", exact=True).fill("Tour party")
    type_name(page, "Any of these", "guides")
    submit(page, "Make the audience")
    assert_accessible(page)
    follow(page, "Tour party")
    expect(page.locator(".facts")).to_contain_text("guides")
    assert_accessible(page)

    page.goto(f"{served_demo.url}/patterns/")
    page.get_by_label("Name", exact=True).fill("Homes")
    page.get_by_role("combobox", name="For claims with").fill("lived")
    page.get_by_role("option", name="lived at").click()
    page.locator("#id_subject_type").fill("schema:Person")
    page.locator("#id_subject_type").blur()
    submit(page, "Add the pattern")
    expect(page.locator("main .rows")).to_contain_text("Person · lived at")
    assert_accessible(page)


def test_a_second_member_confirms_a_wider_audience(served_demo, new_page):
    asker, second = new_page(), new_page()
    sign_in(asker, served_demo, "owner")
    asker.goto(f"{served_demo.url}/groups/")
    asker.get_by_label("Name", exact=True).fill("trustees")
    type_name(asker, "Members", "owner, member")
    asker.get_by_label("Four eyes").check()
    submit(asker, "Make the group")
    record = f"{served_demo.url}/nodes/{record_id(served_demo, 'Emily Brontë')}"
    asker.goto(f"{record}/hand-on/?owner=group:trustees")
    submit(asker, "Hand it to trustees")
    asker.get_by_label("Who can propose changes").select_option("everyone")
    asker.get_by_label("Open to links").check()
    submit(asker, "Save")
    expect(asker.locator("#messages")).to_contain_text("waits for another member of trustees")
    expect(asker.locator(".facts")).to_contain_text("No, they need the owner's approval")
    assert_accessible(asker)

    sign_in(second, served_demo, "member")
    second.goto(f"{served_demo.url}/queue/")
    assert_accessible(second)
    submit(second, "Confirm")
    asker.reload()
    expect(asker.locator(".facts")).to_contain_text("Yes, they need no approval")

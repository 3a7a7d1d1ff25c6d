import json

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import choose, follow, leave_by, page_for, prepare, submit

TABLE = b"id,name,born\n1,Anne Bront\xc3\xab,01/02/1820\n2,Emily Bront\xc3\xab,03/07/1818\n"


def test_upload_answer_preview_import_and_revert(site, new_page):
    cookie = prepare(site, "result = sign_in(world.ann)")
    page = page_for(new_page, site.serve(), cookie)
    page.goto("/documents/")
    leave_by(page.get_by_role("main").get_by_role("link", name="Import a file"))
    assert_accessible(page)
    page.set_input_files("#id_file", {"name": "sisters.csv", "mimeType": "", "buffer": TABLE})
    submit(page, "Preview")
    page.get_by_label("Order of dates").select_option("dmy")
    submit(page, "Preview")
    expect(page.get_by_role("table")).to_contain_text("Emily Brontë")
    assert_accessible(page)
    submit(page, "Import", exact=True)
    leave_by(page.get_by_role("link", name="See the result"))
    expect(page.get_by_role("heading", level=1)).to_have_text("sisters")
    assert_accessible(page)
    leave_by(page.get_by_role("link", name="Revert"))
    leave_by(page.get_by_role("main").locator("button.primary, button.danger").first)
    assert "/revert/" not in page.url
    page.goto("/documents/sisters/statements/")
    expect(page.get_by_text("No claims to show")).to_be_visible()


def test_a_members_proposal_on_an_imported_record_is_accepted(site, new_page, corpus):
    ann, bob = prepare(site, "result = [sign_in(world.ann), sign_in(world.bob)]")
    answer = site.run("import", corpus / "tables/tate-artists.csv", "--as", "ann", "--json").stdout
    assert json.loads(answer)["added"] > 3_532
    site.serve()
    member, owner, visitor = (page_for(new_page, site, cookie) for cookie in (bob, ann, None))

    member.goto("/search/?q=Hepworth")
    follow(member, "Hepworth, Dame Barbara")
    record = member.url
    member.get_by_role("link", name="Add a claim").first.click()
    form = member.locator("form.editor")
    choose(form, "Field", "descr", "description")
    form.get_by_role("textbox", name="Text").fill("Carved in St Ives")
    expect(form.locator(".outcome")).to_contain_text("ann")
    submit(member, "Send now")
    visitor.goto(record)
    expect(visitor.get_by_role("main")).not_to_contain_text("Carved in St Ives")

    owner.goto("/queue/")
    owner.locator("article").get_by_role("button", name="Accept").first.click()
    expect(owner.locator("[data-decided]")).to_be_visible()
    visitor.goto(record)
    expect(visitor.get_by_role("main")).to_contain_text("Carved in St Ives")

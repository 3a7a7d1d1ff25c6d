import io
import json

from openpyxl import Workbook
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


def test_a_workbook_is_checked_and_joined_without_javascript(site, new_page):
    cookie = prepare(
        site,
        """
        world.node(world.ann, "Ida Marsh")
        result = sign_in(world.ann)
        """,
    )
    book = Workbook()
    for row in (["Name", "Born", "Trades"], ["Ida Marsh", "c. 1850", "net maker | cook"]):
        book.active.append(row)
    book.create_sheet("Lists").append(["cook"])
    book.save(content := io.BytesIO())
    site.serve()
    page = page_for(new_page, site, cookie, java_script_enabled=False)
    checked = page_for(new_page, site, cookie)

    def press(name):
        checked.goto(page.url)
        assert_accessible(checked)
        with page.expect_navigation():
            page.get_by_role("button", name=name, exact=True).first.click()

    page.goto("/import/")
    upload = {"name": "crew.xlsx", "mimeType": "", "buffer": content.getvalue()}
    page.set_input_files("#id_file", upload)
    press("Preview")
    page.get_by_label("Sheet (2 rows, 3 columns)").check()
    press("Continue")
    expect(page.locator(".doubtful")).to_contain_text("could be several values")
    page.get_by_label("Between several values in Trades").select_option("bar")
    press("Show the rows again")
    expect(page.locator(".doubtful")).to_have_count(0)
    press("Preview")
    page.get_by_label("Join to Ida Marsh").check()
    press("Import")
    expect(page.get_by_role("main")).to_contain_text("Joined: 1 of 1")
    with page.expect_navigation():
        page.get_by_label("Comment").press("Enter")
    assert "/jobs/" in page.url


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

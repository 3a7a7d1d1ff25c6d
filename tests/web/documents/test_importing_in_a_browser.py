from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, page_for, prepare, submit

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

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, page_for, prepare, submit
from tests.support.trees import gedcom

TABLE = b"id,name,born,home\n1,Anne,01/02/1820,Haworth\n2,Emily,03/04/1818,Thornton\n"


def test_a_person_their_chart_and_the_mapping_screen(site, new_page):
    (site.folder / "tree.ged").write_text(gedcom(), encoding="utf-8")
    site.run("import", "tree.ged")
    anne, cookie = prepare(
        site,
        """
        from tests.support.trees import record
        result = [str(record("@I1@").uuid), sign_in(world.ann)]
        """,
    )
    page = page_for(new_page, site.serve(), cookie)
    page.goto(f"/nodes/{anne}/")
    assert_accessible(page)
    leave_by(page.get_by_role("link", name="Ancestor chart"))
    expect(page.get_by_role("list", name="Parents of Anne Brontë")).to_contain_text("Maria")
    assert_accessible(page)

    page.goto("/import/")
    upload = {"name": "people.csv", "mimeType": "text/csv", "buffer": TABLE}
    page.locator("input[type=file]").set_input_files(upload)
    submit(page, "Preview")
    page.get_by_label("Order of dates").select_option("dmy")
    page.get_by_label("Kind of home").select_option("link")
    assert_accessible(page)
    leave_by(page.locator("main button.primary"))
    expect(page.locator("main")).to_contain_text("1820-02-01")

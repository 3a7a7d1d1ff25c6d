"""Filtering a list by hand, on a phone and on a desktop."""

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, page_for, prepare, submit
from tests.support.trees import gedcom


def test_a_list_is_filtered_and_shown_in_other_ways(site, new_page):
    (site.folder / "tree.ged").write_text(gedcom(), encoding="utf-8")
    site.run("import", "tree.ged")
    cookie = prepare(
        site,
        """
        from tests.support.type_forms import form_field, give_form
        gender = form_field("schema:gender", "Gender", choices=("female", "male"))
        give_form(world, "schema:Person", gender, form_field("schema:birthDate", kind="date"))
        result = sign_in(world.root)
        """,
    )
    page = page_for(new_page, site.serve(), cookie)
    page.goto("/browse/?type=schema:Person")
    leave_by(page.get_by_role("link", name="female", exact=True))
    expect(page.locator(".list-count")).to_have_text("2 records")
    assert_accessible(page)

    page.set_viewport_size({"width": 375, "height": 740})
    page.get_by_text("Filters", exact=True).click()
    page.get_by_label("Place", exact=True).fill("Yorkshire")
    submit(page, "Apply filters")
    expect(page.locator(".record-name")).to_have_text(["Anne Brontë"])
    leave_by(page.get_by_role("link", name="Remove the filter Place: Yorkshire"))
    leave_by(page.get_by_role("link", name="Gallery"))
    expect(page.locator(".record-cards > li")).to_have_count(2)

    page.goto("/search/?q=bronte&view=timeline")
    assert_accessible(page)

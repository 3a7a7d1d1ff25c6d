from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, page_for, submit


def test_a_visitor_finds_a_table_that_scrolls_on_a_phone(new_page, site):
    page = page_for(new_page, site.serve(), viewport={"width": 375, "height": 700})
    page.goto("/help/")
    assert_accessible(page)
    page.get_by_label("Search the help").fill("rules belief limits")
    submit(page, "Find", exact=True)
    follow(page, "Rules and belief", exact=True)
    table = page.get_by_role("region", name="Rules and belief")
    assert table.evaluate("box => box.scrollWidth > box.clientWidth")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    follow(page, "Backup and restore")
    assert_accessible(page)

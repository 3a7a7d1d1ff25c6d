import base64

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import choose, leave_by, page_for, prepare, submit, type_name

PIXEL = base64.b64decode("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")
SETUP = """
    mill = world.node(world.ann, "Old Mill")
    result = {"cookie": sign_in(world.ann), "mill": f"/nodes/{mill.uuid}/"}
"""


def add_claim(page, text):
    page.get_by_role("link", name="Add a claim").first.click()
    form = page.locator("form.editor")
    choose(form, "Field", "descr", "description")
    form.locator("[name=text]").fill(text)
    return form


def test_a_scan_is_cited_reused_and_traced(site, new_page):
    known = prepare(site, SETUP)
    page = page_for(new_page, site.serve(), known["cookie"])
    page.goto(known["mill"] + "table/")
    form = add_claim(page, "A corn mill")
    type_name(form, "Source", "County survey")
    form.get_by_text("Attach a scan or a transcript").click()
    scan = {"name": "survey.gif", "mimeType": "image/gif", "buffer": PIXEL}
    form.get_by_label("A scan or photograph").set_input_files(scan)
    form.get_by_label("What it says").fill("One corn mill, with two wheels")
    submit(page, "Send now")
    expect(page.locator(".claim-sources")).to_contain_text("One corn mill")

    form = add_claim(page, "It had two wheels")
    form.get_by_role("radio", name="One corn mill").check()
    submit(page, "Send now")
    expect(page.locator(".claim-sources", has_text="One corn mill")).to_have_count(2)

    leave_by(page.get_by_role("link", name="One corn mill").first)
    leave_by(page.get_by_role("link", name="All that rests on this source"))
    expect(page.locator("ul.rows li")).to_have_count(2)
    assert_accessible(page)
    leave_by(page.locator("svg.provenance").get_by_role("link", name="survey.gif"))
    expect(page.get_by_role("img", name="survey.gif")).to_have_js_property("naturalWidth", 1)
    page.goto("/sources/new/")
    assert_accessible(page)

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, page_for, prepare, submit

SETUP = """
from kb.exchange.uploads import store_upload
from tests.support.world import change
from tests.web.review.test_aids_for_reviewers import PNG, PROSE

w = world
w.ann.is_staff = True
w.ann.save()
mill = w.node(w.ann, "Mill")
old = w.fact(add(mill, "rdfs:comment", f"{PROSE}It was sold. {PROSE}"))
scan = store_upload(by=w.bob, name="page.png", chunks=[PNG])
offer = w.propose(
    w.bob,
    change(old, value={"text": f"{PROSE}It was brunt. {PROSE}"}, source="_:scan"),
    add(mill, "schema:foundingDate", {"date": "1816"}, source="_:scan"),
    nodes={"_:scan": {"digitisation": {"file": str(scan.uuid)}}},
    comment="From the register",
)
result = sign_in(w.ann), str(offer.uuid)
"""


def test_a_reviewer_reads_the_scan_replies_and_corrects(site, new_page):
    cookie, proposal = prepare(site, SETUP)
    page = page_for(new_page, site.serve(), cookie)
    page.goto(f"/admin/kb/proposal/{proposal}/change/")
    assert_accessible(page)
    page.goto("/queue/")
    expect(page.locator(".diff ins")).to_have_text(["brunt", "1816"])
    expect(page.get_by_role("img", name="Cited scan")).to_have_js_property("naturalWidth", 1)
    follow(page, "Reply")
    page.get_by_label("Your reply").fill("I will mend the spelling.")
    submit(page, "Send reply")
    expect(page.locator("#conversation .prose")).to_have_text("I will mend the spelling.")
    assert_accessible(page)
    follow(page, "Correct")
    box = page.get_by_label("Corrected description")
    box.fill(box.input_value().replace("brunt", "burnt"))
    assert_accessible(page)
    submit(page, "Correct and accept")
    expect(page.locator(".change > .marked-words ins")).to_have_text("burnt")

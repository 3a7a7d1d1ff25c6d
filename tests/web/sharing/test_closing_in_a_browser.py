from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, submit
from tests.support.demo import sign_in
from tests.support.world import add

LIKES, POET = "schema:knowsAbout", "schema:Poet"


def test_an_owner_closes_claims_that_came_before_the_type(served_demo, page):
    admin, owner = served_demo.api("admin"), served_demo.api("owner")
    pattern = {"name": "Pastimes", "predicate": LIKES, "subject_type": POET}
    admin.post("patterns/", json=pattern | {"members": "group:curators"}).raise_for_status()
    record = owner.post("nodes/", json={"owner": "user:owner"}).json()["id"]
    claims = [add(record, LIKES, "Walking"), add(record, LIKES, "Chess", read="members")]
    for changes in ([add(record, "rdfs:label", "Ellis"), *claims], [add(record, "rdf:type", POET)]):
        owner.post("proposals/", json={"changes": changes}).raise_for_status()
    served_demo.run("work", "--once")

    sign_in(page, served_demo, "owner")
    page.goto(f"{served_demo.url}/inbox/")
    leave_by(page.get_by_role("link", name="A pattern would have closed 2 claims"))
    assert_accessible(page)
    submit(page, "Close 2 claims")
    expect(page.locator("#messages")).to_contain_text("Closed 2 claims.")
    page.goto(f"{served_demo.url}/nodes/{record}/")
    expect(page.locator("main")).to_contain_text("Pastimes, limited to signed-in members")

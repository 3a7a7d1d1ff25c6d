from collections import defaultdict

from playwright.sync_api import expect

from kb.moderation.takedown.takedowns import take_down
from kb.moderation.takedown.undoing import undo_takedown
from tests.privacy.asking import Probe, filled, send
from tests.privacy.probes import QUERIES
from tests.privacy.routes import routes
from tests.support.accessibility import assert_accessible
from tests.support.browsing import follow, submit
from tests.support.demo import sign_in
from tests.support.world import add, ref, versions

PERSON = "schema:Person"
SPAM = [
    add(f"_:{number}", predicate, target)
    for number in range(50)
    for predicate, target in (("rdfs:label", f"Zanzibar pills {number}"), ("rdf:type", PERSON))
]


def _owned_by(name):
    return {each["subject"]: {"owner": f"user:{name}"} for each in SPAM}


def _showing_spam(client, proposal, moment, only=None):
    """The routes on which a visitor is shown the word, asking about the spam now and as it was."""
    first = versions(proposal)[0]
    about = {"nodes": first.subject, "arcs": first.arc, "versions": first, "files": first}
    about = {step: ref(thing) for step, thing in about.items()}
    about |= dict.fromkeys(("changes", "changesets"), str(moment))
    ids, showing = defaultdict(lambda: about["nodes"]), set()
    for name, route in routes().items():
        if only and name not in only:
            continue
        step = next((s for s in route.pattern.split("/") if s in about), "nodes")
        path = route.path({"it": about[step]}, ["it"] * len(route.slots))
        asked = [query for query in QUERIES.get(name, []) if "zanz" not in str(query).lower()]
        words = {"q": "pills"} if any("q" in query for query in asked) else {}
        for query in (words, words | {"as_of": moment}, *filled(asked[:1], ids)):
            answer = send(client, Probe(name, path, query)).getvalue()
            if b"zanzibar" in answer.lower():
                showing.add(name)
    return showing


def test_fifty_records_leave_every_public_route_and_one_step_brings_them_back(world, client):
    proposal = world.propose(world.bob, *SPAM, nodes=_owned_by("bob"), comment="Zanzibar offers")
    moment = world.head()
    world.work()
    usual = {"home", "browse", "search", "record", "feed", "changeset", "api:arcs"}
    assert _showing_spam(client, proposal, moment, usual) == usual
    takedown = take_down(by=world.root, kind="user", references=["bob"])
    assert takedown.record_count == 50
    assert _showing_spam(client, proposal, moment) == set()
    undo_takedown(id=takedown.uuid, by=world.root)
    assert _showing_spam(client, proposal, moment, usual) == usual
    assert (
        len(
            world.sees(
                None,
                predicate="rdf:type",
            )
        )
        >= 50
    )


def test_a_reviewer_needs_three_clicks_and_one_to_undo(served_demo, page):
    spam = {"changes": SPAM, "nodes": _owned_by("member")}
    served_demo.api("member").post("proposals/", json=spam).raise_for_status()

    def found():
        return served_demo.api().get("search/", params={"q": "zanzibar"}).json()["results"]

    assert found()
    sign_in(page, served_demo, "admin")
    clicks = []
    page.expose_function("noteClick", lambda: clicks.append(page.url))
    page.add_init_script("addEventListener('click', () => noteClick(), true)")
    page.goto(f"{served_demo.url}/changes/")
    with page.expect_navigation():
        page.locator("main .log a[href^='/changes/']").first.click()
    follow(page, "Take down all by this author")
    assert_accessible(page)
    submit(page, "Take down")
    expect(page.locator("#messages")).to_contain_text("Taken down.")
    assert not found() and 0 < len(clicks) <= 3
    submit(page, "Undo")
    assert found()

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.review import send_vote, words
from tests.support.world import add, change, remove

NASTY = "<img src=x onerror=alert(1)> \"quoted' שלום 😀\r\nBcc: x@example.org javascript:alert(1)"


def test_before_and_after_cover_every_property(world, visit):
    group = world.group("curators", world.ann, world.bob, four_eyes=True)
    record, register = world.node(group), world.node(world.bob, "Parish register")
    fact = world.fact(
        add(record, "schema:birthDate", {"date": "1820"}, quality="low"), by=world.bob
    )
    fields = {"valid_from": "1820", "quality": "high", "price": "2.5", "name": "birth"}
    new = {"value": {"date": "1820-01-17"}, "source": register, "read": "group:curators"}
    world.propose(world.bob, change(fact, **new, **fields))
    page = words(visit(world.ann).get("/queue/"))
    for expected in (
        "Before 1820 After 1820-01-17",
        "Source was not recorded becomes Parish register",
        "When true was not given becomes from 1820",
        "Quality was low becomes high",
        "Price was not given becomes US$2.50",
        "Link name was not given becomes birth",
        "Who can see it was Everyone becomes curators",
    ):
        assert expected in page


def test_a_removal_shows_what_would_go(world, visit, anne):
    world.propose(world.bob, remove(world.fact(add(anne, "rdfs:comment", "Poet"))))
    page = words(visit(world.ann).get("/queue/"))
    assert "Before Poet After Removed" in page and "Remove: Anne Brontë" in page


def test_a_new_record_says_who_will_own_and_see_it(world, visit, anne):
    changes = [add("_:b", "rdfs:label", "Agnes Grey"), add("_:b", "schema:author", anne)]
    world.propose(world.bob, *changes, nodes={"_:b": {"owner": "user:ann", "read": "members"}})
    page = words(visit(world.ann).get("/queue/"))
    said = "New record “Agnes Grey”, to be owned by ann. Who can see it: Signed-in members"
    assert page.count(said) == 1


def test_a_hidden_end_shows_only_its_owner(world, visit, anne):
    diary = world.node(world.bob, "Secret diary", read="user:bob")
    changes = [add(anne, "schema:subjectOf", diary, source=str(diary.uuid))]
    changes += [add(diary, "schema:secretCode", "Gondal")]
    proposal, ann = world.propose(world.bob, *changes), visit(world.ann)
    for path in ("/queue/", f"/proposals/{proposal.uuid}/"):
        page = ann.get(path)
        assert "a restricted record (owned by bob)" in words(page)
        assert "restricted source" in words(page) and "2 changes" not in words(page)
        for secret in ("Secret diary", str(diary.uuid), "Gondal", "secret"):
            assert secret not in page.text
    for query in ({"record": "Secret diary"}, {"record": str(diary.uuid)}):
        assert "No proposal matches" in words(ann.get("/queue/", query))


def test_a_change_that_was_published_and_then_closed_leaves_no_words(world, visit, anne):
    proposal = world.propose(world.bob, add(anne, "rdfs:comment", "Novelist"))
    world.vote(world.ann, proposal, note="Well found")
    world.update(anne, world.ann, read="user:ann")
    for path in (f"/proposals/{proposal.uuid}/", "/proposals/", "/inbox/"):
        page = visit(world.bob).get(path)
        assert str(proposal.uuid) in page.text
        assert not any(word in page.text for word in ("Anne", "Novelist", "Well found"))


def test_an_overtaken_author_is_led_to_the_comparison(world, visit, anne):
    fact = world.fact(add(anne, "rdfs:comment", "Poet"))
    proposal = world.propose(world.bob, change(fact, value={"text": "Novelist"}))
    world.fact(change(fact, value={"text": "Governess"}))
    page = visit(world.bob).get(f"/proposals/{proposal.uuid}/").text
    assert f"/versions/{proposal.versions.get().uuid}/conflict/" in page
    assert f"/drafts/{proposal.uuid}/" in page


def test_a_comment_names_the_claim_that_it_is_about(world, visit, anne):
    fact = world.fact(add(anne, "rdfs:comment", "Poet"))
    world.propose(world.bob, add(fact.arc, "cb:meta-strength", {"number": 1}))
    assert "Poet)" in words(visit(world.ann).get("/queue/"))


def test_whatever_people_type_stays_text(world, visit):
    record = world.node(world.ann, NASTY)
    proposal = world.propose(world.bob, add(record, "rdfs:comment", NASTY), comment=NASTY)
    proposal.refresh_from_db()
    ann, bob = visit(world.ann), visit(world.bob)
    pages = [ann.get("/queue/"), ann.get("/queue/", {"record": NASTY, "author": NASTY})]
    pages += [send_vote(ann, proposal, "-1", note=NASTY, in_place=True)]
    pages += [send_vote(ann, proposal, "-1", note=NASTY), ann.get("/queue/declined/")]
    pages += [bob.get(path) for path in ("/inbox/", "/proposals/", f"/proposals/{proposal.uuid}/")]
    for page in pages:
        assert "&lt;img src=x" in page.text and "שלום 😀" in page.text
        assert "<img" not in page.text and 'href="javascript' not in page.text


@pytest.mark.parametrize("path", ["/queue/", "/queue/all/"])
def test_more_proposals_take_no_more_queries(world, visit, anne, path):
    client = visit(world.root if "all" in path else world.ann)

    def queries_after_adding(count):
        for number in range(count):
            fact = world.fact(add(anne, "rdfs:comment", f"Old {number}"))
            changes = [change(fact, value={"text": "New"}), add("_:n", "schema:about", anne)]
            world.vote(world.ann, world.propose(world.bob, *changes), 0, note="Perhaps")
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path).status_code == 200
        return len(queries)

    assert queries_after_adding(1) == queries_after_adding(6)
